#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/catalog/models.hpp"

namespace brlabel {

enum class MediumKind : std::uint8_t { tape, die_cut, round };

// What a cassette holds when it is not tape. Heat-shrink tube goes by how much it shrinks.
enum class OtherCassette : std::uint8_t { none, tube_2_to_1, tube_3_to_1, unusable };

// How a job and a status reply name a roll. The millimetres are not always the nominal ones.
struct RollCode {
  bool continuous = false;
  std::uint8_t width = 0;
  std::uint8_t length = 0;
  OtherCassette other = OtherCassette::none;

  bool is_tube() const { return other == OtherCassette::tube_2_to_1 || other == OtherCassette::tube_3_to_1; }
  bool operator==(const RollCode&) const = default;
};

// The roll that a page is made for.
struct RollNeed {
  RollCode code;
  std::optional<bool> two_colour;  // empty when either will do

  bool operator==(const RollNeed&) const = default;
};

// How a TD printer finds the start of a label. The values are those of the media block.
enum class Sensing : std::uint8_t { continuous = 0, gap = 1, black_mark = 2 };

// What a model with Feature::media_block must be told about its roll, beyond the printable area.
struct Stock {
  Sensing sensing = Sensing::continuous;
  std::uint16_t brother_id = 0;  // 0 for a custom roll
  std::uint8_t energy = 0;
  std::uint8_t liner_mm = 0;
  Dots pitch = 0;
  Dots mark_offset = 0;
  Dots mark_length = 0;
  Dots top_margin = 0;
  Dots bottom_margin = 0;
  std::uint8_t start_correction = 0;
  // Where Brother's names for the roll are not simply its size.
  std::string_view metric_name;
  std::string_view inch_name;
};

// A roll as one model's head sees it. Dots are at the head's own resolution.
struct Medium {
  std::string name;  // "62", "62red", "29x90", "d24", "hs11.7"
  MediumKind kind = MediumKind::tape;
  std::string_view product_codes;  // separated by spaces
  Millimetres width;
  Millimetres length;  // 0 for tape
  int dpi = 0;
  Dots left_pins = 0;  // unused pins left of the printable area, seen from the printed side
  Dots print_pins = 0;
  Dots print_lines = 0;  // 0 for tape
  Dots feed = 0;
  RollCode code;
  std::uint8_t other_length_code = 0;  // a printer may report this in place of code.length
  std::uint8_t sensor_code = 0;        // 0 when not known
  bool two_colour = false;
  bool checks_length = true;  // false where Brother's own drivers disagree on code.length
  bool cassette = false;
  bool checks_type = false;  // of tube, once the printer has shown that it tells it from tape
  // Upright text, turned a quarter clockwise, gives the label: its top lies at the right-hand edge.
  bool text_along_tape = false;
  Stock stock;

  bool is_tape() const { return kind == MediumKind::tape; }
  bool is_tube() const { return code.is_tube(); }
  // The unprintable border.
  Millimetres side_margin() const;
  Millimetres end_margin() const;
  bool answers_to(const RollCode& roll) const;
};

std::vector<Medium> media_for(const Model& model);
// Of a piece of tape or tube, with both feed margins.
Dots shortest_cut(const Model& model, const Medium& medium);
Dots longest_cut(const Model& model, const Medium& medium);
// 62 mm tape on a QL, and the widest tape on other models.
Medium default_tape(const Model& model);
std::optional<Medium> find_medium(const Model& model, const RollCode& code, bool two_colour = false);
inline std::optional<Medium> find_black_red_roll(const Model& model, const RollCode& code) {
  return find_medium(model, code, /*two_colour=*/true);
}

// Any maker's roll in a model with Feature::media_block.
struct CustomRoll {
  static constexpr Millimetres min_width{19};
  static constexpr Millimetres max_width{63};
  static constexpr Millimetres min_label_length{7};
  static constexpr Millimetres max_label_length{255};  // the length travels in one byte

  Millimetres width;
  Millimetres length;
  Sensing sensing = Sensing::gap;
  Millimetres gap{3};
  Millimetres mark_length{3};
  Millimetres mark_offset{0};
};

Millimetres widest_custom_roll(const Model& model);

// Throws Error when the model cannot take the roll.
Medium custom_medium(const Model& model, const CustomRoll& roll);

}  // namespace brlabel
