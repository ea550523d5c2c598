#include "core/imaging/page.hpp"

namespace brlabel {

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
  picture_ = {pixels, states_size, tones_.ink.has_few_tones()};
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
  const Window window = Window::nearest_to(placed.within(view.wanted.area()));
  if (window.empty()) return {};
  const auto lay_out = [&](const GreyImage& source) {
    const GreyImage image = source.turned(view.turn);
    if (image.width() != placed.width || image.height() != placed.height) {
      return image.resampled(placed, window);
    }
    return image.cropped(Window::nearest_to(window.area().moved(-placed.left, -placed.top)));
  };
  return {tones_.changed(lay_out), window.left, window.top};
}

}  // namespace brlabel
