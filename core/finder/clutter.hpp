#pragma once

#include "core/finder/page_analysis.hpp"

// What stands on a sheet without being part of anything. Each function returns the components that are left.
namespace brlabel {

Components without_specks(const Components& components);
// The shadow that a scanner leaves along the paper's edges.
Components without_scan_edges(const Components& components, const MmArea& page);
// Short hairlines that stand apart, around the corners of something.
Components without_crop_marks(const Components& all);

// A frame that has a cut line right across it, as the two frames that cutting leaves.
Components with_frames_parted(Components components, const PageAnalysis& analysis);
// Dashed lines over most of the page, with their scissors and captions.
Components without_cut_lines(Components components, const MmArea& page);

// The components on the side of `line` where `anchor` lies, less the line's scissors and caption.
struct CutSides {
  Components near;
  Components far;
  bool crossed = false;  // something runs over the line, so it does not divide the components
};
CutSides sides_of(const Components& components, const Component& line, const MmArea& anchor);

}  // namespace brlabel
