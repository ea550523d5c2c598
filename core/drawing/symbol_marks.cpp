#include "core/drawing/symbol_marks.hpp"

namespace brlabel::drawing {
namespace {

// In ems of the caption.
constexpr double caption_height = 1.2;
constexpr double caption_drop = 0.88;

// Digits of a retail code and the modules that they stand under, counted from the first bar.
struct DigitGroup {
  int count;
  int first_module;
};

std::vector<DigitGroup> digit_groups(BarcodeKind kind) {
  switch (kind) {
    case BarcodeKind::ean13: return {{1, -8}, {6, 3}, {6, 50}};
    case BarcodeKind::ean8: return {{4, 3}, {4, 36}};
    case BarcodeKind::upca: return {{1, -8}, {5, 10}, {5, 50}, {1, 96}};
    default: return {{1, -8}, {6, 3}, {1, 51}};
  }
}

constexpr int modules_per_digit = 7;

bool is_guard(const std::vector<DigitGroup>& groups, int module) {
  return none_of(groups, [&](const DigitGroup& group) {
    return module >= group.first_module && module < group.first_module + group.count * modules_per_digit;
  });
}

Bars bars_of(const Symbol& symbol, const SymbolStyle& style, const Rect& at, Dots guard_drop) {
  const auto open_rows = count_if(symbol.rows, [](const Symbol::Row& row) { return row.height == 0; });
  const Dots open_height =
      (at.height - symbol.height(style.module)) / std::max(static_cast<int>(open_rows), 1);
  const std::vector<DigitGroup> groups =
      guard_drop > 0 ? digit_groups(symbol.kind) : std::vector<DigitGroup>();
  Bars bars{.colour = style.colour};
  Dots top = at.top;
  for (const Symbol::Row& row : symbol.rows) {
    const Dots height = row.height > 0 ? nearest(row.height * style.module) : std::max(open_height, 1);
    Dots x = 0;
    bool is_bar = true;
    for (const int modules : row.widths) {
      const Dots width = symbol.element(modules, style.module);
      if (is_bar && width > 0) {
        const Dots drop = guard_drop > 0 && is_guard(groups, x / style.module) ? guard_drop : 0;
        bars.bars.push_back({at.left + x, top, width, height + drop});
      }
      x += width;
      is_bar = !is_bar;
    }
    top += height;
  }
  return bars;
}

// A scanner reads control characters that no font can show.
Line caption_line(std::string caption, Colour colour, Typesetter& typesetter) {
  std::replace_if(
      caption.begin(), caption.end(), [](unsigned char byte) { return byte < ' ' || byte == 0x7F; }, ' ');
  return typesetter.set({{{.text = std::move(caption), .colour = colour}}}).lines.front();
}

}  // namespace

void add_symbol(Item& item, const Symbol& symbol, const SymbolStyle& style, Dots left, Dots top,
                Typesetter& typesetter) {
  constexpr double widest_digit = 11.5;  // an em in modules
  item.module = style.module;
  const Dots width = symbol.width(style.module);
  if (symbol.is_matrix() || style.caption_size <= 0) {
    item.marks.emplace_back(bars_of(symbol, style, {left, top, width, style.height}, 0));
    return;
  }
  double size = std::min(style.caption_size, symbol.is_retail() ? widest_digit * style.module : 1e6);
  const Dots bars_height = style.height - nearest(caption_height * size);
  const double baseline = top + bars_height + caption_drop * size;
  item.marks.emplace_back(
      bars_of(symbol, style, {left, top, width, bars_height}, symbol.is_retail() ? nearest(size / 2) : 0));
  if (!symbol.is_retail()) {
    Line line = caption_line(symbol.caption, style.colour, typesetter);
    size = std::min(size, width / std::max(line.width, 1e-6));
    if (style.spreads_caption) line.spread_to(width / size);
    const double x = left + (width - line.width * size) * style.caption_share;
    item.marks.emplace_back(Lettering{std::move(line), {x, baseline}, size});
    return;
  }
  std::size_t done = 0;
  for (const DigitGroup& group : digit_groups(symbol.kind)) {
    Line line = caption_line(symbol.caption.substr(done, group.count), style.colour, typesetter);
    done += group.count;
    const double room = group.count * modules_per_digit * style.module;
    line.spread_to((room - 2 * style.module) / size);
    const double x = left + group.first_module * style.module + (room - line.width * size) / 2;
    item.marks.emplace_back(Lettering{std::move(line), {x, baseline}, size});
  }
}

}  // namespace brlabel::drawing
