#pragma once

#include <string>

#include "core/base/bytes.hpp"
#include "core/catalog/models.hpp"

namespace brlabel::test {

// Stands in for the macOS rasteriser. The header is what libcups makes of the macOS PPD and the PageSize
// option. Each page of the PDF lies in the middle of that paper at true size, turned if it would not fit
// otherwise, and only the paper's imageable area is drawn.
Bytes mac_raster_of(ByteView pdf, const Model& model, const std::string& options);

}  // namespace brlabel::test
