#pragma once

#include "core/finder/page_analysis.hpp"

namespace brlabel {

// A page's ink, sorted by what a border between two labels may do with it.
struct SheetInk {
  Components marks;     // letters and codes, which it must miss; those that touch a line are freed from it
  Components grounds;   // large blocks and pictures, which may run through a row of labels
  Components outlines;  // frames and rules, each with all that touches it
  Components lines;     // the straight pieces of those, and dashed lines
  Components ticks;     // corner marks
};

SheetInk sort_ink(const PageAnalysis& analysis, const Components& components);
// The ink that lies wholly in a part of the page.
SheetInk ink_in(const SheetInk& ink, const MmArea& part);

}  // namespace brlabel
