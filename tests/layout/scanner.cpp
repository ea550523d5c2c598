// ZXing 1.4 otherwise warns that its results will become UTF-8.
#define ZX_USE_UTF8
#include <ZXing/ReadBarcode.h>

#include "tests/layout/made.hpp"

namespace brlabel::test {

std::string scanned(const Label& label) {
  using Format = ZXing::BarcodeFormat;
  const std::vector<std::string> usual = read_barcodes(label);
  if (!usual.empty()) return join(usual, "|");
  const Bitmap& dots = label.black;
  const int side = label.medium.side_margin().dots(label.medium.dpi);
  const int end = label.medium.end_margin().dots(label.medium.dpi);
  const int width = dots.width() + 2 * side;
  const int height = dots.height() + 2 * end;
  Bytes pixels(static_cast<std::size_t>(width) * height, 255);
  for (Dots y = 0; y < dots.height(); ++y) {
    for (Dots x = 0; x < dots.width(); ++x) pixels[(y + end) * width + x + side] = dots.get(x, y) ? 0 : 255;
  }
  ZXing::DecodeHints hints;
  hints.setTryHarder(true).setTryRotate(true).setTryDownscale(false);
  for (const Format format : {Format::Code39, Format::EAN13, Format::EAN8, Format::UPCE, Format::ITF,
                              Format::Codabar, Format::DataMatrix, Format::PDF417}) {
    const ZXing::Result result =
        ZXing::ReadBarcode({pixels.data(), width, height, ZXing::ImageFormat::Lum}, hints.setFormats(format));
    if (result.isValid()) return result.text();
  }
  return "";
}

}  // namespace brlabel::test
