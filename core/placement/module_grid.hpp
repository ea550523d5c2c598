#pragma once

#include "core/image/bitmap.hpp"
#include "core/image/grey_image.hpp"

namespace brlabel {

// A code of two dimensions as its modules. Lengths are pixels of the image that it was measured in.
struct ModuleGrid {
  Bitmap modules;
  Area box;
  double blank = 0;  // the paper all round it, within the image
};

// `box` is roughly where the code is. Empty unless it is a plain grid, with no logo in it.
std::optional<ModuleGrid> measure_modules(const GreyImage& image, const Rect& box);

}  // namespace brlabel
