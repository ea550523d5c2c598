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

// The entry of the module "zxing". The image holds one symbol, and is read as a threshold would print it.
using ReadBarcodeIn = std::optional<BarcodeReading> (*)(const GreyImage& image, bool has_bars);

}  // namespace brlabel
