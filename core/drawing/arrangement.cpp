#include "core/drawing/arrangement.hpp"

#include "core/drawing/symbol_marks.hpp"
#include "core/drawing/text_fitting.hpp"

namespace brlabel::drawing {
namespace {

// Any scanner reads modules of this size.
constexpr Millimetres easy_module{0.25};
constexpr Millimetres easy_text = Millimetres::from_points(9);

// Items that move together. Their boxes are measured from its corner.
struct Group {
  Size size;
  Size clear;  // to be left blank beside and above it
  std::vector<Item> items;
  std::optional<double> share;  // of a group that takes up spare width: where in it it stands

  void move(double x, double y) {
    for (Item& item : items) item.box = item.box.moved(x, y);
  }
};

Group group_of(Item item, Size clear = {}) {
  Group group{item.box.size(), clear};
  group.items.push_back(std::move(item));
  return group;
}

enum class Stacking : std::uint8_t { beside, below };

double along(Size size, Stacking stacking) { return stacking == Stacking::beside ? size.width : size.height; }
Size with(Size size, Stacking stacking, double length) {
  return stacking == Stacking::beside ? Size{length, size.height} : Size{size.width, length};
}

struct Plan {
  Stacking others;  // where the picture and the matrices go, from the text
  Stacking bars;
};

class Arranger {
 public:
  Arranger(const Content& content, const Room& room, double largest_text, Typesetter& typesetter)
      : content_(content),
        room_(room),
        largest_text_(largest_text),
        typesetter_(typesetter),
        gap_(std::clamp(0.09 * std::min(room.size.width, room.size.height), dots(1.2_mm), dots(3_mm))) {}

  std::optional<Arrangement> follow(Plan plan) {
    Size left = room_.size;
    const int others = static_cast<int>(content_.matrices.size()) + (content_.picture ? 1 : 0);
    std::vector<Group> bars;
    for (const Symbol& symbol : content_.bars) {
      std::optional<Group> group = bars_group(symbol, plan.bars, others > 0 || content_.unwrapped);
      if (!group) return std::nullopt;
      take(left, bars.emplace_back(std::move(*group)), plan.bars);
    }
    // With text, the others share less than half of the room; without, all of it.
    const double share = content_.unwrapped ? (others > 1 ? 0.6 : 0.46) : 1;
    const double each = (along(left, plan.others) * share - dots(3_mm) * (others - 1)) / std::max(others, 1);
    std::vector<Group> row;
    if (content_.picture) {
      take(left, row.emplace_back(picture_group(with(left, plan.others, each))), plan.others);
    }
    const auto text_position = std::ssize(row);
    auto matrices_left = static_cast<double>(content_.matrices.size());
    for (const Symbol& symbol : content_.matrices) {
      // A dense code may take more than its share.
      const Dots usual = largest_module(symbol, with(left, plan.others, each), dots(2_mm));
      const Size most = with(left, plan.others,
                             along(left, plan.others) * (content_.unwrapped ? 0.7 : 1) / matrices_left--);
      const Dots module = std::max(usual, largest_module(symbol, most, dots(easy_module) + 0.5));
      if (module == 0) return std::nullopt;
      take(left, row.emplace_back(symbol_group(symbol, {module, symbol.height(module)})), plan.others);
    }
    if (content_.unwrapped && std::min(left.width, left.height) < 1) return std::nullopt;
    if (content_.unwrapped) row.insert(row.begin() + text_position, text_group(left));
    const bool alone_across = bars.empty() || plan.bars == Stacking::below;
    std::vector<Group> all;
    if (!row.empty()) all.push_back(lined_up(std::move(row), plan.others, alone_across));
    std::move(bars.begin(), bars.end(), std::back_inserter(all));
    return centred(lined_up(std::move(all), plan.bars, /*spans=*/true));
  }

 private:
  double dots(Millimetres length) const { return length.exact_dots(room_.dpi); }

  double gap_beside(const Group& group, Stacking stacking) const {
    return std::max(stacking == Stacking::beside ? std::max(gap_, dots(2.2_mm)) : 0.7 * gap_,
                    along(group.clear, stacking));
  }

  void take(Size& left, const Group& group, Stacking stacking) const {
    left = with(left, stacking,
                along(left, stacking) - along(group.size, stacking) - gap_beside(group, stacking));
  }

  // Above and below them, or they would merge with a dark ground.
  double rim_of_bars() const { return content_.on_dark ? std::round(dots(0.7_mm)) : 0; }

  // The part of the quiet zone that the label's own border does not give.
  Size margin_of(const Symbol& symbol, Dots module) const {
    const double quiet = symbol.quiet_zone * module;
    const double border = symbol.is_retail() ? 0 : room_.border.width;
    return {std::ceil(std::max(quiet - border, 0.0)),
            symbol.is_matrix() ? std::ceil(std::max(quiet - room_.border.height, 0.0)) : rim_of_bars()};
  }

  // 0 if none fits.
  Dots largest_module(const Symbol& symbol, Size room, double most) const {
    const Dots least = symbol.is_matrix() && room_.dpi < 300 ? 1 : 2;
    const double bound = std::min(std::max(most, 2.0), room.width / symbol.width(2) * 2 + 1);
    for (auto module = static_cast<Dots>(bound); module >= least; --module) {
      const Size margin = margin_of(symbol, module);
      if (symbol.height(module) + 2 * margin.height <= room.height &&
          symbol.width(module) + 2 * margin.width <= room.width) {
        return module;
      }
    }
    return 0;
  }

  Group symbol_group(const Symbol& symbol, const SymbolStyle& style) {
    const Size margin = margin_of(symbol, style.module);
    const double quiet = symbol.quiet_zone * style.module;
    Item item{{0, 0, symbol.width(style.module) + 2 * margin.width, style.height + 2 * margin.height}};
    item.hides_ground = content_.on_dark;
    add_symbol(item, symbol, style, nearest(margin.width), nearest(margin.height), typesetter_);
    finest_module_ = finest_module_ == 0 ? style.module : std::min(finest_module_, style.module);
    return group_of(std::move(item), {quiet - margin.width, symbol.is_matrix() ? quiet - margin.height : 0});
  }

  std::optional<Group> bars_group(const Symbol& symbol, Stacking stacking, bool in_company) {
    const auto count = static_cast<double>(content_.bars.size());
    const bool is_beside = (in_company || count > 1) && stacking == Stacking::beside;
    const double whole = room_.size.height;
    const double gaps = is_beside ? 0 : gap_ * (count - 1);
    const double for_all = in_company && !is_beside ? std::min((count > 1 ? 0.7 : 0.52) * whole,
                                                               std::max(dots(14_mm) * count, 0.3 * whole))
                                                    : whole;
    const double height =
        std::min((for_all - gaps) / (is_beside ? 1 : count), in_company && !is_beside ? whole : dots(22_mm)) -
        2 * rim_of_bars();
    const double widest = dots(room_.open_width || is_beside ? 0.36_mm : 0.52_mm);
    const Dots module =
        largest_module(symbol, {room_.size.width * (is_beside ? 0.7 / count : 1), height}, widest);
    if (module == 0 || height < dots(2.5_mm)) return std::nullopt;
    const double caption = std::min(0.27 * height, dots(Millimetres::from_points(10)));
    // Below this the digits cannot be read, and the bars need the height.
    const bool has_caption = content_.caption && caption >= dots(Millimetres::from_points(4.5));
    return symbol_group(symbol, {module, static_cast<Dots>(height), has_caption ? caption : 0});
  }

  Group picture_group(Size room) const {
    const Size pixels = content_.picture->pixels();
    const double scale = std::min(room.width / pixels.width, room.height / pixels.height);
    const Area area{0, 0, std::max(std::floor(pixels.width * scale), 1.0),
                    std::max(std::floor(pixels.height * scale), 1.0)};
    return group_of(
        {.box = area, .marks = {PlacedPicture{content_.picture, area}}, .hides_ground = content_.on_dark});
  }

  FittedText fitted_text(Size room) {
    const Block& typed = *content_.unwrapped;
    const double most = content_.size.value_or(largest_text_);
    FittedText fitted{typed, std::min(most, size_to_fit(typed, room))};
    // Lines that the user broke are kept for longer than a single one.
    const double wraps_below =
        content_.size.value_or(dots(Millimetres::from_points(typed.lines.size() > 1 ? 11 : 24)));
    if (fitted.size < std::min(wraps_below, most)) {
      FittedText wrapped =
          wrap_to_fit(typesetter_, content_.text, typed, room, {most, dots(Millimetres::from_points(6))});
      if (wrapped.size > fitted.size * (content_.size ? 1 : 1.15)) fitted = std::move(wrapped);
    }
    // In steps of 2 %, so that a long run needs few sizes of each glyph.
    if (fitted.size < most) fitted.size = std::pow(1.02, std::floor(std::log(fitted.size) / std::log(1.02)));
    return fitted;
  }

  // The size does not depend on which letters there are, but the centring does: it goes by the ink.
  Group text_group(Size room) {
    constexpr double capital_height = 0.69;
    const auto [block, size, breaks_word] = fitted_text(room);
    breaks_word_ = breaks_word;
    text_size_ = size;
    Item item;
    add_lines(item, block, size, {0, 0, block.size.width * size, content_.share});
    const Line& first = block.lines.front();
    const Line& last = block.lines.back();
    const double top =
        first.baseline + std::min(first.ink.top, -capital_height * content_.text.runs.front().size);
    const double bottom = last.baseline + std::max(last.ink.bottom(), 0.0);
    const Area ink = item.ink().value_or(Area{});
    // Italics lean out of their line, and must not lean off the label.
    const double squeeze = std::min(room.width / std::max(ink.width, 1.0), 1.0);
    for (Mark& mark : item.marks) {
      auto& line = std::get<Lettering>(mark);
      line.origin = {(line.origin.x - ink.left) * squeeze, line.origin.y - top * size};
      line.stretch = squeeze;
    }
    item.box = {0, 0, ink.width * squeeze, (bottom - top) * size};
    Group group = group_of(std::move(item));
    group.share = content_.share;
    return group;
  }

  // If it `spans` the room, the text takes up the spare width, and the codes keep their place in a run.
  Group lined_up(std::vector<Group> groups, Stacking stacking, bool spans) const {
    Group all;
    std::vector<double> starts;
    for (std::size_t index = 0; index < groups.size(); ++index) {
      const Group& group = groups[index];
      const double gap =
          index == 0 ? 0 : std::max(gap_beside(groups[index - 1], stacking), gap_beside(group, stacking));
      starts.push_back(along(all.size, stacking) + gap);
      all.size =
          with({std::max(all.size.width, group.size.width), std::max(all.size.height, group.size.height)},
               stacking, starts.back() + along(group.size, stacking));
      all.clear = {std::max(all.clear.width, group.clear.width),
                   std::max(all.clear.height, group.clear.height)};
      if (group.share) all.share = group.share;
    }
    const double width = room_.open_width ? std::max(room_.least_width, all.size.width) : room_.size.width;
    const double spare = spans && all.share ? width - all.size.width : 0;
    all.size.width += spare;
    double pushed = 0;
    for (std::size_t index = 0; index < groups.size(); ++index) {
      Group& group = groups[index];
      if (stacking == Stacking::beside) {
        group.move(starts[index] + pushed + spare * group.share.value_or(0),
                   (all.size.height - group.size.height) / 2);
        if (group.share) pushed = spare;
      } else {
        group.move((all.size.width - group.size.width) * content_.share, starts[index]);
      }
      std::move(group.items.begin(), group.items.end(), std::back_inserter(all.items));
    }
    return all;
  }

  std::optional<Arrangement> centred(Group all) const {
    if (all.size.width > room_.size.width + 1 || all.size.height > room_.size.height + 1) return std::nullopt;
    const Size size{room_.open_width ? all.size.width : room_.size.width,
                    room_.open_height ? all.size.height : room_.size.height};
    all.move((size.width - all.size.width) / 2, (size.height - all.size.height) / 2);
    return Arrangement{size, std::move(all.items), text_size_, finest_module_, breaks_word_};
  }

  const Content& content_;
  const Room& room_;
  double largest_text_;
  Typesetter& typesetter_;
  double gap_;
  double text_size_ = 0;
  Dots finest_module_ = 0;
  bool breaks_word_ = false;
};

// 1 when both text and codes are easy to read, and otherwise how near the worse of them comes.
double ease_of(const Arrangement& arrangement, int dpi) {
  const double text = arrangement.text_size / easy_text.exact_dots(dpi);
  const double code = 1.0 * arrangement.finest_module / easy_module.dots(dpi);
  return std::min({1.0, text > 0 ? text : 1, code > 0 ? code : 1}) / (arrangement.breaks_word ? 2 : 1);
}

}  // namespace

bool reads_better(const Arrangement& a, const Arrangement& b, int dpi) {
  const double difference = ease_of(a, dpi) - ease_of(b, dpi);
  if (std::abs(difference) > 0.05) return difference > 0;
  return a.text_size * std::max(a.finest_module, 1) + a.finest_module >
         b.text_size * std::max(b.finest_module, 1) + b.finest_module;
}

std::optional<Arrangement> arrange(const Content& content, const Room& room, double largest_text,
                                   Typesetter& typesetter) {
  const auto opposite = [](Stacking stacking) {
    return stacking == Stacking::beside ? Stacking::below : Stacking::beside;
  };
  const bool has_strip =
      any_of(content.matrices, [](const Symbol& symbol) { return symbol.width(1) > 2 * symbol.height(1); });
  const bool is_low = room.size.height < Millimetres{11}.exact_dots(room.dpi);
  const bool is_wide = room.size.width >= 1.2 * room.size.height && (is_low || !has_strip);
  const Plan usual{is_wide ? Stacking::beside : Stacking::below, is_low ? Stacking::beside : Stacking::below};
  std::vector<Plan> plans{usual};
  if (!content.bars.empty()) plans.push_back({usual.others, opposite(usual.bars)});
  if (content.picture || !content.matrices.empty()) plans.push_back({opposite(usual.others), usual.bars});
  std::optional<Arrangement> best;
  for (const Plan plan : plans) {
    std::optional<Arrangement> tried = Arranger(content, room, largest_text, typesetter).follow(plan);
    if (tried && (!best || ease_of(*tried, room.dpi) > 1.1 * ease_of(*best, room.dpi))) {
      best = std::move(tried);
    }
    if (best && ease_of(*best, room.dpi) == 1) break;
  }
  return best;
}

}  // namespace brlabel::drawing
