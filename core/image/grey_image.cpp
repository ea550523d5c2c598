#include "core/image/grey_image.hpp"

#include <array>
#include <bit>
#include <cstring>
#include <vector>

#include "core/base/lanes.hpp"

namespace brlabel {
namespace {

// Shares of a pixel are counted in 256ths, so that sums of two axes fit 16 and 32 bits.
constexpr int whole_share = 256;

// For each target pixel, the first source pixel under it, and the shares of that and the next `taps` - 1.
struct Coverage {
  int taps = 0;
  std::vector<int> firsts;
  std::vector<std::uint16_t> shares;
};

Coverage coverage_of(int source_size, double placed_start, double placed_size, int start, int count) {
  const double step = source_size / placed_size;
  const int taps = std::min(static_cast<int>(std::ceil(step)) + 1, source_size);
  Coverage all{taps, std::vector<int>(count),
               std::vector<std::uint16_t>(static_cast<std::size_t>(count) * taps)};
  for (int i = 0; i < count; ++i) {
    const double from = (start + i - placed_start) * step;
    all.firsts[i] = static_cast<int>(std::clamp(from, 0.0, 1.0 * (source_size - taps)));
    // Rounded as a running sum, so that the shares of a covered pixel add up to the whole.
    const auto share_before = [&](int pixel) {
      return nearest(std::clamp((pixel - from) / step, 0.0, 1.0) * whole_share);
    };
    for (int tap = 0, before = share_before(all.firsts[i]); tap < taps; ++tap) {
      const int after = share_before(all.firsts[i] + tap + 1);
      all.shares[static_cast<std::size_t>(i) * taps + tap] = static_cast<std::uint16_t>(after - before);
      before = after;
    }
  }
  return all;
}

using Sums = std::uint16_t __attribute__((vector_size(2 * lanes::count)));

// Adds a row's ink, times `share`, to sums that have room for whole vectors. False if it has none.
bool add_ink(const std::uint8_t* row, int width, std::uint16_t share, std::uint16_t* sums) {
  bool inked = false;
  for (int x = 0; x < width; x += lanes::count) {
    const lanes::Vector ink = ~lanes::load(row + x);
    if (lanes::bits(ink != 0) == 0) continue;
    inked = true;
    Sums sum;
    std::memcpy(&sum, sums + x, sizeof sum);
    sum += __builtin_convertvector(ink, Sums) * share;
    std::memcpy(sums + x, &sum, sizeof sum);
  }
  return inked;
}

// `taps` is a constant for the usual few, which lets the compiler unroll them.
template <typename Taps>
void sum_columns(const Coverage& columns, Taps taps, const std::uint16_t* ink, std::uint8_t* row) {
  const std::uint16_t* shares = columns.shares.data();
  for (const int first : columns.firsts) {
    std::uint32_t sum = whole_share * whole_share / 2;
    for (int tap = 0; tap < taps; ++tap) sum += std::uint32_t{*shares++} * ink[first + tap];
    *row++ = static_cast<std::uint8_t>(GreyImage::paper - sum / (whole_share * whole_share));
  }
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
  GreyImage result = blank(rect.width, rect.height);
  if (empty() || result.empty()) return result;
  const Coverage columns = coverage_of(width_, placed.left, placed.width, rect.left, rect.width);
  const Coverage rows = coverage_of(height_, placed.top, placed.height, rect.top, rect.height);
  std::vector<std::uint16_t> ink(width_ + lanes::count);
  for (int y = 0; y < rect.height; ++y) {
    bool inked = false;
    for (int tap = 0; tap < rows.taps; ++tap) {
      const std::uint16_t share = rows.shares[static_cast<std::size_t>(y) * rows.taps + tap];
      if (share != 0 && add_ink(row(rows.firsts[y] + tap), width_, share, ink.data())) inked = true;
    }
    if (!inked) continue;
    switch (columns.taps) {
      case 2: sum_columns(columns, std::integral_constant<int, 2>(), ink.data(), result.row(y)); break;
      case 3: sum_columns(columns, std::integral_constant<int, 3>(), ink.data(), result.row(y)); break;
      default: sum_columns(columns, columns.taps, ink.data(), result.row(y));
    }
    std::fill(ink.begin(), ink.end(), 0);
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
