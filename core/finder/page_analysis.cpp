#include "core/finder/page_analysis.hpp"

#include <array>

#include "core/image/blobs.hpp"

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
  return static_cast<std::uint8_t>(paper -
                                   (paper == GreyImage::paper ? 1 : 2) * PageAnalysis::white_paper_slack);
}

}  // namespace

PageAnalysis::PageAnalysis(GreyImage image, const MmArea& drawn, Size page_size)
    : image_(std::move(image)), drawn_(drawn), page_size_(page_size) {
  if (image_.empty()) return;
  pixel_ = drawn.width / image_.width();
  lightest_ink_ = lightest_ink_of(image_);
  ink_ = tones_between(image_, 0, lightest_ink_);
  for (const auto& [box, dots] : blobs_of(ink_)) {
    components_.push_back({area_under(box), dots * pixel_ * pixel_});
  }
  // More than the smallest print gives: noise or a dithered picture.
  constexpr std::size_t most_marks = 30'000;
  if (components_.size() > most_marks) components_ = {{bounds_of(components_), ink_of(components_)}};
  recognise_codes(*this, components_);
  recognise_ruling(*this, components_);
}

PageAnalysis PageAnalysis::of(const Page& page, double dots_per_mm) {
  constexpr double most_pixels = 4.5e6;
  const Size size = page.shape().size;
  const double scale =
      std::min(dpi / mm_per_inch / dots_per_mm, std::sqrt(most_pixels / (size.width * size.height)));
  const Rect all{0, 0, std::max(nearest(size.width * scale), 1), std::max(nearest(size.height * scale), 1)};
  const Patch patch = page.render({.x_scale = scale, .y_scale = scale, .wanted = all});
  const GreyImage& image = patch.tones.ink;
  const double pixel = 1 / (scale * dots_per_mm);
  return {image,
          Rect{patch.left, patch.top, image.width(), image.height()}.area().scaled<Unit::mm>(pixel, pixel),
          {size.width / dots_per_mm, size.height / dots_per_mm}};
}

Rect PageAnalysis::rect_of(const MmArea& area) const {
  const Area pixels = area.moved(-drawn_.left, -drawn_.top).scaled<Unit::dot>(1 / pixel_, 1 / pixel_);
  return Rect::nearest_to(pixels.within(Rect{0, 0, image_.width(), image_.height()}.area()));
}

MmArea PageAnalysis::area_under(const Rect& rect) const {
  return rect.area().scaled<Unit::mm>(pixel_, pixel_).moved(drawn_.left, drawn_.top);
}

double PageAnalysis::inked_share(const MmArea& area) const {
  const Rect rect = rect_of(area);
  return rect.empty() ? 0 : count_dots(ink_, rect) / surface(rect.area());
}

MmArea PageAnalysis::ink_bounds(const MmArea& area) const {
  Rect rect = rect_of(area);
  if (rect.empty() || count_dots(ink_, rect) == 0) return {};
  auto& [left, top, width, height] = rect;
  for (; count_dots(ink_, {left, top, width, 1}) == 0; --height) ++top;
  while (count_dots(ink_, {left, top + height - 1, width, 1}) == 0) --height;
  for (; count_dots(ink_, {left, top, 1, height}) == 0; --width) ++left;
  while (count_dots(ink_, {left + width - 1, top, 1, height}) == 0) --width;
  return area_under(rect);
}

}  // namespace brlabel
