#pragma once

#include "core/finder/page_analysis.hpp"

namespace brlabel {

struct CellGrid {
  int columns = 1;
  int rows = 1;
  std::vector<MmArea> labels;  // in reading order, without the empty cells
  bool cuts_ink = false;
};

// The cells of a sheet of labels; nothing for a table, a letter, or anything else that is not plainly one.
std::optional<CellGrid> find_grid(const PageAnalysis& analysis, const Components& components);
// The grid that the user named. Without `part` it is laid where its borders miss the ink.
CellGrid lay_grid(const PageAnalysis& analysis, int columns, int rows, const std::optional<MmArea>& part);

}  // namespace brlabel
