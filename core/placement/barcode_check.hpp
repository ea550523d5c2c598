#pragma once

#include "core/document/page.hpp"
#include "core/placement/barcode_reader.hpp"

namespace brlabel {

// A scaled page whose barcodes were read before and after.
struct CheckedPage {
  Patch patch;
  std::vector<WeakBarcode> weak;
};

// How many times finer than the label a page is drawn at this scale, for its barcodes to be measured.
int fineness_for(double scale);

// Draws the page once, finely. The label is averaged from that, and each barcode is drawn again to suit its
// dots.
CheckedPage render_checking_barcodes(const Page& page, const View& view, int dpi);

}  // namespace brlabel
