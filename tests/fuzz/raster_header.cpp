#include "core/readers/raster_header.hpp"
#include "core/printing/roll_choice.hpp"
#include "tests/fuzz/fuzz.hpp"

// The input flips bits of a sound header. What passes must be placeable.
void brlabel::fuzz::take(ByteView input) {
  const Model& model = take_model(input);
  cups_page_header2_t raw{.HWResolution = {300, 300},
                          .cupsWidth = 696,
                          .cupsHeight = 300,
                          .cupsBitsPerColor = 8,
                          .cupsBitsPerPixel = 8,
                          .cupsBytesPerLine = 696};
  const auto overwrite = [&](auto& field) {
    const std::size_t size = std::min(sizeof field, input.size());
    for (std::size_t i = 0; i < size; ++i) reinterpret_cast<std::uint8_t*>(&field)[i] ^= input[i];
    input = input.subspan(size);
  };
  [&](auto&... fields) { (overwrite(fields), ...); }(
      raw.cupsHeight, raw.cupsWidth, raw.cupsBytesPerLine, raw.HWResolution, raw.cupsPageSize,
      raw.cupsImagingBBox, raw.PageSize, raw.ImagingBoundingBox, raw.cupsBitsPerColor, raw.cupsBitsPerPixel,
      raw.NumCopies, raw.cupsPageSizeName);
  const RasterHeader header = check_raster_header(raw, model);
  require(header.width > 0 && header.height > 0 && std::int64_t{header.width} * header.height < 100'000'000);
  const PrintSettings settings{.roll = default_tape(model).name};
  const Target target =
      RollChoice(model, settings, [](const auto&) { return std::nullopt; }, {}).for_raster(header.stated);
  // Few pixels on the same area reach the same arithmetic sooner.
  GreyImage image = GreyImage::blank(3, 3);
  image.row(1)[1] = 0;
  const PixelPage page({image}, header.page, header.drawn);
  // Long labels are placed only; drawing them would slow the search a hundredfold.
  if (place(page.shape(), target.print_area, {}).length > 300) return;
  const Page* const pages = &page;
  JobEncoder(model, {}).add(compose({&pages, 1}, target.medium, target.print_area, {}).label);
}
