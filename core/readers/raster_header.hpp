#pragma once

#include <cups/raster.h>

#include "core/base/geometry.hpp"
#include "core/catalog/models.hpp"
#include "core/catalog/stated_size.hpp"

namespace brlabel {

inline constexpr int most_copies = 9999;

// A raster header that has been checked.
struct RasterHeader {
  enum class Pixels : std::uint8_t { one_bit, grey, rgb };

  int width = 0;
  int height = 0;
  std::size_t bytes_per_line = 0;
  Pixels pixels = Pixels::grey;
  bool counts_ink = false;  // the highest value is black, not white
  bool high_resolution = false;
  int copies = 1;
  StatedSize stated;
  Size page;
  Area drawn;
};

// Throws Error for a header that is impossible, in a format we do not read, or larger than the model can use.
RasterHeader check_raster_header(const cups_page_header2_t& header, const Model& model);

}  // namespace brlabel
