#pragma once

#include "core/catalog/media.hpp"
#include "core/image/bitmap.hpp"

namespace brlabel {

// The dots of one label's printable area, seen from the printed side with the first line at the top.
struct Label {
  Medium medium;
  Bitmap black;
  Bitmap red;                    // without rows when there is no red
  bool high_resolution = false;  // twice as many lines per inch

  int line_factor() const { return high_resolution ? 2 : 1; }
  // With `feed` lines before and after it on tape.
  Millimetres cut_length(Dots feed) const {
    if (!medium.is_tape()) return medium.length;
    return Millimetres::from_dots(black.height() + 2 * feed, medium.dpi * line_factor());
  }
  bool is_blank() const { return black.is_blank() && red.is_blank(); }
};

}  // namespace brlabel
