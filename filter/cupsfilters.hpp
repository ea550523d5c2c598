#pragma once

#include "core/base/bytes.hpp"
#include "core/imaging/halftone.hpp"
#include "filter/readers/image.hpp"

// Everything taken from libcupsfilters, whose names changed between 1.x and 2.x.
namespace brlabel {

// Null in a build without the library.
Halftone diffusion_halftone();

// TIFF, and with libcupsfilters 1.x also GIF, BMP and PNM.
Image read_other_image(ByteView file, bool keep_red);

}  // namespace brlabel
