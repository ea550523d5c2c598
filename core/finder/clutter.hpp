#pragma once

#include "core/finder/figures.hpp"

// What stands on a sheet without being part of anything. Each function returns the figures that are left.
namespace brlabel {

Figures without_specks(const Figures& figures);
// Short hairlines that stand apart, around the corners of something.
Figures without_crop_marks(const Figures& figures);
// A browser's title, address, date and page number, and a page number far below a label.
Figures without_header_and_footer(const Figures& figures, const Area& page);

// Dashed lines over most of the page, with their scissors and captions.
Figures without_cut_lines(Figures figures, const Area& page);

// The figures on the side of `line` where `anchor` lies, less the line's scissors and caption.
struct CutSides {
  Figures near;
  Figures far;
  bool crossed = false;  // something runs over the line, so it does not divide the figures
};
CutSides sides_of(const Figures& figures, const Figure& line, const Area& anchor);

}  // namespace brlabel
