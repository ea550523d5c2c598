#pragma once

#include "core/base/bytes.hpp"
#include "core/catalog/models.hpp"

namespace brlabel {

// Whether the pages of a PWG or Apple raster are already `copies` copies of a document, collated or not.
// macOS sends them so and asks for the copies as well, which CUPS passes on before version 2.4.12. Throws
// Error for a damaged raster.
bool holds_its_copies(ByteView raster, int copies, const Model& model);

}  // namespace brlabel
