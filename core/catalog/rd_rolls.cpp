#include <algorithm>
#include <array>

#include "core/base/error.hpp"
#include "core/catalog/roll_tables.hpp"

namespace brlabel {
namespace {

struct RdArea {
  Dots print_pins;
  Dots print_lines;
  Dots pitch;
};

struct RdRoll {
  std::string_view name;
  double width_mm;
  double length_mm;
  std::uint16_t brother_id;
  std::uint8_t energy;
  std::uint8_t liner_mm;
  RdArea at_203_dpi;
  RdArea at_300_dpi;
  std::string_view metric_name = {};
  std::string_view inch_name = {};
  std::uint8_t start_correction = 0;
  Dots extra_margin = 0;  // at 300 dpi
};

// clang-format off
constexpr auto td_2000_rolls = std::to_array<RdRoll>({
    {"57",    57.15,  0, 438, 4, 57, {432,   0,   0}, {638,   0,   0}, "RD 57mm"},
    {"58",       58,  0, 426, 4, 58, {440,   0,   0}, {648,   0,   0}, "RD 58mm"},
    {"30x30",    30, 30, 431, 5, 34, {216, 192, 264}, {318, 283, 390}},
    {"40x40",    40, 40, 432, 5, 44, {296, 272, 348}, {436, 401, 514}},
    {"40x50",    40, 50, 433, 5, 44, {296, 352, 427}, {436, 519, 630}},
    {"40x60",    40, 60, 434, 5, 44, {296, 432, 508}, {436, 638, 750}},
    {"50x30",    50, 30, 435, 5, 54, {376, 192, 264}, {554, 283, 390}},
    {"51x26",    51, 26, 422, 4, 55, {382, 157, 229}, {564, 231, 337}},
    {"60x60",    60, 60, 437, 5, 63, {448, 432, 508}, {660, 638, 750}},
});

// No description of a roll at 203 dpi is known: the pitch is converted, and the rest is as at 300 dpi.
// Brother's paper files give the 26 mm labels 232 lines; its driver sends 231, which cannot spill over.
constexpr auto td_4_rolls = std::to_array<RdRoll>({
    {"58",       58,   0, 426,  8,  58, {440,    0,    0}, { 649,    0,    0}, "", R"(2.2")"},
    {"76",       76,   0, 439, 10,  80, {583,    0,    0}, { 861,    0,    0}, "", R"(2.9")"},
    {"90",       90,   0, 440, 10,  94, {695,    0,    0}, {1027,    0,    0}, "", R"(3.5")"},
    {"102",   101.6,   0, 415, 10, 102, {788,    0,    0}, {1164,    0,    0}, "", R"(4")"},
    {"51x26",  50.8, 25.6, 422, 10,  55, {382,  156,  228}, { 564,  231,  337}, "", R"(2" x 1")", 6},
    {"76x26",  76.2, 25.6, 421, 10,  80, {585,  156,  228}, { 864,  231,  337}, "", R"(3" x 1")", 10},
    {"102x50", 101.6, 49.9, 419, 10, 106, {788,  351,  423}, {1164,  519,  625}, "", R"(4" x 2")"},
    {"102x152", 101.6, 152.4, 420, 10, 106, {788, 1170, 1268}, {1164, 1728, 1874}, "", R"(4" x 6")", 0, 1},
});
// clang-format on

struct RdFamily {
  std::span<const RdRoll> rolls;
  Millimetres widest_roll;
  Millimetres widest_print;
  Dots pin_step;
  std::uint8_t custom_energy;  // as in the custom rolls that Brother's software describes
  bool stock_tape_has_bottom_margin;
};

constexpr RdFamily td_2000_family{td_2000_rolls, 63_mm, 56_mm, 2, 4, true};
constexpr RdFamily td_4_family{td_4_rolls, 106_mm, Millimetres::from_dots(1216, 300), 1, 10, false};
constexpr std::uint8_t td_sensor_code = 0x3F;

const RdFamily& rd_family(const Model& model) {
  return model.head == td4_203_head || model.head == td4_300_head ? td_4_family : td_2000_family;
}

Medium rd_medium(const RdRoll& roll, const Model& model) {
  const bool is_tape = roll.length_mm == 0;
  const bool is_fine = model.head.dpi == 300;
  const RdArea& area = is_fine ? roll.at_300_dpi : roll.at_203_dpi;
  const RollCode code{is_tape, byte_of(nearest(roll.width_mm)), byte_of(nearest(roll.length_mm))};
  const Dots margin = model.min_feed() + (is_fine ? roll.extra_margin : 0);
  const bool has_bottom = !is_tape || roll.brother_id == 0 || rd_family(model).stock_tape_has_bottom_margin;
  return {.name = std::string(roll.name),
          .kind = is_tape ? MediumKind::tape : MediumKind::die_cut,
          .width = {roll.width_mm},
          .length = {roll.length_mm},
          .dpi = model.head.dpi,
          .left_pins = (model.head.pins - area.print_pins + 1) / 2,
          .print_pins = area.print_pins,
          .print_lines = area.print_lines,
          .feed = is_tape ? model.min_feed() : 0,
          .code = code,
          .other_length_code = code.length,
          .sensor_code = td_sensor_code,
          .stock = {.sensing = is_tape ? Sensing::continuous : Sensing::gap,
                    .brother_id = roll.brother_id,
                    .energy = roll.energy,
                    .liner_mm = roll.liner_mm,
                    .pitch = area.pitch,
                    .top_margin = margin,
                    .bottom_margin = has_bottom ? margin : 0,
                    .start_correction = roll.start_correction,
                    .metric_name = roll.metric_name,
                    .inch_name = roll.inch_name}};
}

void check_custom_roll(const Model& model, const CustomRoll& roll) {
  if (!model.has(Feature::media_block)) {
    throw Error("The ", model.name, " takes only Brother's ",
                model.has(Feature::cassette) ? "TZe tape" : "DK rolls",
                "; \"brlabel media\" lists the sizes.");
  }
  if (!(roll.width >= CustomRoll::min_width && roll.width <= widest_custom_roll(model))) {
    throw Error("The ", model.name, " cannot print on a roll ", roll.width.value, " mm wide; choose ",
                CustomRoll::min_width.value, " to ", widest_custom_roll(model).value, " mm.");
  }
  if (roll.sensing != Sensing::continuous &&
      !(roll.length >= CustomRoll::min_label_length && roll.length <= CustomRoll::max_label_length)) {
    throw Error("The ", model.name, " cannot print on labels ", roll.length.value, " mm long; choose ",
                CustomRoll::min_label_length.value, " to ", CustomRoll::max_label_length.value,
                " mm, or continuous tape.");
  }
}

}  // namespace

std::vector<Medium> rd_media(const Model& model) {
  return mapped(rd_family(model).rolls, [&](const RdRoll& roll) { return rd_medium(roll, model); });
}

Millimetres widest_custom_roll(const Model& model) { return rd_family(model).widest_roll; }

Medium custom_medium(const Model& model, const CustomRoll& roll) {
  check_custom_roll(model, roll);
  const RdFamily& family = rd_family(model);
  const int dpi = model.head.dpi;
  const bool is_tape = roll.sensing == Sensing::continuous;
  // As on Brother's rolls: 1.5 mm blank at each side and 3 mm at each end.
  const Dots pins = std::min(roll.width - 3_mm, family.widest_print).dots(dpi);
  const RdArea area{pins - pins % family.pin_step, is_tape ? 0 : (roll.length - 6_mm).dots(dpi),
                    is_tape ? 0 : (roll.length + roll.gap).dots(dpi)};
  const std::string name =
      is_tape ? decimal(roll.width.value) : concat(roll.width.value, 'x', roll.length.value);
  Medium medium = rd_medium({name, roll.width.value, is_tape ? 0 : roll.length.value, 0, family.custom_energy,
                             byte_of(nearest(roll.width.value)), area, area},
                            model);
  medium.stock.sensing = roll.sensing;
  if (roll.sensing == Sensing::black_mark) {
    medium.stock.mark_offset = roll.mark_offset.dots(dpi);
    medium.stock.mark_length = roll.mark_length.dots(dpi);
  }
  return medium;
}

}  // namespace brlabel
