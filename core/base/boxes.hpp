#pragma once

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

template <Unit unit>
constexpr Span span_of(const AreaIn<unit>& area, Axis axis) {
  return axis == Axis::x ? Span{area.left, area.right()} : Span{area.top, area.bottom()};
}
// `along` lies on `axis`.
template <Unit unit>
constexpr AreaIn<unit> area_of(Span along, Span across, Axis axis = Axis::x) {
  if (axis == Axis::y) std::swap(along, across);
  return {along.from, across.from, along.length(), across.length()};
}

template <Unit unit>
constexpr double shorter_side(const AreaIn<unit>& area) {
  return std::min(area.width, area.height);
}
template <Unit unit>
constexpr double longer_side(const AreaIn<unit>& area) {
  return std::max(area.width, area.height);
}
template <Unit unit>
constexpr Axis longer_axis(const AreaIn<unit>& area) {
  return area.width >= area.height ? Axis::x : Axis::y;
}
template <Unit unit>
constexpr double surface(const AreaIn<unit>& area) {
  return area.width * area.height;
}

// Both either way round; `size` has its shorter side first.
template <Unit unit>
constexpr bool fits_in(const AreaIn<unit>& area, Size size) {
  return shorter_side(area) <= size.width && longer_side(area) <= size.height;
}
template <Unit unit>
constexpr bool is_at_least(const AreaIn<unit>& area, Size size) {
  return shorter_side(area) >= size.width && longer_side(area) >= size.height;
}

template <Unit unit>
constexpr AreaIn<unit> grown(const AreaIn<unit>& area, double x, double y) {
  return {area.left - x, area.top - y, area.width + 2 * x, area.height + 2 * y};
}
template <Unit unit>
constexpr AreaIn<unit> grown(const AreaIn<unit>& area, double by) {
  return grown(area, by, by);
}

// An area of no width counts as nothing.
template <Unit unit>
constexpr AreaIn<unit> joined(const AreaIn<unit>& a, const AreaIn<unit>& b) {
  if (a.width <= 0 || b.width <= 0) return a.width <= 0 ? b : a;
  return area_of<unit>({std::min(a.left, b.left), std::max(a.right(), b.right())},
                       {std::min(a.top, b.top), std::max(a.bottom(), b.bottom())});
}

template <Unit unit>
constexpr bool encloses(const AreaIn<unit>& outer, const std::type_identity_t<AreaIn<unit>>& inner,
                        double slack = 1e-6) {
  return inner.left >= outer.left - slack && inner.top >= outer.top - slack &&
         inner.right() <= outer.right() + slack && inner.bottom() <= outer.bottom() + slack;
}

// Negative where they overlap.
constexpr double gap_between(Span a, Span b) { return std::max(a.from - b.to, b.from - a.to); }
template <Unit unit>
constexpr double gap_between(const AreaIn<unit>& a, const AreaIn<unit>& b) {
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
