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
};

// clang-format off
constexpr auto tze_tapes = std::to_array<TzeTape>({
    {3.5,  4, {52,  24}, {248,  48}},
    {6,    6, {48,  32}, {240,  64}},
    {9,    9, {39,  50}, {219, 106}},
    {12,  12, {29,  70}, {197, 150}},
    {18,  18, { 8, 112}, {155, 234}},
    {24,  24, { 0, 128}, {112, 320}},
    {36,  36, { 0,   0}, { 45, 454}},
});
// clang-format on

}  // namespace

std::vector<Medium> tze_media(const Model& model) {
  std::vector<Medium> media;
  for (const TzeTape& tze : tze_tapes) {
    const TzeArea& area = model.head == pt_180_head ? tze.at_180_dpi : tze.at_360_dpi;
    if (area.print_pins == 0) continue;
    media.push_back({.name = decimal(tze.width_mm),
                     .width = {tze.width_mm},
                     .dpi = model.head.dpi,
                     .left_pins = area.left_pins,
                     .print_pins = area.print_pins,
                     .feed = model.min_feed(),
                     .code = {true, tze.width_code, 0},
                     .cassette = true,
                     .text_along_tape = model.has(Feature::text_along_tape)});
  }
  return media;
}

}  // namespace brlabel
