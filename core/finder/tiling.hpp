#pragma once

#include "core/finder/gutters.hpp"
#include "core/finder/sheet_ink.hpp"

namespace brlabel {

struct SheetCell {
  int column = 0;
  int row = 0;
  MmArea area;
  // These are measured from the cell's corner.
  Components marks;
  Components grounds;   // as far as they lie in it
  Components outlines;  // that lie wholly in it
  MmArea content;       // the bounds of the marks and grounds
  MmArea all;           // and of the outlines
};

// One way to divide a page.
struct Tiling {
  Division across;
  Division down;
  std::vector<SheetCell> cells;  // in reading order, without the empty ones
  bool cuts_marks = false;
  bool cuts_grounds = false;
};

Tiling tiled(const SheetInk& ink, const Division& across, const Division& down);

}  // namespace brlabel
