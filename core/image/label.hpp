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
  bool is_blank() const { return black.is_blank() && red.is_blank(); }
};

}  // namespace brlabel
