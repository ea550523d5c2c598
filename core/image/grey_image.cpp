#include "core/image/grey_image.hpp"

#include <array>
#include <bit>
#include <vector>

#include "core/base/lanes.hpp"

namespace brlabel {
namespace {

// The source pixels under one target pixel, each with its share.
struct Coverage {
  int first = 0;
  std::vector<float> shares;
};

std::vector<Coverage> coverages(int source_size, double placed_start, double placed_size, int start,
                                int count) {
  const double step = source_size / placed_size;
  std::vector<Coverage> all(count);
  for (int i = 0; i < count; ++i) {
    const double from = std::max((start + i - placed_start) * step, 0.0);
    const double to = std::min((start + i + 1 - placed_start) * step, 1.0 * source_size);
    if (from >= to) continue;
    all[i].first = static_cast<int>(from);
    for (int pixel = all[i].first; pixel < to; ++pixel) {
      all[i].shares.push_back(
          static_cast<float>((std::min(to, pixel + 1.0) - std::max(from, 1.0 * pixel)) / step));
    }
  }
  return all;
}

// The first inked pixel of a row and the one after the last; equal for a blank row.
std::pair<int, int> ink_span(const std::uint8_t* row, int width) {
  // Paper in a scan or a JPEG is not quite white.
  constexpr std::uint8_t lightest_ink = 239;
  int first = -1;
  int end = -1;
  for (int x = 0; x < width; x += 64) {
    std::uint64_t ink = lanes::word([&](int at) { return lanes::load(row + x + at) <= lightest_ink; });
    if (width - x < 64) ink &= (std::uint64_t{1} << (width - x)) - 1;
    if (ink == 0) continue;
    if (first < 0) first = x + std::countr_zero(ink);
    end = x + 64 - std::countl_zero(ink);
  }
  return {first, end};
}

}  // namespace

GreyImage::GreyImage(int width, int height) : width_(width), height_(height), stride_(width) {
  const std::size_t size = static_cast<std::size_t>(width) * height;
  // Not a vector: clearing the pixels would cost as much as reading them.
  pixels_ = {::operator new(size + overrun), [](void* pixels) { ::operator delete(pixels); }};
  first_ = static_cast<std::uint8_t*>(pixels_.get());
  std::fill_n(first_ + size, overrun, paper);
}

GreyImage GreyImage::blank(int width, int height) {
  GreyImage image(width, height);
  std::fill(image.row(0), image.row(height), paper);
  return image;
}

GreyImage GreyImage::cropped(const Rect& rect) const {
  GreyImage part = *this;
  part.first_ += rect.top * stride_ + rect.left;
  part.width_ = rect.width;
  part.height_ = rect.height;
  return part;
}

GreyImage GreyImage::turned(Turn turn) const {
  if (turn == Turn::none || empty()) return *this;
  GreyImage result = swaps_sides(turn) ? GreyImage(height_, width_) : GreyImage(width_, height_);
  // The source of the result's first pixel, and how that moves with each step right and down.
  const std::uint8_t* origin = row(height_ - 1);
  std::ptrdiff_t right = -stride_;
  std::ptrdiff_t down = 1;
  if (turn == Turn::half) {
    origin += width_ - 1;
    right = -1;
    down = -stride_;
  } else if (turn == Turn::three_quarters) {
    origin = row(0) + width_ - 1;
    right = stride_;
    down = -1;
  }
  // In strips, so that the source rows in use stay in the cache.
  constexpr int strip = 64;
  for (int left = 0; left < result.width_; left += strip) {
    const int end = std::min(left + strip, result.width_);
    for (int y = 0; y < result.height_; ++y) {
      std::uint8_t* to = result.row(y);
      for (int x = left; x < end; ++x) to[x] = origin[y * down + x * right];
    }
  }
  return result;
}

GreyImage GreyImage::mirrored() const {
  if (empty()) return *this;
  GreyImage result(width_, height_);
  for (int y = 0; y < height_; ++y) std::reverse_copy(row(y), row(y) + width_, result.row(y));
  return result;
}

GreyImage GreyImage::resampled(const Area& placed, const Rect& rect) const {
  const std::vector<Coverage> columns = coverages(width_, placed.left, placed.width, rect.left, rect.width);
  const std::vector<Coverage> rows = coverages(height_, placed.top, placed.height, rect.top, rect.height);
  GreyImage result(rect.width, rect.height);
  std::vector<float> ink(width_);
  for (int y = 0; y < rect.height; ++y) {
    std::fill(ink.begin(), ink.end(), 0.0F);
    int source_y = rows[y].first;
    for (const float share : rows[y].shares) {
      const std::uint8_t* source = row(source_y++);
      for (int x = 0; x < width_; ++x) ink[x] += share * static_cast<float>(paper - source[x]);
    }
    for (int x = 0; x < rect.width; ++x) {
      float sum = 0.5F;
      int source_x = columns[x].first;
      for (const float share : columns[x].shares) sum += share * ink[source_x++];
      result.row(y)[x] = static_cast<std::uint8_t>(paper - std::min<int>(static_cast<int>(sum), paper));
    }
  }
  return result;
}

std::optional<Ink> GreyImage::find_ink() const {
  std::vector<std::pair<int, int>> spans(height_);
  int left = width_;
  int right = 0;
  int top = height_;
  int bottom = 0;
  for (int y = 0; y < height_; ++y) {
    const auto [first, end] = spans[y] = ink_span(row(y), width_);
    if (first == end) continue;
    left = std::min(left, first);
    right = std::max(right, end);
    top = std::min(top, y);
    bottom = y + 1;
  }
  if (bottom == 0) return std::nullopt;
  const double middle_x = (left + right) / 2.0;
  double farthest = 0;
  for (int y = top; y < bottom; ++y) {
    if (spans[y].first == spans[y].second) continue;
    const double across = std::max(middle_x - spans[y].first, spans[y].second - middle_x);
    const double along = std::abs(y + 0.5 - (top + bottom) / 2.0) + 0.5;
    farthest = std::max(farthest, across * across + along * along);
  }
  return Ink{Rect{left, top, right - left, bottom - top}.area(), std::sqrt(farthest)};
}

bool GreyImage::has_few_tones() const {
  constexpr int few = 8;
  std::array<bool, 256> seen{};
  for (int y = 0; y < height_; ++y) {
    for (int x = 0; x < width_; ++x) seen[row(y)[x]] = true;
    if (y % 16 == 0 && std::count(seen.begin(), seen.end(), true) > few) return false;
  }
  return std::count(seen.begin(), seen.end(), true) <= few;
}

}  // namespace brlabel
