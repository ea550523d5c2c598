#include <array>

#include "core/base/text.hpp"
#include "core/catalog/roll_tables.hpp"

namespace brlabel {
namespace {

struct TzeArea {
  Dots left_pins;
  Dots print_pins;  // 0: does not fit this head
};

struct TzeTape {
  double width_mm;
  std::uint8_t width_code;
  TzeArea at_180_dpi;
  TzeArea at_360_dpi;  // this head is off centre
  TzeArea on_short_head{};
  OtherCassette other = OtherCassette::none;
};

// clang-format off
constexpr auto tze_tapes = std::to_array<TzeTape>({
    {3.5,  4, {52,  24}, {248,  48}, {55, 18}},
    {6,    6, {48,  32}, {240,  64}, {48, 32}},
    {9,    9, {39,  50}, {219, 106}, {39, 50}},
    {12,  12, {29,  70}, {197, 150}, {32, 64}},
    {18,  18, { 8, 112}, {155, 234}},
    {24,  24, { 0, 128}, {112, 320}},
    {36,  36, { 0,   0}, { 45, 454}},
    {5.8,   6, {50,  28}, {244,  56}, {}, OtherCassette::tube_2_to_1},
    {8.8,   9, {40,  48}, {224,  96}, {}, OtherCassette::tube_2_to_1},
    {11.7, 12, {31,  66}, {206, 132}, {}, OtherCassette::tube_2_to_1},
    {17.7, 18, {11, 106}, {166, 212}, {}, OtherCassette::tube_2_to_1},
    {23.6, 24, { 0, 128}, {144, 256}, {}, OtherCassette::tube_2_to_1},
    {5.2,   5, {54,  20}, {252,  40}, {}, OtherCassette::tube_3_to_1},
    {9,     9, {42,  44}, {228,  88}, {}, OtherCassette::tube_3_to_1},
    {11.2, 11, {39,  50}, {222, 100}, {}, OtherCassette::tube_3_to_1},
    {21,   21, { 4, 120}, {152, 240}, {}, OtherCassette::tube_3_to_1},
    {31,   31, { 0,   0}, { 92, 360}, {}, OtherCassette::tube_3_to_1},
});
// clang-format on

}  // namespace

std::vector<Medium> tze_media(const Model& model) {
  std::vector<Medium> media;
  for (const TzeTape& tze : tze_tapes) {
    const TzeArea& area = model.has(Feature::short_head) ? tze.on_short_head
                          : model.head == pt_180_head    ? tze.at_180_dpi
                                                         : tze.at_360_dpi;
    const RollCode code{true, tze.width_code, 0, tze.other};
    const Feature tube =
        tze.other == OtherCassette::tube_2_to_1 ? Feature::tube_2_to_1 : Feature::tube_3_to_1;
    if (area.print_pins == 0 || tze.width_mm > model.widest_cassette.value ||
        (code.is_tube() && !model.has(tube))) {
      continue;
    }
    media.push_back({.name = concat(code.is_tube() ? "hs" : "", tze.width_mm),
                     .width = {tze.width_mm},
                     .dpi = model.head.dpi,
                     .left_pins = area.left_pins,
                     .print_pins = area.print_pins,
                     .feed = code.is_tube() ? (2_mm).dots(model.head.dpi) : model.min_feed(),
                     .code = code,
                     .cassette = true,
                     .text_along_tape = model.has(Feature::text_along_tape)});
  }
  return media;
}

}  // namespace brlabel
