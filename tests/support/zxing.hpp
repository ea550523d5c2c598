#pragma once

// ZXing 1.4 otherwise warns that its results will become UTF-8.
#define ZX_USE_UTF8
#include <ZXing/ReadBarcode.h>

#include "core/image/label.hpp"

namespace brlabel::test {

#if __has_include(<ZXing/ReaderOptions.h>)
using ScanOptions = ZXing::ReaderOptions;
#else
using ScanOptions = ZXing::DecodeHints;
#endif

// A label before a scanner, with its real border as the only quiet zone.
class Scan {
 public:
  explicit Scan(const Label& label) {
    const int side = label.medium.side_margin().dots(label.medium.dpi);
    const int end = label.medium.end_margin().dots(label.medium.dpi);
    width_ = label.black.width() + 2 * side;
    height_ = label.black.height() + 2 * end;
    pixels_.assign(static_cast<std::size_t>(width_) * height_, 255);
    for (Dots y = 0; y < label.black.height(); ++y) {
      for (Dots x = 0; x < label.black.width(); ++x) {
        pixels_[(y + end) * width_ + x + side] = label.black.get(x, y) ? 0 : 255;
      }
    }
  }

  auto one(ZXing::BarcodeFormat format) const { return ZXing::ReadBarcode(image(), options(format)); }
  auto all(ZXing::BarcodeFormat format) const { return ZXing::ReadBarcodes(image(), options(format)); }

 private:
  ZXing::ImageView image() const { return {pixels_.data(), width_, height_, ZXing::ImageFormat::Lum}; }

  static ScanOptions options(ZXing::BarcodeFormat format) {
    // ZXing 1.4 fails an assertion of its own when it compares the finds of a second, downscaled pass.
    return ScanOptions().setTryHarder(true).setTryRotate(true).setTryDownscale(false).setFormats(format);
  }

  int width_;
  int height_;
  Bytes pixels_;
};

}  // namespace brlabel::test
