#pragma once

#include "core/finder/gutters.hpp"

namespace brlabel {

struct SheetCell {
  int column = 0;
  int row = 0;
  Components components;  // measured from the cell's corner
};

// One way to divide a page.
struct Tiling {
  Division across;
  Division down;
  std::vector<SheetCell> cells;  // in reading order, without the empty ones
  double page_width = 0;
  bool shares_lines = false;  // solid lines run between the cells, as they do in a table
};

// How alike the cells are, up to 1, or nothing unless they are labels.
std::optional<double> similarity_as_labels(const Tiling& tiling);

}  // namespace brlabel
