#pragma once

#include <algorithm>
#include <iterator>
#include <vector>

#include "core/base/boxes.hpp"
#include "core/base/ranges.hpp"
#include "core/finder/measures.hpp"

// A connected part of what is drawn on a page. All lengths in this folder are millimetres from the page's top
// left corner.
namespace brlabel {

struct Component {
  enum class Kind : std::uint8_t {
    mark,  // a letter, a logo, a picture
    rule,  // a solid line that touches nothing
    dashed_line,
    frame,  // with all that touches it
    dashed_frame,
    lattice,  // lines that touch, but close no rectangle
    upright_bars,
    lying_bars,
    matrix_code,
  };

  MmArea box;
  double ink = 0;  // square millimetres
  Kind kind = Kind::mark;

  bool is_mark() const { return kind == Kind::mark; }
  bool is_line() const { return kind == Kind::rule || kind == Kind::dashed_line; }
  bool is_frame() const { return kind == Kind::frame || kind == Kind::dashed_frame; }
  bool is_dashed() const { return kind == Kind::dashed_line || kind == Kind::dashed_frame; }
  bool is_ruling() const { return is_line() || is_frame() || kind == Kind::lattice; }
  bool is_bars() const { return kind == Kind::upright_bars || kind == Kind::lying_bars; }
  bool is_code() const { return is_bars() || kind == Kind::matrix_code; }
  double bar_height() const { return kind == Kind::lying_bars ? box.width : box.height; }
  double fill() const { return ink / surface(box); }
  bool may_be_cut_line() const { return is_line() && longer_side(box) > shortest_cut_line; }
};

using Components = std::vector<Component>;

template <typename Test>
Components filter(const Components& components, const Test& test) {
  Components kept;
  std::copy_if(components.begin(), components.end(), std::back_inserter(kept),
               [&](const Component& component) { return std::invoke(test, component); });
  return kept;
}

template <typename Test>
int count_where(const Components& components, const Test& test) {
  return static_cast<int>(
      count_if(components, [&](const Component& component) { return std::invoke(test, component); }));
}

// How far a line of this length may stray from the straight, as a scan is never quite level.
constexpr double stray_over(double length) {
  constexpr double thickest_line = 1;
  constexpr double most_skew = 0.012;
  return thickest_line + most_skew * length;
}
constexpr bool is_straight(const MmArea& box) {
  constexpr double blur = 0.3;
  return shorter_side(box) <= blur + stray_over(longer_side(box));
}

Components components_in(const Components& components, const MmArea& area);
// Whether one of them reaches more than `depth` into the box.
bool any_overlaps(const Components& components, const MmArea& box, double depth = 0);
MmArea bounds_of(const Components& components);
double ink_of(const Components& components);
// The components that reach each other over gaps of at most `across` and `down`.
std::vector<Components> clusters_of(Components components, double across, double down);
// The stretches of an axis that the components cover, in order. Gaps under `least_gap` count as covered.
std::vector<Span> bands_of(const Components& components, Axis axis, double least_gap);

}  // namespace brlabel
