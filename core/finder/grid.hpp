#pragma once

#include "core/finder/grid_score.hpp"
#include "core/finder/page_analysis.hpp"

namespace brlabel {

struct CellGrid {
  int columns = 1;  // 0 where the cells make no grid
  int rows = 1;
  std::vector<MmArea> labels;  // in reading order, without the empty cells
  std::vector<MmArea> crops;   // of one size, each around its label
  bool cuts_ink = false;
  GridScore score;
};

// The few likeliest ways to divide the components into labels. The first is the one to take, if its score is
// high enough.
std::vector<CellGrid> propose_grids(const PageAnalysis& analysis, const Components& components);
// The grid that the user named. Without `part` it is laid where it scores best.
CellGrid lay_grid(const PageAnalysis& analysis, const Components& components, int columns, int rows,
                  const std::optional<MmArea>& part);

}  // namespace brlabel
