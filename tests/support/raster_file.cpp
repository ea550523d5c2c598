#include "tests/support/raster_file.hpp"

#include <cstdio>

namespace brlabel::test {

RasterPage RasterPage::of(const Label& label, cups_cspace_t space, unsigned bits) {
  const Medium& medium = label.medium;
  const bool counts_ink = space == CUPS_CSPACE_K || space == CUPS_CSPACE_CMY;
  const unsigned colours =
      space == CUPS_CSPACE_K || space == CUPS_CSPACE_W || space == CUPS_CSPACE_SW ? 1 : 3;
  RasterPage page;
  cups_page_header2_t& header = page.header;
  header.HWResolution[0] = medium.dpi;
  header.HWResolution[1] = medium.dpi * label.line_factor();
  header.cupsWidth = label.black.width();
  header.cupsHeight = label.black.height();
  header.cupsColorSpace = space;
  header.cupsNumColors = colours;
  header.cupsBitsPerColor = bits;
  header.cupsBitsPerPixel = bits * colours;
  header.cupsBytesPerLine = (header.cupsWidth * header.cupsBitsPerPixel + 7) / 8;
  page.pixels.assign(std::size_t{header.cupsBytesPerLine} * header.cupsHeight, counts_ink ? 0x00 : 0xFF);
  for (Dots y = 0; y < label.black.height(); ++y) {
    std::uint8_t* line = &page.pixels[std::size_t{header.cupsBytesPerLine} * y];
    for (Dots x = 0; x < label.black.width(); ++x) {
      const bool red = y < label.red.height() && label.red.get(x, y);
      if (!red && !label.black.get(x, y)) continue;
      if (bits == 1) line[x / 8] ^= byte_of(0x80 >> x % 8);
      for (unsigned colour = red ? 1 : 0; bits == 8 && colour < colours; ++colour) {
        line[x * colours + colour] ^= 0xFFU;
      }
    }
  }
  const Millimetres length =
      Millimetres::from_dots(header.cupsHeight, header.HWResolution[1]) + medium.end_margin() * 2;
  page.set_page(medium.width, length, medium.side_margin(), medium.end_margin(),
                medium.is_tape() ? "Custom" : "");
  return page;
}

void RasterPage::set_page(Millimetres width, Millimetres length, Millimetres left, Millimetres top,
                          const std::string& name) {
  const Millimetres right = left + Millimetres::from_dots(header.cupsWidth, header.HWResolution[0]);
  const Millimetres bottom = top + Millimetres::from_dots(header.cupsHeight, header.HWResolution[1]);
  int index = 0;
  for (const Millimetres side : {width, length}) {
    header.cupsPageSize[index] = static_cast<float>(side.points());
    header.PageSize[index++] = nearest(side.points());
  }
  index = 0;
  for (const Millimetres edge : {left, length - bottom, right, length - top}) {
    header.cupsImagingBBox[index++] = static_cast<float>(edge.points());
  }
  std::snprintf(header.cupsPageSizeName, sizeof header.cupsPageSizeName, "%s", name.c_str());
}

Bytes raster_file(const std::vector<RasterPage>& pages, cups_mode_t mode) {
  Bytes file;
  const auto write = [](void* context, unsigned char* bytes, std::size_t size) {
    append(*static_cast<Bytes*>(context), ByteView(bytes, size));
    return static_cast<ssize_t>(size);
  };
  cups_raster_t* raster = cupsRasterOpenIO(write, &file, mode);
  for (RasterPage page : pages) {
    cupsRasterWriteHeader2(raster, &page.header);
    cupsRasterWritePixels(raster, page.pixels.data(), static_cast<unsigned>(page.pixels.size()));
  }
  cupsRasterClose(raster);
  return file;
}

}  // namespace brlabel::test
