#pragma once

#include "core/document/page.hpp"
#include "core/placement/barcode_reader.hpp"

namespace brlabel {

// A scaled page whose barcodes were read before and after.
struct CheckedPage {
  Patch patch;
  double scale = 1;                  // the view's, or a little less
  std::vector<BarcodeReading> lost;  // they read on the page, and do not on the label
};

// Renders the view, with each barcode averaged from a finer rendering at a scale and phase at which it reads.
CheckedPage render_checking_barcodes(const Page& page, const View& view, const std::vector<CodeArea>& codes,
                                     int dpi);

}  // namespace brlabel
