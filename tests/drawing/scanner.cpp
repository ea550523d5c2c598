#include "tests/drawing/made.hpp"
#include "tests/support/zxing.hpp"

namespace brlabel::test {

std::string scanned(const Label& label) {
  using Format = ZXing::BarcodeFormat;
  const std::vector<std::string> usual = read_barcodes(label);
  if (!usual.empty()) return join(usual, "|");
  const Scan scan(label);
  for (const Format format : {Format::Code39, Format::EAN13, Format::EAN8, Format::UPCE, Format::ITF,
                              Format::Codabar, Format::DataMatrix, Format::PDF417}) {
    const auto result = scan.one(format);
    if (result.isValid()) return result.text();
  }
  return "";
}

}  // namespace brlabel::test
