#include <glib.h>

#include <utility>

#include "core/base/unicode.hpp"
#include "core/drawing/text_fitting.hpp"
#include "core/readers/lbx/objects.hpp"

namespace brlabel::lbx {
namespace {

struct SizedText {
  drawing::Text text;
  double size = 0;  // of its largest run, as saved
  bool filled = false;
};

// An accent stays with its letter.
std::string stacked(std::string_view text, bool& is_first) {
  std::string column;
  while (const std::optional<char32_t> character = take_character(text)) {
    if (g_unichar_iszerowidth(*character) == 0 && !std::exchange(is_first, false)) column += '\n';
    if (*character != '\n') column += to_utf8(*character);
  }
  return column.append(text);
}

// A value takes the style that the text starts in.
SizedText text_with(const Object& object, const Values& values) {
  const auto& saved = std::get<TextObject>(object.content);
  const auto value_of = [&](const std::optional<std::size_t>& slot) {
    return slot && !values.empty() ? values[*slot] : std::nullopt;
  };
  SizedText result{{{}, saved.letter_spacing, saved.line_gap, true}};
  const std::optional<std::string> whole = value_of(object.slot);
  bool is_first = true;
  for (const Segment& segment : saved.segments) {
    drawing::Run& run = result.text.runs.emplace_back(segment.run);
    if (const std::optional<std::string> value = whole ? whole : value_of(segment.slot)) {
      run.text = *value;
      result.filled = true;
    }
    if (saved.upright) run.text = stacked(run.text, is_first);
    result.size = std::max(result.size, run.size);
    if (whole) break;
  }
  for (drawing::Run& run : result.text.runs) run.size /= result.size;
  if (saved.upright) result.text.line_gap = std::exchange(result.text.letter_spacing, 0);
  return result;
}

bool follows_width(const TextObject& text) {
  return text.fitting == Fitting::free || (text.fitting == Fitting::auto_length && !text.upright);
}

bool follows_height(const TextObject& text) {
  return text.fitting == Fitting::free ||
         text.fitting == (text.upright ? Fitting::auto_length : Fitting::long_text);
}

// Where the editor keeps a box that grows sideways: by its anchor, unless its text is set against another
// side.
drawing::Point anchor_of(const Object& object, const TextObject& text) {
  drawing::Point anchor = object.anchor;
  const bool by_alignment = text.share.x == 1 || text.fitting == Fitting::auto_length;
  if (object.item.turn == Turn::none && anchor.x == 0 && by_alignment) anchor.x = text.share.x;
  return anchor;
}

drawing::FittedText fitted_to(Size room, double most, const drawing::Text& text, const TextObject& style,
                              drawing::Typesetter& typesetter) {
  drawing::FittedText fitted{typesetter.set(text), most};
  const bool is_too_wide = fitted.block.size.width * most > room.width;
  if (style.wraps && is_too_wide && style.shrinks) {
    fitted = wrap_to_fit(typesetter, text, fitted.block, room, {most, 0.6 * most});
  } else if (style.wraps && is_too_wide) {
    fitted.block = typesetter.set(text, drawing::Wrap{room.width / most, true});
  } else if (style.shrinks) {
    fitted.size = std::min(most, size_to_fit(fitted.block, room));
  }
  // A long run then needs few sizes of each glyph.
  constexpr double size_step = 0.25;
  if (fitted.size < most) fitted.size = std::max(std::floor(fitted.size / size_step), 1.0) * size_step;
  return fitted;
}

}  // namespace

void match_saved_box(Object& object, drawing::Typesetter& typesetter) {
  auto& text = std::get<TextObject>(object.content);
  if (!text.upright && !text.substitute && !text.stretched) return;
  const SizedText saved = text_with(object, {});
  const drawing::Block block = typesetter.set(saved.text);
  const Size box = object.item.box.size().turned(object.item.turn);
  if (block.size.width <= 0 || box.width <= 0) return;
  if (text.upright) {
    const double gaps = static_cast<double>(block.lines.size()) - 1;
    if (follows_height(text) && gaps > 0) {
      text.letter_spacing += std::clamp((box.height / saved.size - block.size.height) / gaps, -0.4, 0.4);
    }
    return;
  }
  const double fills_box = box.width / (block.size.width * saved.size);
  // A box that follows its text gives the width; any other gives a bound, if the text cannot have wrapped.
  const bool was_unwrapped = !text.wraps || box.height < (block.size.height + 0.8) * saved.size;
  if (follows_width(text) || (text.stretched && !text.wraps)) {
    text.stretch = text.stretched ? std::clamp(fills_box, 0.1, 10.0) : std::clamp(fills_box, 0.55, 1.15);
  } else if (was_unwrapped && (text.shrinks || text.clips)) {
    text.stretch = std::clamp(fills_box, std::min(0.7, text.stretch), text.stretch);
  }
}

void squeeze_into(drawing::Item& item, const Area& page) {
  constexpr double narrowest = 0.6;
  const auto back = static_cast<Turn>((4 - static_cast<int>(item.turn)) % 4);
  const Area room = page.moved(-item.box.left, -item.box.top).turned(back, item.box.size());
  for (drawing::Mark& mark : item.marks) {
    auto* const line = std::get_if<drawing::Lettering>(&mark);
    if (line == nullptr) continue;
    const Area ink = drawing::Item{.marks = {*line}}.ink().value_or(Area{});
    const double left = std::max(ink.left, room.left);
    const double factor = (std::min(ink.right(), room.right()) - left) / std::max(ink.width, 1.0);
    if (factor >= 1 || factor < narrowest) continue;
    line->origin.x = left + (line->origin.x - ink.left) * factor;
    line->stretch *= factor;
  }
}

drawing::Item text_item(const Object& object, const Values& values, drawing::Typesetter& typesetter) {
  constexpr double unbounded = 1e7;
  const auto& style = std::get<TextObject>(object.content);
  const auto [text, saved_size, filled] = text_with(object, values);
  const Size box = object.item.box.size().turned(object.item.turn);
  // Saved lengths are rounded, and that must not wrap or shrink a text that fitted.
  const double slack = filled ? 1.002 : 1.01;
  const Size room{follows_width(style) ? unbounded : box.width * slack / style.stretch,
                  follows_height(style) ? unbounded : box.height * slack};
  const double most = filled && style.shrinks ? std::max(saved_size, style.chosen_size) : saved_size;
  drawing::FittedText fitted = fitted_to(room, most, text, style, typesetter);
  const Size used{fitted.block.size.width * fitted.size * style.stretch,
                  fitted.block.size.height * fitted.size};
  const Size size{filled && follows_width(style) ? used.width : box.width,
                  filled && follows_height(style) ? used.height : box.height};
  drawing::Item item = resized(object, size, anchor_of(object, style));
  item.clips = style.clips;
  if (object.border) {
    drawing::Shape border = *object.border;
    border.area = {0, 0, size.width, size.height};
    item.marks.emplace_back(std::move(border));
  }
  if (style.spreads) {
    for (drawing::Line& line : fitted.block.lines) line.spread_to(size.width / fitted.size / style.stretch);
  }
  // In upright text the two alignments change places.
  const drawing::Point share = style.upright ? drawing::Point{0.5, style.share.x} : style.share;
  const double spare_height =
      style.clips ? std::max(size.height - used.height, 0.0) : size.height - used.height;
  add_lines(item, fitted.block, fitted.size, {0, spare_height * share.y, size.width, share.x}, style.stretch);
  return item;
}

}  // namespace brlabel::lbx
