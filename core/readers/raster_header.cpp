#include "core/readers/raster_header.hpp"

#include "core/base/error.hpp"
#include "core/catalog/page_sizes.hpp"

namespace brlabel {
namespace {

[[noreturn]] void refuse_header(const std::string& fault) {
  throw Error("The raster header is impossible (", fault, "); print the document again.");
}

void read_pixel_format(const cups_page_header2_t& header, RasterHeader& checked) {
  const cups_cspace_t space = header.cupsColorSpace;
  const bool grey = space == CUPS_CSPACE_W || space == CUPS_CSPACE_SW || space == CUPS_CSPACE_K;
  const bool colour = space == CUPS_CSPACE_RGB || space == CUPS_CSPACE_SRGB ||
                      space == CUPS_CSPACE_ADOBERGB || space == CUPS_CSPACE_CMY;
  const unsigned bits = header.cupsBitsPerColor;
  if (!(grey && (bits == 1 || bits == 8)) &&
      !(colour && bits == 8 && header.cupsColorOrder == CUPS_ORDER_CHUNKED)) {
    throw Error("The raster has colour space ", static_cast<unsigned>(space), " with ", bits,
                " bits a colour; send 1-bit, 8-bit grey or 8-bit chunked RGB.");
  }
  const unsigned pixel_bits = colour ? 3 * bits : bits;
  const std::uint64_t line_bytes = (std::uint64_t{header.cupsWidth} * pixel_bits + 7) / 8;
  // Some producers pad lines to whole words.
  constexpr unsigned most_padding = 16;
  if (header.cupsBitsPerPixel != pixel_bits || header.cupsBytesPerLine < line_bytes ||
      header.cupsBytesPerLine > line_bytes + most_padding) {
    refuse_header(concat(header.cupsBytesPerLine, " bytes for a line of ", header.cupsWidth, " pixels of ",
                         header.cupsBitsPerPixel, " bits"));
  }
  using Pixels = RasterHeader::Pixels;
  checked.pixels = colour ? Pixels::rgb : bits == 1 ? Pixels::one_bit : Pixels::grey;
  checked.counts_ink = space == CUPS_CSPACE_K || space == CUPS_CSPACE_CMY;
  checked.bytes_per_line = header.cupsBytesPerLine;
}

void check_extent(const cups_page_header2_t& header, const Model& model) {
  constexpr unsigned least_dpi = 50;
  constexpr unsigned most_dpi = 2400;
  for (const unsigned dpi : header.HWResolution) {
    if (dpi < least_dpi || dpi > most_dpi) refuse_header(concat("a resolution of ", dpi, " dpi"));
  }
  if (header.cupsWidth == 0 || header.cupsHeight == 0) refuse_header("no pixels");
  const int dpi = model.head.dpi;
  const Millimetres longest = Millimetres::from_dots(model.max_length, dpi);
  const Millimetres width = Millimetres::from_dots(header.cupsWidth, header.HWResolution[0]);
  const Millimetres length = Millimetres::from_dots(header.cupsHeight, header.HWResolution[1]);
  double most_pixels = (model.head.pins + (3_mm).exact_dots(dpi)) * model.max_length;
  for (const Sheet& sheet : sheets) {
    most_pixels = std::max(most_pixels, sheet.width.exact_dots(dpi) * sheet.length.exact_dots(dpi));
  }
  // Twice the lines at 300 x 600 dpi, and a little for rounding.
  if (std::max(width, length) > longest + 1_mm ||
      1.0 * header.cupsWidth * header.cupsHeight > 2.02 * most_pixels) {
    throw Error("The raster of ", header.cupsWidth, " x ", header.cupsHeight, " pixels (", width.value, " x ",
                length.value, " mm) is more than the ", model.name, " can print; keep to labels of up to ",
                nearest(longest.value), " mm at ", dpi, " dpi.");
  }
}

// In points. The header's whole-number fields stand in where its fractional ones are not set.
template <std::size_t count>
std::array<double, count> points_of(const float (&fractional)[count], const unsigned (&whole)[count]) {
  std::array<double, count> points{};
  for (std::size_t i = 0; i < count; ++i) {
    points[i] = fractional[count - 1] != 0 ? fractional[i] : 1.0 * whole[i];
    constexpr double beyond_any_page = 1e5;
    if (!(std::abs(points[i]) < beyond_any_page)) refuse_header("a page size out of all range");
  }
  return points;
}

void read_geometry(const cups_page_header2_t& header, int dpi, RasterHeader& checked) {
  const double dots_per_point = dpi / points_per_inch;
  const Size raster{1.0 * header.cupsWidth * dpi / header.HWResolution[0],
                    1.0 * header.cupsHeight * dpi / header.HWResolution[1]};
  const auto [page_width, page_length] = points_of(header.cupsPageSize, header.PageSize);
  const auto [left, bottom, right, top] = points_of(header.cupsImagingBBox, header.ImagingBoundingBox);
  Size page{page_width * dots_per_point, page_length * dots_per_point};
  const bool fills_page = raster.width >= page.width - 1.2 * dots_per_point &&
                          raster.height >= page.height - 1.2 * dots_per_point;
  // PWG and Apple raster give the page only in whole points; their pixels measure it better.
  if (std::min(page.width, page.height) < 1 || (fills_page && header.cupsPageSize[1] == 0)) page = raster;
  checked.page = page;
  checked.drawn = {(page.width - raster.width) / 2, (page.height - raster.height) / 2, raster.width,
                   raster.height};
  if (fills_page) {
    // A full page that is a row short or long is so at its end.
    if (std::abs(checked.drawn.left) < dots_per_point) checked.drawn.left = 0;
    if (std::abs(checked.drawn.top) < dots_per_point) checked.drawn.top = 0;
  } else if (right > left && top > bottom &&
             (right - left < page_width - 1 || top - bottom < page_length - 1)) {
    // A box that is just the page says nothing, and the raster stays centred.
    checked.drawn.left = left * dots_per_point;
    checked.drawn.top = page.height - top * dots_per_point;
  }
  const std::string_view name(header.cupsPageSizeName,
                              strnlen(header.cupsPageSizeName, sizeof header.cupsPageSizeName));
  checked.stated = {Millimetres::from_dots(page.width, dpi), Millimetres::from_dots(page.height, dpi),
                    name.starts_with("Custom")};
}

}  // namespace

RasterHeader check_raster_header(const cups_page_header2_t& header, const Model& model) {
  check_extent(header, model);
  if (header.NumCopies > most_copies) {
    throw Error("The job asks for ", header.NumCopies, " copies; the limit is ", most_copies, ".");
  }
  RasterHeader checked{.width = static_cast<int>(header.cupsWidth),
                       .height = static_cast<int>(header.cupsHeight),
                       .high_resolution = model.has(Feature::high_resolution) &&
                                          header.HWResolution[1] == 2 * header.HWResolution[0] &&
                                          header.HWResolution[0] == static_cast<unsigned>(model.head.dpi),
                       .copies = std::max(static_cast<int>(header.NumCopies), 1)};
  read_pixel_format(header, checked);
  read_geometry(header, model.head.dpi, checked);
  return checked;
}

}  // namespace brlabel
