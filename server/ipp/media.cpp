#include "server/ipp/media.hpp"

#include <cups/cups.h>

#include <algorithm>

#include "core/base/text.hpp"
#include "core/catalog/medium_names.hpp"
#include "core/catalog/page_sizes.hpp"

namespace brlabel::server {
namespace {

std::string dimensions(Millimetres width, Millimetres length) {
  return concat(decimal(width.value, 2), 'x', decimal(length.value, 2), "mm");
}

IppSize own_size(const std::string& page_size, Millimetres width, Millimetres length) {
  return {concat("om_", lower_case(page_size), '_', dimensions(width, length)), page_size, width, length};
}

}  // namespace

IppSize ipp_size_of(const Medium& medium) {
  // Clients name a size by its dimensions, and people know the labels of 89.8 mm as 90.
  const auto whole = [](Millimetres side) { return Millimetres{std::round(side.value)}; };
  // So no tube may be just as wide as a tape.
  const Millimetres width = medium.is_tube() ? medium.width - 0.05_mm : whole(medium.width);
  return own_size(page_size_name(medium), width,
                  whole(medium.is_tape() ? nominal_tape_length : medium.length));
}

std::vector<IppSize> ipp_sizes(const Model& model) {
  std::vector<IppSize> sizes;
  for (const Medium& medium : media_for(model)) {
    if (!medium.two_colour) sizes.push_back(ipp_size_of(medium));
  }
  for (const Sheet& sheet : sheets) {
    const pwg_media_t* known =
        pwgMediaForSize(nearest(sheet.width.value * 100), nearest(sheet.length.value * 100));
    sizes.push_back(own_size(sheet.name, sheet.width, sheet.length));
    if (known != nullptr && !std::string_view(known->pwg).starts_with("custom_")) {
      sizes.back().keyword = known->pwg;
    }
  }
  return sizes;
}

std::vector<std::string> custom_size_keywords(const Model& model) {
  const std::vector<Medium> media = media_for(model);
  const auto [narrowest, widest] = std::minmax_element(
      media.begin(), media.end(), [](const Medium& a, const Medium& b) { return a.width < b.width; });
  const auto whole = [&](Dots length) {
    return Millimetres{std::floor(Millimetres::from_dots(length, model.head.dpi).value)};
  };
  const Millimetres most = model.has(Feature::media_block) ? widest_custom_roll(model) : widest->width;
  // A little wider, for clients that round to points.
  return {"roll_min_" + dimensions(narrowest->width - 0.5_mm, whole(model.min_length)),
          "roll_max_" + dimensions(most + 0.5_mm, whole(model.max_length))};
}

std::string page_size_for(const Model& model, Millimetres width, Millimetres length) {
  std::string best = "Custom." + dimensions(width, length);
  Millimetres best_misfit = nominal_slack;
  for (const IppSize& size : ipp_sizes(model)) {
    const Millimetres misfit = std::max(distance(size.width, width), distance(size.length, length));
    // A client that rounds a tape's width does not mean tube.
    const bool misses_tube = misfit > 0.02_mm && size.page_size.starts_with("hs");
    if (misfit >= best_misfit || misses_tube) continue;
    best = size.page_size;
    best_misfit = misfit;
  }
  return best;
}

}  // namespace brlabel::server
