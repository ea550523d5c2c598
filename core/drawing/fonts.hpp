#pragma once

#include <cstdint>
#include <optional>
#include <string>

namespace brlabel::drawing {

inline constexpr int regular_weight = 400;
inline constexpr int bold_weight = 700;
// Families in order of preference.
inline constexpr const char* label_typeface = "Liberation Sans,Arial,Helvetica,sans-serif";

// Above and below the baseline, in ems.
struct LineMetrics {
  double ascent = 0;
  double descent = 0;
};

struct Face {
  std::string family = label_typeface;
  int weight = regular_weight;
  bool italic = false;
  std::optional<LineMetrics> line;  // of the font that this one stands in for
};

// What draws a font that was asked for by name.
struct FontChoice {
  Face face;
  bool replaced = false;
  bool same_widths = true;
  double stretch = 1;  // brings a substitute near the original's width
};

enum class FontKind : std::uint8_t { sans, serif, monospace };

// The installed font of that name, or else the nearest kind that is installed. `stated` is for a name that
// tells nothing of its kind.
FontChoice choose_font(const std::string& name, int weight, bool italic, FontKind stated = FontKind::sans);

}  // namespace brlabel::drawing
