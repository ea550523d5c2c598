#include "core/finder/survey.hpp"

#include <array>

#include "core/finder/marks.hpp"

namespace brlabel {
namespace {

// Paper in a scan or a JPEG is not quite white, and the greyer it is, the more it varies.
std::uint8_t lightest_ink_of(const GreyImage& image) {
  constexpr int darkest_paper = 200;
  constexpr int step = 7;
  std::array<int, 256> counts{};
  int samples = 0;
  for (int y = 0; y < image.height(); y += step) {
    for (int x = 0; x < image.width(); x += step, ++samples) ++counts[image.row(y)[x]];
  }
  int paper = GreyImage::paper;
  for (int lighter = counts[paper]; paper >= darkest_paper && lighter < samples / 3;) {
    lighter += counts[--paper];
  }
  if (paper < darkest_paper) paper = GreyImage::paper;
  return static_cast<std::uint8_t>(paper - (paper == GreyImage::paper ? 16 : 32));
}

}  // namespace

Survey::Survey(GreyImage image, const Area& drawn, Size page_size)
    : image_(std::move(image)), drawn_(drawn), page_size_(page_size) {
  if (image_.empty()) return;
  pixel_ = drawn.width / image_.width();
  ink_ = tones_between(image_, 0, lightest_ink_of(image_));
  for (const auto& [box, dots] : marks_of(ink_)) {
    figures_.push_back({area_under(box), dots * pixel_ * pixel_});
  }
  // More than the smallest print gives: noise or a dithered picture.
  constexpr std::size_t most_marks = 30'000;
  if (figures_.size() > most_marks) figures_ = {{bounds_of(figures_), ink_of(figures_)}};
  recognise_codes(*this, figures_);
  recognise_ruling(*this, figures_);
}

Survey Survey::of(const Page& page, double dots_per_mm) {
  constexpr double most_pixels = 4.5e6;
  const Size size = page.shape().size;
  const double scale =
      std::min(dpi / mm_per_inch / dots_per_mm, std::sqrt(most_pixels / (size.width * size.height)));
  const Window all{0, 0, std::max(nearest(size.width * scale), 1), std::max(nearest(size.height * scale), 1)};
  const Patch patch = page.render({.x_scale = scale, .y_scale = scale, .wanted = all});
  const GreyImage& image = patch.tones.ink;
  const double pixel = 1 / (scale * dots_per_mm);
  return {image,
          Window{patch.left, patch.top, image.width(), image.height()}.area().scaled(pixel, pixel),
          {size.width / dots_per_mm, size.height / dots_per_mm}};
}

Window Survey::window_of(const Area& area) const {
  const Area pixels = area.moved(-drawn_.left, -drawn_.top).scaled(1 / pixel_, 1 / pixel_);
  return Window::nearest_to(pixels.within(Window{0, 0, image_.width(), image_.height()}.area()));
}

Area Survey::area_under(const Window& window) const {
  return window.area().scaled(pixel_, pixel_).moved(drawn_.left, drawn_.top);
}

double Survey::inked_share(const Area& area) const {
  const Window window = window_of(area);
  return window.empty() ? 0 : count_dots(ink_, window) / surface(window.area());
}

Area Survey::ink_bounds(const Area& area) const {
  Window window = window_of(area);
  if (window.empty() || count_dots(ink_, window) == 0) return {};
  auto& [left, top, width, height] = window;
  for (; count_dots(ink_, {left, top, width, 1}) == 0; --height) ++top;
  while (count_dots(ink_, {left, top + height - 1, width, 1}) == 0) --height;
  for (; count_dots(ink_, {left, top, 1, height}) == 0; --width) ++left;
  while (count_dots(ink_, {left + width - 1, top, 1, height}) == 0) --width;
  return area_under(window);
}

}  // namespace brlabel
