#pragma once

#include "core/finder/components.hpp"

// What stands on a sheet without being part of anything. Each function returns the components that are left.
namespace brlabel {

Components without_specks(const Components& components);
// Short hairlines that stand apart, around the corners of something.
Components without_crop_marks(const Components& components);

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
