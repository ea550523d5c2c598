#pragma once

#include "core/image/bitmap.hpp"
#include "core/image/grey_image.hpp"

// Each of these prints 0 as ink and 255 as paper, whatever stands beside it.
namespace brlabel {

using Halftone = Bitmap (*)(const GreyImage&);

Bitmap threshold_halftone(const GreyImage& image);
// A 16 x 16 Bayer pattern.
Bitmap ordered_halftone(const GreyImage& image);
// Dithers only areas of real tone. Edges and thin strokes, grey ones too, come out sharp, and the usual
// near-blacks of documents (#333333, process black) come out solid.
Bitmap automatic_halftone(const GreyImage& image);
// Error diffusion by libcupsfilters, which is loaded at the first use. Null in a build without it.
Halftone diffusion_halftone();

// Lightens (up to 100) or darkens (down to -100) the middle tones.
GreyImage brightened(const GreyImage& image, int brightness);

}  // namespace brlabel
