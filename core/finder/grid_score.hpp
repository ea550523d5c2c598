#pragma once

#include "core/finder/score.hpp"
#include "core/finder/tiling.hpp"

namespace brlabel {

struct GridScore : Score {
  double likeness = 0;
  bool shares_lines = false;  // solid lines run between the cells, and belong to none
};

// How well the cells do as labels. There must be two or more.
GridScore score_of(const Tiling& tiling, const SheetInk& ink, Size page);

}  // namespace brlabel
