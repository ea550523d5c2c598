#pragma once

#include <vector>

#include "core/finder/tiling.hpp"
#include "core/finder/weights.hpp"

namespace brlabel {

struct Score {
  // Each with its weight multiplied by how far it holds.
  std::vector<Evidence> pieces;
  double total = 0;
  double likeness = 0;
  bool shares_lines = false;  // solid lines run between the cells, and belong to none

  void add(const Evidence& piece, double holds);
  void add(const Evidence& piece, bool holds) { add(piece, holds ? 1.0 : 0.0); }
};

// How well the cells do as labels. There must be two or more.
Score score_of(const Tiling& tiling, const SheetInk& ink, Size page);

}  // namespace brlabel
