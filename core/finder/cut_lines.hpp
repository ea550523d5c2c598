#pragma once

#include <optional>
#include "core/finder/page_analysis.hpp"

// Lines to cut or fold along.
namespace brlabel {

// The likeliest few: dashed lines first, and then those nearest to the middle of the page.
Components likely_cut_lines(const Components& components, const MmArea& page);

// The components on the side of `line` where `anchor` lies, less the line's scissors and caption.
struct CutSides {
  Components near;
  Components far;
  bool crossed = false;  // something runs over the line, so it does not divide the components
};
CutSides sides_of(const Components& components, const Component& line, const MmArea& anchor);
// Whether the line is one to cut or fold along, and not one of the label's own. `whole` bounds both sides.
bool divides(const Component& line, const CutSides& sides, const MmArea& whole, const MmArea& page);
// Without dashed lines and frames.
MmArea solid_bounds(const Components& components);

// A frame that has a cut line right across it, as the two frames that cutting leaves.
Components with_frames_parted(Components components, const PageAnalysis& analysis);
// The components less dashed lines over most of the page, and their scissors and captions.
Components without_cut_lines(Components components, const MmArea& page);
// The components less any cut lines that have nothing beyond them.
Components without_outer_cut_lines(Components components, const MmArea& page);

}  // namespace brlabel
