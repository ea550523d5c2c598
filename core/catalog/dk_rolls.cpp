#include <array>

#include "core/base/text.hpp"
#include "core/catalog/roll_tables.hpp"

namespace brlabel {
namespace {

using enum MediumKind;

struct DkRoll {
  std::string_view name;
  MediumKind kind;
  double width_mm;
  double length_mm;
  std::uint8_t width_code;
  std::uint8_t length_code;
  Dots print_pins;
  Dots print_lines;
  Dots narrow_left_pins;
  Dots wide_left_pins;
  std::uint8_t sensor_code;
  std::string_view product_codes;
  std::string_view only_models = {};  // empty: every model whose head it fits
};

constexpr Dots no = -1;  // does not fit this head

// clang-format off
constexpr auto dk_rolls = std::to_array<DkRoll>({
    // name, kind, size in mm, size as the printer codes it, printable dots, left pins (narrow, wide), sensor
    {"12",      tape,     12.0,     0,  12,   0,  106,    0, 585, 1116, 0x1A, "DK-22214"},
    {"29",      tape,     29.0,     0,  29,   0,  306,    0, 408,  940, 0x14, "DK-22210 DK-22211"},
    {"38",      tape,     38.0,     0,  38,   0,  413,    0, 295,  827,    0, "DK-22225"},
    {"50",      tape,     50.0,     0,  50,   0,  554,    0, 154,  686, 0x1B, "DK-22223"},
    {"54",      tape,     53.8,     0,  54,   0,  590,    0, 130,  662,    0, "DK-N55224"},
    {"62",      tape,     62.0,     0,  62,   0,  696,    0,  12,  544, 0x15, "DK-22205 DK-22212 DK-22113 DK-22606 DK-44205 DK-44605"},
    {"62red",   tape,     62.0,     0,  62,   0,  696,    0,  12,   no, 0x23, "DK-22251",
     "QL-800 QL-810W QL-820NWB"},
    {"90",      tape,     89.9,     0,  90,   0, 1026,    0,  no,  145, 0x3F, "", "QL-1115NWB"},
    {"102",     tape,    101.6,     0, 102,   0, 1164,    0,  no,   76, 0x39, "DK-22243"},
    {"103",     tape,    103.6,     0, 104,   0, 1200,    0,  no,   58,    0, "DK-22246",
     "QL-1100 QL-1110NWB"},
    {"103",     tape,    103.6,     0, 104,   0, 1164,    0,  no,   76,    0, "DK-22246", "QL-1050 QL-1060N"},
    {"17x54",   die_cut,  17.0,  53.9,  17,  54,  165,  566, 555, 1087, 0x05, "DK-11204"},
    {"17x87",   die_cut,  17.0,  86.9,  17,  87,  165,  956, 555, 1087, 0x06, "DK-11203"},
    {"23x23",   die_cut,  23.0,  23.0,  23,  23,  236,  202, 442,  975, 0x0C, "DK-11221"},
    {"29x42",   die_cut,  29.0,  41.9,  29,  42,  306,  425, 408,  940, 0x08, "DK-11215",
     "QL-600 QL-700 QL-710W QL-720NW QL-800 QL-810W QL-820NWB QL-1100 QL-1110NWB QL-1115NWB"},
    {"29x90",   die_cut,  29.0,  89.8,  29,  90,  306,  991, 408,  940, 0x01, "DK-11201"},
    {"38x90",   die_cut,  38.0,  89.8,  38,  90,  413,  991, 295,  827, 0x02, "DK-11208"},
    {"39x48",   die_cut,  39.0,  47.8,  39,  48,  425,  495, 289,  821,    0, "DK-11220"},
    {"52x29",   die_cut,  52.0,  28.9,  52,  29,  578,  271, 142,  674,    0, "DK-11226"},
    {"54x29",   die_cut,  54.0,  28.9,  54,  29,  602,  271,  59,   no,    0, "DK-3235",
     "QL-800 QL-810W QL-820NWB"},
    {"60x86",   die_cut,  60.0,  86.8,  60,  87,  672,  954,  24,  556, 0x10, "DK-11234",
     "QL-600 QL-700 QL-710W QL-720NW QL-800 QL-810W QL-820NWB QL-1100 QL-1110NWB QL-1115NWB"},
    {"62x29",   die_cut,  62.0,  28.9,  62,  29,  696,  271,  12,  544, 0x03, "DK-11209"},
    {"62x60",   die_cut,  62.0,  60.6,  62,  61,  696,  645,  12,   no, 0x33, "", "QL-800 QL-820NWB"},
    {"62x75",   die_cut,  62.0,  75.4,  62,  75,  696,  820,  12,   no, 0x35, "", "QL-800 QL-820NWB"},
    {"62x100",  die_cut,  62.0,  99.8,  62, 100,  696, 1109,  12,  544, 0x04, "DK-11202"},
    {"102x51",  die_cut, 101.6,  50.5, 102,  51, 1164,  526,  no,   76, 0x2D, "DK-11240"},
    {"102x152", die_cut, 101.6, 152.8, 102, 153, 1164, 1660,  no,   76, 0x2E, "DK-11241"},
    {"103x164", die_cut, 103.6, 164.3, 104, 164, 1200, 1822,  no,   58,    0, "DK-11247",
     "QL-1100 QL-1110NWB"},
    {"103x164", die_cut, 103.6, 164.3, 104, 164, 1164, 1822,  no,   76,    0, "DK-11247", "QL-1050 QL-1060N"},
    {"d12",     round,    12.0,  12.0,  12,  12,   94,   94, 513, 1046, 0x11, "DK-11219"},
    {"d24",     round,    24.0,  24.0,  24,  24,  236,  236, 442,  975, 0x12, "DK-11218"},
    {"d58",     round,    58.3,  58.3,  58,  58,  618,  618,  51,  584, 0x07, "DK-11207"},
});
// clang-format on

constexpr std::string_view black_red_roll = "62red";

// Brother's drivers feed 3 mm for these labels, though the manual gives 0 for all die-cut ones.
constexpr std::string_view fed_labels = "d12";
constexpr std::string_view models_without_that_feed = "QL-650TD QL-1050 QL-1060N";

// Brother's Windows driver calls these labels 87 mm long, and its Linux driver 86 mm, unchecked.
constexpr std::string_view labels_of_unsure_length = "60x86";

struct OtherLengthCode {
  std::string_view roll;
  std::uint8_t code;
};
// The manuals' status tables give these, one less than what Brother's drivers send.
constexpr auto other_length_codes = std::to_array<OtherLengthCode>({{"60x86", 86}, {"102x152", 152}});

std::optional<Medium> dk_medium(const DkRoll& roll, const Model& model) {
  const Dots left_pins = model.head == ql_wide_head ? roll.wide_left_pins : roll.narrow_left_pins;
  if (left_pins == no || !(roll.only_models.empty() || has_word(roll.only_models, model.name))) return {};
  const bool fed =
      roll.kind == tape || (roll.name == fed_labels && !has_word(models_without_that_feed, model.name));
  Medium medium{.name = std::string(roll.name),
                .kind = roll.kind,
                .product_codes = roll.product_codes,
                .width = {roll.width_mm},
                .length = {roll.length_mm},
                .dpi = model.head.dpi,
                .left_pins = left_pins,
                .print_pins = roll.print_pins,
                .print_lines = roll.print_lines,
                .feed = fed ? model.min_feed() : 0,
                .code = {roll.kind == tape, roll.width_code, roll.length_code},
                .other_length_code = roll.length_code,
                .sensor_code = roll.sensor_code,
                .two_colour = roll.name == black_red_roll,
                .checks_length = roll.name != labels_of_unsure_length};
  for (const OtherLengthCode& other : other_length_codes) {
    if (other.roll == roll.name) medium.other_length_code = other.code;
  }
  return medium;
}

}  // namespace

std::vector<Medium> dk_media(const Model& model) {
  std::vector<Medium> media;
  for (const DkRoll& roll : dk_rolls) {
    if (auto medium = dk_medium(roll, model)) media.push_back(std::move(*medium));
  }
  return media;
}

}  // namespace brlabel
