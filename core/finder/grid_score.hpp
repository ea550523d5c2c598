#pragma once

#include "core/finder/score.hpp"
#include "core/finder/tiling.hpp"

namespace brlabel {

// Over which the cells' likeness goes from saying nothing to saying all that it can.
inline constexpr Span likeness_range{0.5, 0.95};

struct GridScore : Score {
  double likeness = 0;
  bool shares_lines = false;  // solid lines run between the cells, and belong to none
};

// How well the cells do as labels. There must be two or more.
GridScore score_of(const Tiling& tiling, const SheetInk& ink, Size page);

}  // namespace brlabel
