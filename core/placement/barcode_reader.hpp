#pragma once

#include <optional>
#include <string>

#include "core/image/grey_image.hpp"

namespace brlabel {

struct BarcodeReading {
  std::string kind;
  std::string text;

  bool operator==(const BarcodeReading&) const = default;
};

// A barcode on a scaled page that the user should know of.
struct WeakBarcode {
  enum class Fault : std::uint8_t {
    lost,    // it reads on the page, and not on the label
    fine,    // it reads, but its modules are under two dots
    unread,  // it is seen, and does not read on the page itself
  };

  Fault fault = Fault::lost;
  BarcodeReading reading;
  Millimetres left;  // on the page
  Millimetres top;
};

// The entry of the module "zxing". The image holds one symbol, and is read as a threshold would print it.
using ReadBarcodeIn = std::optional<BarcodeReading> (*)(const GreyImage& image, bool has_bars);

}  // namespace brlabel
