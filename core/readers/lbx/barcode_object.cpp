#include "core/base/text.hpp"
#include "core/drawing/symbol_marks.hpp"
#include "core/readers/lbx/objects.hpp"
#include "core/readers/lbx/reading.hpp"

namespace brlabel::lbx {
namespace {

constexpr double linear_margin_points = 18;
constexpr int matrix_margin_modules = 2;

std::optional<BarcodeKind> kind_from(const Element& element) {
  using Kinds = std::map<std::string, BarcodeKind, std::less<>>;
  static const Kinds protocols{{"CODE128", BarcodeKind::code128}, {"CODE39", BarcodeKind::code39},
                               {"EAN13", BarcodeKind::ean13},     {"EAN8", BarcodeKind::ean8},
                               {"UPCA", BarcodeKind::upca},       {"UPCE", BarcodeKind::upce},
                               {"ITF25", BarcodeKind::itf},       {"CODABAR", BarcodeKind::codabar},
                               {"EAN128", BarcodeKind::gs1_128},  {"GS1-128", BarcodeKind::gs1_128},
                               {"QRCODE", BarcodeKind::qr},       {"DATAMATRIX", BarcodeKind::data_matrix},
                               {"PDF417", BarcodeKind::pdf417},   {"AZTEC", BarcodeKind::aztec},
                               {"RSS", BarcodeKind::databar}};
  const auto known = protocols.find(element["barcodeStyle"].word("protocol"));
  if (known == protocols.end()) return std::nullopt;
  const auto model_is = [&](const char* style, std::string_view part) {
    return lower_case(element[style].word("model")).find(part) != std::string::npos;
  };
  if (known->second == BarcodeKind::qr && model_is("qrcodeStyle", "micro")) return BarcodeKind::micro_qr;
  if (known->second == BarcodeKind::pdf417 && model_is("pdf417Style", "micro")) {
    return BarcodeKind::micro_pdf417;
  }
  if (known->second != BarcodeKind::databar) return known->second;
  if (model_is("rssStyle", "limited")) return BarcodeKind::databar_limited;
  const bool is_stacked = model_is("rssStyle", "stacked");
  if (!model_is("rssStyle", "expanded")) {
    return is_stacked ? BarcodeKind::databar_stacked : BarcodeKind::databar;
  }
  return is_stacked ? BarcodeKind::databar_expanded_stacked : BarcodeKind::databar_expanded;
}

Dots whole_dots(double dots) { return std::clamp(static_cast<Dots>(dots + 0.01), 1, 200); }

void read_matrix(const Element& element, const Element& own, const Object& object, BarcodeObject& code) {
  static const std::map<std::string_view, int> levels{{"7%", 1}, {"15%", 2}, {"25%", 3}, {"30%", 4}};
  const bool is_stacked = own.name() == "pdf417Style";
  const double cell = own.dots(is_stacked ? "width" : "cellSize", is_stacked ? 0.8 : 1.6);
  const int margin = element["barcodeStyle"].is("margin") ? matrix_margin_modules : 0;
  code.module = whole_dots(cell);
  code.margin = margin * code.module;
  if (const auto level = levels.find(own.word("eccLevel")); level != levels.end()) {
    code.options.error_level = level->second;
  }
  if (code.kind == BarcodeKind::qr) code.options.version = std::clamp(own.whole("version"), 0, 40);
  code.options.oblong = own.word("model").starts_with("rect");
  if (!is_stacked) return;
  // The saved box tells how many columns the editor chose: each is 17 modules, and the sides take 69.
  const double modules =
      object.item.box.size().turned(object.item.turn).width / std::max(cell, 1.0) - 2 * margin;
  code.options.columns = std::clamp(own.whole("column", nearest((modules - 69) / 17)), 1, 30);
  code.options.row_height = std::clamp(own.number("aspect", 3), 1.0, 10.0);
}

void read_bars(const Element& element, BarcodeObject& code) {
  const Element style = element["barcodeStyle"];
  const double points = style.number("barWidth", 0.8);
  code.module = whole_dots(style.from_points(points));
  // The editor makes 1.2 pt four dots at 300 dpi, though it is five exactly.
  if (code.module == 5 && points == 1.2) code.module = 4;
  code.margin = style.is("margin") ? style.from_points(linear_margin_points) : 0;
  const std::string_view ratio = style.word("barRatio");
  code.options.wide_ratio = ratio == "1:2" ? 2 : ratio == "1:2.5" ? 2.5 : 3;
  code.options.check_digit = style.is("checkDigit");
  code.options.columns = std::clamp(element["rssStyle"].whole("column") / 2, 0, 11);
  if (style.is("zeroFill") && !style.is("autoLengths")) {
    code.padded_length = std::clamp(style.whole("lengths"), 0, 128);
  }
  if (style.is("humanReadable")) code.caption_size = style.from_points(std::clamp(10 * points, 6.0, 12.0));
  const std::string_view alignment = style.word("humanReadableAlignment");
  code.caption_share = alignment == "LEFT" ? 0 : alignment == "RIGHT" ? 1 : 0.5;
  code.spreads_caption = alignment == "JUST";
}

}  // namespace

bool read_barcode(const Element& element, Object& object, Reading& reading) {
  const std::optional<BarcodeKind> kind = kind_from(element);
  if (!kind) {
    reading.note(object, concat("is left out, as brlabel cannot draw the kind ",
                                one_line(element["barcodeStyle"].word("protocol"), 30)));
    return false;
  }
  BarcodeObject code{.kind = *kind,
                     .colour = reading.colour(element["objectStyle"]["pen"], "color", "printColorNumber")};
  std::string saved = element["data"].text();
  if (drawing::Symbol{*kind}.is_matrix()) {
    const char* const own = *kind == BarcodeKind::qr || *kind == BarcodeKind::micro_qr ? "qrcodeStyle"
                            : *kind == BarcodeKind::data_matrix                        ? "datamatrixStyle"
                            : *kind == BarcodeKind::aztec                              ? "aztecStyle"
                                                                                       : "pdf417Style";
    read_matrix(element, element[own], object, code);
    for (std::size_t at = 0; (at = saved.find("\\D\\A", at)) != std::string::npos;) {
      saved.replace(at, 4, "\r\n");
    }
  } else {
    read_bars(element, code);
  }
  object.slot = reading.add_slot(element, names_of(*kind).word, std::move(saved));
  object.content = code;
  return true;
}

drawing::Item barcode_item(const Object& object, std::string value, drawing::Typesetter& typesetter) {
  const auto& code = std::get<BarcodeObject>(object.content);
  if (value.size() < code.padded_length) value.insert(0, code.padded_length - value.size(), '0');
  const drawing::Symbol symbol = encode_symbol(code.kind, value, code.options);
  const Dots margin = nearest(code.margin);
  const Dots top = symbol.is_matrix() ? margin : 0;
  const Dots height = symbol.is_matrix() ? symbol.height(code.module)
                                         : nearest(object.item.box.size().turned(object.item.turn).height);
  drawing::Item item =
      resized(object, {symbol.width(code.module) + 2.0 * margin, height + 2.0 * top}, object.anchor);
  item.hides_ground = code.colour != drawing::Colour::white;
  add_symbol(item, symbol,
             {code.module, height, std::min(code.caption_size, 0.36 * height), code.caption_share,
              code.spreads_caption, code.colour},
             margin, top, typesetter);
  return item;
}

}  // namespace brlabel::lbx
