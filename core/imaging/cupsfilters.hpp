#pragma once

#include "core/base/bytes.hpp"
#include "core/formats/images/image.hpp"
#include "core/imaging/halftone.hpp"

// Everything taken from libcupsfilters, whose names changed between 1.x and 2.x.
namespace brlabel {

// Null in a build without the library.
Halftone diffusion_halftone();

// GIF, BMP and PNM, which only version 1.x reads.
Image read_other_image(ByteView file, bool keep_red);

}  // namespace brlabel
