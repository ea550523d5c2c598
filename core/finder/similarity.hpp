#pragma once

#include "core/finder/tiling.hpp"

namespace brlabel {

// How alike the cells' ink lies, from 0 to 1. There must be two or more.
struct Similarity {
  std::vector<double> each;  // of a cell to all the others
  double mean = 0;
  double within_lines = 0;  // the mean within columns or within rows, whichever is greater
};

Similarity similarity_of(const Tiling& tiling);

}  // namespace brlabel
