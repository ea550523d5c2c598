#pragma once

#include <cmath>
#include <vector>

#include "core/base/geometry.hpp"

// Sums with rectangles, in any unit.
namespace brlabel {

enum class Axis : std::uint8_t { x, y };

constexpr Axis other_axis(Axis axis) { return axis == Axis::x ? Axis::y : Axis::x; }

struct Span {
  double from = 0;
  double to = 0;

  constexpr double length() const { return to - from; }
  constexpr double middle() const { return (from + to) / 2; }
};

constexpr Span span_of(const Area& area, Axis axis) {
  return axis == Axis::x ? Span{area.left, area.right()} : Span{area.top, area.bottom()};
}
// `along` lies on `axis`.
constexpr Area area_of(Span along, Span across, Axis axis = Axis::x) {
  return axis == Axis::x ? Area{along.from, across.from, along.length(), across.length()}
                         : Area{across.from, along.from, across.length(), along.length()};
}

constexpr double shorter_side(const Area& area) { return std::min(area.width, area.height); }
constexpr double longer_side(const Area& area) { return std::max(area.width, area.height); }
constexpr Axis longer_axis(const Area& area) { return area.width >= area.height ? Axis::x : Axis::y; }
constexpr double surface(const Area& area) { return area.width * area.height; }

// Both either way round; `size` has its shorter side first.
constexpr bool fits_in(const Area& area, Size size) {
  return shorter_side(area) <= size.width && longer_side(area) <= size.height;
}
constexpr bool is_at_least(const Area& area, Size size) {
  return shorter_side(area) >= size.width && longer_side(area) >= size.height;
}

constexpr Area grown(const Area& area, double x, double y) {
  return {area.left - x, area.top - y, area.width + 2 * x, area.height + 2 * y};
}
constexpr Area grown(const Area& area, double by) { return grown(area, by, by); }

// An area of no width counts as nothing.
constexpr Area joined(const Area& a, const Area& b) {
  if (a.width <= 0 || b.width <= 0) return a.width <= 0 ? b : a;
  return area_of({std::min(a.left, b.left), std::max(a.right(), b.right())},
                 {std::min(a.top, b.top), std::max(a.bottom(), b.bottom())});
}

constexpr bool encloses(const Area& outer, const Area& inner, double slack = 1e-6) {
  return inner.left >= outer.left - slack && inner.top >= outer.top - slack &&
         inner.right() <= outer.right() + slack && inner.bottom() <= outer.bottom() + slack;
}

// Negative where they overlap.
constexpr double gap_between(Span a, Span b) { return std::max(a.from - b.to, b.from - a.to); }
constexpr double gap_between(const Area& a, const Area& b) {
  return std::max(gap_between(span_of(a, Axis::x), span_of(b, Axis::x)),
                  gap_between(span_of(a, Axis::y), span_of(b, Axis::y)));
}

inline double median_of(std::vector<double> values) {
  if (values.empty()) return 0;
  const auto middle = values.begin() + std::ssize(values) / 2;
  std::nth_element(values.begin(), middle, values.end());
  return *middle;
}

}  // namespace brlabel
