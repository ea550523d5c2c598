#include "core/drawing/symbol.hpp"

#include <zint.h>

#include <algorithm>
#include <array>
#include <memory>

#include "core/base/error.hpp"

namespace brlabel::drawing {
namespace {

using Zint = std::unique_ptr<zint_symbol, void (*)(zint_symbol*)>;

struct KindFacts {
  int symbology;
  int quiet_zone;
  std::size_t digits = 0;  // of a retail kind, without the check digit
};

// In the order of BarcodeKind.
constexpr auto kind_facts = std::to_array<KindFacts>({
    {BARCODE_CODE128, 10}, {BARCODE_CODE39, 10},     {BARCODE_EANX, 11, 12},  {BARCODE_EANX, 7, 7},
    {BARCODE_UPCA, 9, 11}, {BARCODE_UPCE, 9, 7},     {BARCODE_C25INTER, 10},  {BARCODE_CODABAR, 10},
    {BARCODE_GS1_128, 10}, {BARCODE_QRCODE, 4},      {BARCODE_DATAMATRIX, 2}, {BARCODE_PDF417, 2},
    {BARCODE_MICROQR, 2},  {BARCODE_MICROPDF417, 2}, {BARCODE_AZTEC, 1},      {BARCODE_DBAR_OMN, 1},
    {BARCODE_DBAR_STK, 1}, {BARCODE_DBAR_LTD, 5},    {BARCODE_DBAR_EXP, 1},   {BARCODE_DBAR_EXPSTK, 1},
});

const KindFacts& facts_of(BarcodeKind kind) { return kind_facts.at(static_cast<std::size_t>(kind)); }

bool is_gs1(BarcodeKind kind) {
  return kind == BarcodeKind::gs1_128 || kind == BarcodeKind::databar_expanded ||
         kind == BarcodeKind::databar_expanded_stacked;
}

[[noreturn]] void refuse_data(BarcodeKind kind, std::string_view data, std::string_view reason) {
  throw Error("\"", one_line(data, 50), "\" is no valid ", names_of(kind).title, "; ", reason, ".");
}

// Zint pads, changes case and picks another kind without a word, and the code would then read as other data.
std::string checked_data(BarcodeKind kind, const std::string& data, const SymbolFormat& format) {
  if (data.empty()) throw Error("The ", names_of(kind).title, " has no data; give it some.");
  if (const std::size_t digits = facts_of(kind).digits; digits > 0) {
    const std::string whole = kind == BarcodeKind::upce && data.size() == 6 ? "0" + data : data;
    if (!all_digits(whole) || whole.size() < digits || whole.size() > digits + 1) {
      refuse_data(kind, data, concat("give ", digits, " digits, or ", digits + 1, " with the check digit"));
    }
    if (kind == BarcodeKind::upce && whole[0] > '1') refuse_data(kind, data, "start it with 0 or 1");
    return whole.substr(0, digits);
  }
  if (kind == BarcodeKind::itf && (!all_digits(data) || (data.size() % 2 == 1) != format.check_digit)) {
    refuse_data(kind, data, concat("give an ", format.check_digit ? "odd" : "even", " number of digits"));
  }
  if (kind == BarcodeKind::code39 &&
      data.find_first_not_of("0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ-. $/+%") != std::string::npos) {
    refuse_data(kind, data, "use capitals, digits, spaces and - . $ / + %, or else Code 128");
  }
  if (kind == BarcodeKind::codabar && data.find_first_of("ABCDabcd") == std::string::npos) {
    return concat('A', data, 'A');
  }
  return data;
}

void set_options(zint_symbol& zint, BarcodeKind kind, std::string& data, const SymbolFormat& format) {
  constexpr int utf8_eci = 26;
  constexpr int level_m = 2;
  zint.symbology = facts_of(kind).symbology;
  zint.input_mode = UNICODE_MODE;
  // Zint would take Latin-1 or Shift JIS without marking it, and scanners would have to guess.
  const bool is_ascii = all_of(data, [](unsigned char byte) { return byte < 0x80; });
  if (!is_ascii && ZBarcode_Cap(zint.symbology, ZINT_CAP_ECI) != 0) zint.eci = utf8_eci;
  if (is_gs1(kind)) {
    zint.input_mode = data.starts_with('[') ? GS1_MODE : GS1_MODE | GS1PARENS_MODE;
    // Without brackets nothing says where an identifier ends, and the digits are encoded as they stand.
    if (data.size() > 2 && all_digits(data.substr(0, 2))) {
      data = concat('[', data.substr(0, 2), ']', data.substr(2));
      zint.input_mode = GS1_MODE | GS1NOCHECK_MODE;
    }
  }
  switch (kind) {
    case BarcodeKind::code39:
    case BarcodeKind::itf:
    case BarcodeKind::codabar: zint.option_2 = format.check_digit ? 1 : 0; break;
    case BarcodeKind::qr:
      zint.option_1 = format.error_level > 0 ? format.error_level : level_m;
      zint.option_2 = format.version;
      break;
    case BarcodeKind::data_matrix: zint.option_3 = format.oblong ? 0 : DM_SQUARE; break;
    case BarcodeKind::pdf417:
    case BarcodeKind::databar_expanded_stacked: zint.option_2 = format.columns; break;
    default: break;
  }
}

// From 2.13 on, zint gives the same warning for a GS1-128 of over 48 characters, which scans, as for wrong
// data. A Data Matrix has no such limit.
bool is_gs1_data(const std::string& data, int input_mode) {
  const Zint zint(ZBarcode_Create(), ZBarcode_Delete);
  if (!zint) throw std::bad_alloc();
  zint->symbology = BARCODE_DATAMATRIX;
  zint->input_mode = input_mode;
  return ZBarcode_Encode(zint.get(), bytes_of(data).data(), static_cast<int>(data.size())) == 0;
}

// "Error 340: Input too long (160 character maximum)"
std::string reason_from(const zint_symbol& zint) {
  const std::string_view text = zint.errtxt;
  const std::size_t colon = text.find(": ");
  const std::string_view reason = colon == std::string_view::npos ? text : text.substr(colon + 2);
  return concat("correct it (", one_line(reason), ')');
}

Symbol::Row row_of(const zint_symbol& zint, int y) {
  Symbol::Row row{{0}};
  for (int x = 0; x < zint.width; ++x) {
    const bool is_bar = (zint.encoded_data[y][x / 8] >> (x % 8) & 1) != 0;
    if (is_bar != (row.widths.size() % 2 == 1)) row.widths.push_back(0);
    ++row.widths.back();
  }
  if (row.widths.size() % 2 == 0) row.widths.pop_back();
  return row;
}

Symbol symbol_from(const zint_symbol& zint, BarcodeKind kind, const std::string& data,
                   const SymbolFormat& format) {
  Symbol symbol{.kind = kind, .caption = data, .quiet_zone = facts_of(kind).quiet_zone};
  const bool is_bracketed = is_gs1(kind) && !all_digits(data.substr(0, 1));
  if (symbol.is_retail() || is_bracketed || kind == BarcodeKind::itf) {
    symbol.caption = reinterpret_cast<const char*>(zint.text);
  }
  if (kind == BarcodeKind::code39 || kind == BarcodeKind::itf || kind == BarcodeKind::codabar) {
    symbol.wide_ratio = format.wide_ratio;
  }
  const bool is_stacked = kind == BarcodeKind::pdf417 || kind == BarcodeKind::micro_pdf417;
  for (int y = 0; y < zint.rows; ++y) {
    Symbol::Row& row = symbol.rows.emplace_back(row_of(zint, y));
    // Stacked DataBar has rows one module high between its rows of bars.
    const bool is_thin = zint.rows > 1 && zint.row_height[y] == 1;
    row.height = is_stacked ? format.row_height : symbol.is_matrix() || is_thin ? 1 : 0;
  }
  return symbol;
}

}  // namespace

bool Symbol::is_matrix() const { return kind >= BarcodeKind::qr && kind <= BarcodeKind::aztec; }

bool Symbol::is_retail() const { return facts_of(kind).digits > 0; }

Dots Symbol::element(int modules, Dots module) const {
  return wide_ratio > 0 && modules > 1 ? nearest(wide_ratio * module) : modules * module;
}

Dots Symbol::width(Dots module) const {
  Dots widest = 0;
  for (const Row& row : rows) {
    Dots sum = 0;
    for (const int modules : row.widths) sum += element(modules, module);
    widest = std::max(widest, sum);
  }
  return widest;
}

Dots Symbol::height(Dots module) const {
  Dots sum = 0;
  for (const Row& row : rows) sum += nearest(row.height * module);
  return sum;
}

Symbol encode_symbol(BarcodeKind kind, const std::string& data, const SymbolFormat& format) {
  std::string input = checked_data(kind, data, format);
  const Zint zint(ZBarcode_Create(), ZBarcode_Delete);
  if (!zint) throw std::bad_alloc();
  set_options(*zint, kind, input, format);
  const int result = ZBarcode_Encode(zint.get(), bytes_of(input).data(), static_cast<int>(input.size()));
  if (result == ZINT_ERROR_TOO_LONG && format.version > 0) {
    SymbolFormat any_size = format;
    any_size.version = 0;
    return encode_symbol(kind, data, any_size);
  }
  if (result >= ZINT_ERROR ||
      (result == ZINT_WARN_NONCOMPLIANT && is_gs1(kind) && !is_gs1_data(input, zint->input_mode))) {
    refuse_data(kind, data, reason_from(*zint));
  }
  Symbol symbol = symbol_from(*zint, kind, data, format);
  if (symbol.is_retail() && data.size() > input.size() && data != symbol.caption) {
    refuse_data(kind, data,
                concat("its check digit would be ", symbol.caption.back(), ", so look for a typo"));
  }
  return symbol;
}

bool is_ean13(std::string_view data) {
  if (data.size() != ean13_digits || !all_digits(data)) return false;
  int sum = 0;
  for (std::size_t index = 0; index < data.size(); ++index) {
    sum += (data[index] - '0') * (index % 2 == 0 ? 1 : 3);
  }
  return sum % 10 == 0;
}

}  // namespace brlabel::drawing
