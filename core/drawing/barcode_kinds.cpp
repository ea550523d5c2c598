#include "core/drawing/barcode_kinds.hpp"

#include <array>

#include "core/base/text.hpp"
#include "core/drawing/text_label.hpp"

namespace brlabel {
namespace {

// In the order of BarcodeKind.
constexpr auto barcode_names = std::to_array<BarcodeNames>({
    {"code128", "Code 128"},
    {"code39", "Code 39"},
    {"ean13", "EAN-13"},
    {"ean8", "EAN-8"},
    {"upca", "UPC-A"},
    {"upce", "UPC-E"},
    {"itf", "ITF"},
    {"codabar", "Codabar"},
    {"gs1-128", "GS1-128"},
    {"qr", "QR code"},
    {"datamatrix", "Data Matrix"},
    {"pdf417", "PDF417"},
    {"micro-qr", "Micro QR code"},
    {"micro-pdf417", "MicroPDF417"},
    {"aztec", "Aztec code"},
    {"databar", "GS1 DataBar"},
    {"databar-stacked", "GS1 DataBar Stacked"},
    {"databar-limited", "GS1 DataBar Limited"},
    {"databar-expanded", "GS1 DataBar Expanded"},
    {"databar-expanded-stacked", "GS1 DataBar Expanded Stacked"},
});
constexpr std::size_t typed_barcode_kinds = static_cast<std::size_t>(BarcodeKind::pdf417) + 1;

}  // namespace

BarcodeNames names_of(BarcodeKind kind) { return barcode_names.at(static_cast<std::size_t>(kind)); }

std::optional<BarcodeKind> find_barcode_kind(std::string_view word) {
  for (std::size_t index = 0; index < typed_barcode_kinds; ++index) {
    if (bare_word(barcode_names[index].word) == bare_word(word)) return static_cast<BarcodeKind>(index);
  }
  return std::nullopt;
}

std::vector<std::string> barcode_kind_names() {
  std::vector<std::string> words(typed_barcode_kinds);
  for (std::size_t index = 0; index < words.size(); ++index) words[index] = barcode_names[index].word;
  return words;
}

}  // namespace brlabel
