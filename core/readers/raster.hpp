#pragma once

#include <memory>

#include "core/base/file.hpp"
#include "core/image/tones.hpp"
#include "core/readers/raster_header.hpp"

namespace brlabel {

bool looks_like_raster(ByteView file);

class RasterStream;

// Reads CUPS, PWG or Apple raster as it arrives. Both methods throw Error for a damaged stream, and are empty
// after an interrupt.
class RasterReader {
 public:
  RasterReader(ReadBytes read, const Model& model);
  ~RasterReader();

  // Empty at the end of the stream.
  std::optional<RasterHeader> next_header();
  std::optional<Tones> read_page(const RasterHeader& header, Colours colours);

 private:
  ReadBytes read_;
  const Model& model_;
  std::unique_ptr<RasterStream> stream_;
};

}  // namespace brlabel
