#include "core/catalog/media.hpp"

#include <algorithm>

#include "core/catalog/roll_tables.hpp"

namespace brlabel {

Millimetres Medium::side_margin() const { return (width - Millimetres::from_dots(print_pins, dpi)) * 0.5; }

Millimetres Medium::end_margin() const {
  return is_tape() ? Millimetres::from_dots(feed, dpi)
                   : (length - Millimetres::from_dots(print_lines, dpi)) * 0.5;
}

bool Medium::answers_to(const RollCode& roll) const {
  // Some cassettes of tube pass for tape.
  const bool same_stuff = roll.other == code.other || (is_tube() && roll.other == OtherCassette::none);
  return roll.continuous == code.continuous && roll.width == code.width && same_stuff &&
         (is_tape() || roll.length == code.length || roll.length == other_length_code);
}

std::vector<Medium> media_for(const Model& model) {
  if (model.has(Feature::cassette)) return tze_media(model);
  return model.has(Feature::media_block) ? rd_media(model) : dk_media(model);
}

Dots shortest_cut(const Model& model, const Medium& medium) {
  return medium.is_tube() ? std::max(model.min_length, (4.2_mm).dots(medium.dpi)) : model.min_length;
}

Dots longest_cut(const Model& model, const Medium& medium) {
  return medium.is_tube() ? (500_mm).dots(medium.dpi) : model.max_length;
}

Medium default_tape(const Model& model) {
  const std::vector<Medium> media = media_for(model);
  const Millimetres usual = model.has(Feature::media_block) ? widest_custom_roll(model) : 62_mm;
  const auto misfit = [&](const Medium& medium) {
    return std::pair(!medium.is_tape(), distance(medium.width, usual).value);
  };
  return *std::min_element(media.begin(), media.end(),
                           [&](const Medium& a, const Medium& b) { return misfit(a) < misfit(b); });
}

std::optional<Medium> find_medium(const Model& model, const RollCode& code, bool two_colour) {
  for (Medium& medium : media_for(model)) {
    if (medium.answers_to(code) && medium.code.other == code.other && medium.two_colour == two_colour) {
      return std::move(medium);
    }
  }
  return std::nullopt;
}

}  // namespace brlabel
