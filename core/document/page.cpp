#include "core/document/page.hpp"

namespace brlabel {
namespace {

bool is_line_art(const GreyImage& image) {
  constexpr int step = 5;
  int samples = 0;
  int light = 0;
  int dark = 0;
  for (int y = 0; y < image.height(); y += step) {
    for (int x = y % 3; x < image.width(); x += step, ++samples) {
      light += image.row(y)[x] >= 208 ? 1 : 0;
      dark += image.row(y)[x] < 64 ? 1 : 0;
    }
  }
  return light > 0.5 * samples && light + dark > 0.88 * samples;
}

}  // namespace

PixelPage::PixelPage(Tones tones, Resolution stated, int head_dpi) : tones_(std::move(tones)) {
  // PNG counts pixels a metre, so 300 dpi arrives as 299.9994.
  const double finer = std::round(std::max(stated.across, stated.down));
  const double coarser = std::round(std::min(stated.across, stated.down));
  // 72, 96 and 144 are what programs write when nobody chose a size.
  const bool states_size = finer >= 149 && finer <= 4800;
  // Counted in square pixels of the finer resolution.
  Size pixels{1.0 * tones_.ink.width(), 1.0 * tones_.ink.height()};
  constexpr double most_oblong = 8;
  if (coarser > 0 && finer <= most_oblong * coarser) {
    (stated.across < stated.down ? pixels.width : pixels.height) *= finer / coarser;
  }
  const double scale = states_size ? head_dpi / finer : 1;
  size_ = {pixels.width * scale, pixels.height * scale};
  drawn_ = {0, 0, size_.width, size_.height};
  picture_ = {pixels, states_size, tones_.ink.has_few_tones(), is_line_art(tones_.ink)};
}

PageShape PixelPage::shape() const {
  const auto find_ink = [this] {
    std::optional<Ink> ink = tones_.ink.find_ink();
    const double across = drawn_.width / tones_.ink.width();
    const double along = drawn_.height / tones_.ink.height();
    if (ink) {
      ink = {ink->box.scaled(across, along).moved(drawn_.left, drawn_.top),
             ink->radius * std::max(across, along)};
    }
    return ink;
  };
  return {size_, picture_ ? std::nullopt : std::optional(drawn_), picture_, find_ink};
}

Patch PixelPage::render(const View& view) const {
  Area placed = drawn_.turned(view.turn, size_).scaled(view.x_scale, view.y_scale).moved(view.left, view.top);
  // On whole dots, so that pixels which can stay as they are do.
  placed = {std::round(placed.left), std::round(placed.top), std::max(std::round(placed.width), 1.0),
            std::max(std::round(placed.height), 1.0)};
  const Rect window = Rect::nearest_to(placed.within(view.wanted.area()));
  if (window.empty()) return {};
  // Only the pixels under the window are turned, since a sheet may hold hundreds of labels.
  const Size pixels = Size{1.0 * tones_.ink.width(), 1.0 * tones_.ink.height()}.turned(view.turn);
  const double across = pixels.width / placed.width;
  const double down = pixels.height / placed.height;
  const bool as_it_is = across == 1 && down == 1;
  const double spare = as_it_is ? 0 : 1;
  const Area under = window.area().moved(-placed.left, -placed.top).scaled(across, down);
  const Area part = Rect::nearest_to(Area{under.left - spare, under.top - spare, under.width + 2 * spare,
                                          under.height + 2 * spare}
                                         .within({0, 0, pixels.width, pixels.height}))
                        .area();
  const auto lay_out = [&](const GreyImage& source) {
    const GreyImage image =
        source.cropped(Rect::nearest_to(part.turned(turn_back(view.turn), pixels))).turned(view.turn);
    return as_it_is
               ? image
               : image.resampled(part.scaled(1 / across, 1 / down).moved(placed.left, placed.top), window);
  };
  return {tones_.changed(lay_out), window.left, window.top};
}

}  // namespace brlabel
