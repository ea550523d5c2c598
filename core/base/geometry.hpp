#pragma once

#include <algorithm>
#include <cstdint>

#include "core/base/units.hpp"

namespace brlabel {

// Clockwise. Brother's drivers turn landscape pages a quarter this way.
enum class Turn : std::uint8_t { none, quarter, half, three_quarters };

constexpr bool swaps_sides(Turn turn) { return turn == Turn::quarter || turn == Turn::three_quarters; }

// In dots of the print head, with fractions, unless it is an MmArea's.
struct Size {
  double width = 0;
  double height = 0;

  constexpr Size turned(Turn turn) const { return swaps_sides(turn) ? Size{height, width} : *this; }
};

enum class Unit : std::uint8_t { dot, mm, em };

// y runs down.
template <Unit unit>
struct AreaIn {
  double left = 0;
  double top = 0;
  double width = 0;
  double height = 0;

  constexpr double right() const { return left + width; }
  constexpr double bottom() const { return top + height; }
  constexpr Size size() const { return {width, height}; }
  // `to` is the unit that the factors convert to.
  template <Unit to = unit>
  constexpr AreaIn<to> scaled(double x, double y) const {
    return {left * x, top * y, width * x, height * y};
  }
  constexpr AreaIn moved(double x, double y) const { return {left + x, top + y, width, height}; }

  // Where it lies once the page that holds it is turned.
  constexpr AreaIn turned(Turn turn, Size page) const {
    switch (turn) {
      case Turn::quarter: return {page.height - bottom(), left, height, width};
      case Turn::half: return {page.width - right(), page.height - bottom(), width, height};
      case Turn::three_quarters: return {top, page.width - right(), height, width};
      default: return *this;
    }
  }

  constexpr AreaIn within(const AreaIn& other) const {
    const double x = std::max(left, other.left);
    const double y = std::max(top, other.top);
    return {x, y, std::max(std::min(right(), other.right()) - x, 0.0),
            std::max(std::min(bottom(), other.bottom()) - y, 0.0)};
  }
};

using Area = AreaIn<Unit::dot>;
using MmArea = AreaIn<Unit::mm>;
using EmArea = AreaIn<Unit::em>;

// An area in whole dots or pixels.
struct Rect {
  Dots left = 0;
  Dots top = 0;
  Dots width = 0;
  Dots height = 0;

  static Rect nearest_to(const Area& area) {
    const Dots x = nearest(area.left);
    const Dots y = nearest(area.top);
    return {x, y, nearest(area.right()) - x, nearest(area.bottom()) - y};
  }
  constexpr Area area() const { return {1.0 * left, 1.0 * top, 1.0 * width, 1.0 * height}; }
  constexpr bool empty() const { return width <= 0 || height <= 0; }
};

// The extent of everything on a page that is not white.
struct Ink {
  Area box;
  double radius = 0;  // from the middle of the box to the farthest ink
};

}  // namespace brlabel
