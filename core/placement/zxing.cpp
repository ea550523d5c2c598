// ZXing 1.4 otherwise warns that its results will become UTF-8.
#define ZX_USE_UTF8
#include <ZXing/ReadBarcode.h>

#include "core/base/module.hpp"
#include "core/placement/barcode_reader.hpp"

namespace brlabel {
namespace {

#if __has_include(<ZXing/ReaderOptions.h>)
using ReaderOptions = ZXing::ReaderOptions;
#else
using ReaderOptions = ZXing::DecodeHints;
#endif

std::optional<BarcodeReading> read_barcode_in(const GreyImage& image, bool has_bars) {
  using Format = ZXing::BarcodeFormat;
  ReaderOptions options;
  // From ZXing 3 on, the type of such a list depends on its length.
  const ZXing::BarcodeFormats bars = Format::Code128 | Format::Code39 | Format::Code93 | Format::Codabar |
                                     Format::ITF | Format::EAN13 | Format::EAN8 | Format::UPCA | Format::UPCE;
  const ZXing::BarcodeFormats matrices = Format::QRCode | Format::DataMatrix | Format::Aztec | Format::PDF417;
  options.setFormats(has_bars ? bars : matrices);
  options.setBinarizer(ZXing::Binarizer::FixedThreshold);
  options.setTryHarder(true);
  options.setTryRotate(true);
  // ZXing 1.4 fails an assertion of its own when it compares the finds of two passes.
  options.setTryDownscale(false);
  const int stride = static_cast<int>(image.row(1) - image.row(0));
  const auto result = ZXing::ReadBarcode(
      ZXing::ImageView(image.row(0), image.width(), image.height(), ZXing::ImageFormat::Lum, stride),
      options);
  if (!result.isValid()) return std::nullopt;
  return BarcodeReading{ZXing::ToString(result.format()), result.text()};
}

}  // namespace

BRLABEL_MODULE(zxing, ReadBarcodeIn, read_barcode_in);

}  // namespace brlabel
