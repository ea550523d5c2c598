#pragma once

#include <array>

#include "core/base/units.hpp"

// The page sizes that print dialogs offer and that are not the size of a label.
namespace brlabel {

// A dialog needs a length for tape. Pages of these lengths are trimmed to their content, so they are lengths
// that no label or document has.
inline constexpr Millimetres nominal_tape_length{137};
// The size Auto in PPDs of format 1, as wide as the default tape.
inline constexpr Millimetres nominal_auto_length{143};
// Dialogs round sizes to whole points.
inline constexpr Millimetres nominal_slack{0.45};

// A label is cut out of a sheet and printed on the loaded roll.
struct Sheet {
  const char* name;
  const char* label;
  Millimetres width;
  Millimetres length;
};

// Auto is as wide as Letter and as long as A4, so that applications neither clip nor shrink either.
inline constexpr auto sheets = std::to_array<Sheet>({
    {"Auto", "Whatever roll is loaded", 216_mm, 297_mm},
    {"A4", "A4", 210_mm, 297_mm},
    {"A5", "A5", 148_mm, 210_mm},
    {"A6", "A6", 105_mm, 148_mm},
    {"Letter", "US Letter", 215.9_mm, 279.4_mm},
    {"4x6", "4 x 6 in", 101.6_mm, 152.4_mm},
});

// Either way round.
inline bool same_size(Millimetres width, Millimetres length, Millimetres other_width,
                      Millimetres other_length, Millimetres slack) {
  return (distance(width, other_width) <= slack && distance(length, other_length) <= slack) ||
         (distance(width, other_length) <= slack && distance(length, other_width) <= slack);
}

inline bool is_sheet_size(Millimetres width, Millimetres length, Millimetres slack) {
  bool found = false;
  for (const Sheet& sheet : sheets) {
    found = found || same_size(width, length, sheet.width, sheet.length, slack);
  }
  return found;
}

}  // namespace brlabel
