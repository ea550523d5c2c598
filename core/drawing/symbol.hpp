#pragma once

#include <string>
#include <vector>

#include "core/base/units.hpp"
#include "core/drawing/barcode_kinds.hpp"

namespace brlabel::drawing {

struct SymbolFormat {
  double wide_ratio = 2.5;   // of Code 39, ITF and Codabar
  bool check_digit = false;  // for those three, where it is optional
  int error_level = 0;       // QR: 1 to 4 for L, M, Q and H; 0 leaves it to the kind
  int version = 0;           // QR: the least
  int columns = 0;           // of the stacked kinds
  double row_height = 3;     // of PDF417, in modules
  bool oblong = false;       // lets a Data Matrix be so
};

// A barcode in modules.
struct Symbol {
  struct Row {
    std::vector<int> widths;  // a bar, a space, a bar ...
    double height = 0;        // 0 for a row that takes whatever height there is
  };

  BarcodeKind kind = BarcodeKind::code128;
  std::vector<Row> rows;
  std::string caption;
  double wide_ratio = 0;  // 0 unless every element is either narrow or wide
  int quiet_zone = 0;

  // It has a height of its own, and a quiet zone on all four sides.
  bool is_matrix() const;
  // EAN and UPC, whose digits stand between the guard bars and beside them.
  bool is_retail() const;
  Dots element(int modules, Dots module) const;
  Dots width(Dots module) const;
  // Of the rows that have one.
  Dots height(Dots module) const;
};

// Throws Error for data that the kind cannot hold as it is.
Symbol encode_symbol(BarcodeKind kind, const std::string& data, const SymbolFormat& format = {});
inline constexpr std::size_t ean13_digits = 13;
// With the right check digit as the last.
bool is_ean13(std::string_view data);

}  // namespace brlabel::drawing
