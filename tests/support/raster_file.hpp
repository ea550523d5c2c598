#pragma once

#include <cups/raster.h>

#include "core/base/bytes.hpp"
#include "core/image/label.hpp"

namespace brlabel::test {

struct RasterPage {
  cups_page_header2_t header{};
  Bytes pixels;

  // The dots of a label as its imageable area, on a page of the label's size; tape gets a custom length.
  static RasterPage of(const Label& label, cups_cspace_t space = CUPS_CSPACE_K, unsigned bits = 1);
  // `left` and `top` place the pixels on the page.
  void set_page(Millimetres width, Millimetres length, Millimetres left, Millimetres top,
                const std::string& name);
};

Bytes raster_file(const std::vector<RasterPage>& pages, cups_mode_t mode = CUPS_RASTER_WRITE);

}  // namespace brlabel::test
