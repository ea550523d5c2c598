#include "core/printing/raster_source.hpp"

#include <array>

#include "core/base/error.hpp"
#include "core/base/interrupt.hpp"

namespace brlabel {

bool RasterSource::print_next() {
  const std::optional<RasterHeader> header = reader_.next_header();
  if (!header) {
    if (number_ > 0 || interrupted()) return false;
    throw Error("The raster has no pages; check that the document has some.");
  }
  if (last_size_ != header->stated) target_ = rolls_.for_raster(header->stated);
  last_size_ = header->stated;
  std::optional<Tones> tones = reader_.read_page(*header, labels_.colours(target_));
  if (!tones) return false;
  const PixelPage page(std::move(*tones), header->page, header->drawn);
  Appearance appearance = labels_.settings().appearance;
  appearance.high_resolution = appearance.high_resolution || header->high_resolution;
  labels_.print(labels_.make(std::array<const Page*, 1>{&page}, target_, appearance, ++number_),
                header->copies > 1 ? header->copies : default_copies_);
  return true;
}

}  // namespace brlabel
