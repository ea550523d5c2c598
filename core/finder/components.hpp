#pragma once

#include <algorithm>
#include <iterator>
#include <vector>

#include "core/base/boxes.hpp"
#include "core/base/ranges.hpp"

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
};

using Components = std::vector<Component>;

// The most that a parcel label covers: 4 x 6 in or A6, the long kinds of 4 x 8 in, and half a sheet.
inline constexpr Size parcel_label_limit{108, 160};
inline constexpr Size long_label_limit{112, 216};
inline constexpr Size half_sheet_limit{152, 216};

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

Components components_in(const Components& components, const MmArea& area);
MmArea bounds_of(const Components& components);
double ink_of(const Components& components);
// The components that reach each other over gaps of at most `across` and `down`.
std::vector<Components> clusters_of(Components components, double across, double down);
// The stretches of an axis that the components cover, in order. Gaps under `least_gap` count as covered.
std::vector<Span> bands_of(const Components& components, Axis axis, double least_gap);

}  // namespace brlabel
