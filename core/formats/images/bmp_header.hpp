#pragma once

#include "core/formats/images/image.hpp"

namespace brlabel {

// What a BMP file says and its decoder does not tell.
struct BmpHeader {
  Resolution resolution;
  // The rows of 32-bit pixels, as stored, if their spare byte is used. Macs put the opacity there.
  ByteView rows_with_opacity;
  bool top_down = false;
};

// Throws Error for a file that is cut short, which the decoder would fill with black.
BmpHeader read_bmp_header(ByteView file);

}  // namespace brlabel
