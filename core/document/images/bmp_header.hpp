#pragma once

#include "core/document/images/image.hpp"

namespace brlabel {

// A BMP file in the one form of header that its decoder never misreads: version 4, with nothing between the
// colours and the pixels.
struct PlainBmp {
  Bytes header;
  ByteView pixels;  // in the original file
  Resolution resolution;
};

// Throws Error for a file that is cut short, which the decoder would fill with black.
PlainBmp plain_bmp(ByteView file);

}  // namespace brlabel
