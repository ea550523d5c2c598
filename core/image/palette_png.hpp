#pragma once

#include "core/base/bytes.hpp"

namespace brlabel {

// On zlib alone, because macOS has no libpng. Each of the `rows` holds a filter byte and then one index per
// pixel into `palette`, which has red, green and blue bytes.
Bytes palette_png(int width, int height, int dpi, ByteView rows, ByteView palette);

}  // namespace brlabel
