#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace brlabel {

enum class BarcodeKind : std::uint8_t {
  code128,
  code39,
  ean13,
  ean8,
  upca,
  upce,
  itf,
  codabar,
  gs1_128,
  qr,
  data_matrix,
  pdf417,
  // These come only from layouts.
  micro_qr,
  micro_pdf417,
  aztec,
  databar,
  databar_stacked,
  databar_limited,
  databar_expanded,
  databar_expanded_stacked,
};

struct BarcodeNames {
  std::string_view word;   // as typed: "ean13"
  std::string_view title;  // in a sentence: "EAN-13"
};

BarcodeNames names_of(BarcodeKind kind);
// In any case, and with or without hyphens.
std::optional<BarcodeKind> find_barcode_kind(std::string_view word);

}  // namespace brlabel
