#include "core/base/error.hpp"
#include "core/base/unicode.hpp"
#include "core/drawing/dates.hpp"
#include "core/readers/lbx/reading.hpp"

namespace brlabel::lbx {
namespace {

// Stands in the text for a field inside it.
constexpr char field_mark = '\x7F';

// Windows keeps the pitch in the low bits, and the family in the high.
drawing::FontKind font_kind_from(const Element& font) {
  constexpr int fixed_pitch = 0x01;
  constexpr int roman_family = 0x10;
  const int bits = font.whole("pitchAndFamily");
  if ((bits & 0x03) == fixed_pitch) return drawing::FontKind::monospace;
  return (bits & 0xF0) == roman_family ? drawing::FontKind::serif : drawing::FontKind::sans;
}

Segment span_from(const Element& font_info, Object& object, TextObject& text, Reading& reading) {
  const Element font = font_info["logFont"];
  const Element look = font_info["fontExt"];
  const std::tuple asked{std::string(font.word("name").empty() ? "Arial" : font.word("name")),
                         font.whole("weight", drawing::regular_weight), font.is("italic")};
  auto known = reading.fonts.find(asked);
  if (known == reading.fonts.end()) {
    const auto& [name, weight, italic] = asked;
    known =
        reading.fonts.emplace(asked, drawing::choose_font(name, weight, italic, font_kind_from(font))).first;
    // Windows gives Arial Bold a taller line than the font's own tables do.
    if (reading.is_from_windows && name == "Arial" && known->second.face.weight >= 600) {
      known->second.face.line = drawing::LineMetrics{0.92, 0.224};
    }
  }
  text.substitute = text.substitute || !known->second.same_widths;
  text.stretch = std::min(text.stretch, known->second.stretch);
  text.stretched = text.stretched || font.number("width") != 0;
  const bool is_reversed = look.word("effect") == "REVERSAL";
  text.reversed = text.reversed || is_reversed;
  if (!look.word("effect").empty() && look.word("effect") != "NOEFFECT" && !is_reversed) {
    reading.note(object, "is drawn without its shadow, outline or other effect");
  }
  const bool is_white = is_reversed || (look.word("textColor") == "#FFFFFF" && !reading.ink_is_white);
  return {{.face = known->second.face,
           .size = look.from_points(std::clamp(look.number("size", 10), 0.5, 1000.0)),
           .colour =
               is_white ? drawing::Colour::white : reading.colour(look, "textColor", "textPrintColorNumber"),
           .underline = look.is("underline"),
           .strikeout = look.is("strikeout")}};
}

// The editor counts in UTF-16.
std::string take_characters(std::string_view& text, int count) {
  std::string taken;
  while (count > 0 && !text.empty()) {
    const std::optional<char32_t> character = take_character(text);
    if (!character) {
      throw Error("The layout is damaged (a text is not UTF-8); save it again in P-touch Editor.");
    }
    if (*character == '\r' && text.starts_with('\n')) continue;
    count -= *character > 0xFFFF ? 2 : 1;
    taken += to_utf8(*character);
  }
  return taken;
}

void read_spans(const Element& element, Object& object, TextObject& text, Reading& reading) {
  const std::string data = element["data"].text();
  std::string_view rest = data;
  for (const Element& item : element.children()) {
    if (item.name() != "stringItem") continue;
    const std::string part = take_characters(rest, item.whole("charLen"));
    const Element inner = item["innerObject"]["text"];
    const Element font_info = (inner ? inner["stringItem"] : item)["ptFontInfo"];
    Segment segment =
        span_from(font_info ? font_info : (inner ? inner : element)["ptFontInfo"], object, text, reading);
    segment.run.text = inner ? inner["data"].text() : part;
    if (inner) segment.slot = reading.add_slot(inner, "text", segment.run.text);
    text.segments.push_back(std::move(segment));
  }
  if (text.segments.empty()) text.segments.push_back(span_from(element["ptFontInfo"], object, text, reading));
  if (!rest.empty() && text.segments.back().slot) {
    text.segments.push_back({{.size = text.segments.back().run.size}});
  }
  text.segments.back().run.text += rest;
  for (Segment& segment : text.segments) {
    if (std::erase(segment.run.text, field_mark) > 0) {
      reading.note(object, "holds an object that is left out");
    }
  }
}

void read_alignment(const Element& element, TextObject& text) {
  const std::string_view across = element.word("horizontalAlignment");
  const std::string_view down = element.word("verticalAlignment");
  // JUSTIFY is the default, and is drawn as LEFT.
  text.share = {across == "RIGHT"    ? 1
                : across == "CENTER" ? 0.5
                                     : 0,
                down == "BOTTOM"   ? 1
                : down == "CENTER" ? 0.5
                                   : 0};
  text.spreads = across == "EQUALLEN";
}

void read_fitting(const Element& control, TextObject& text) {
  static const std::map<std::string_view, Fitting> fittings{{"LONGTEXTFIXED", Fitting::long_text_fixed},
                                                            {"FREE", Fitting::free},
                                                            {"AUTOLEN", Fitting::auto_length},
                                                            {"LONGTEXT", Fitting::long_text}};
  if (const auto known = fittings.find(control.word("control")); known != fittings.end()) {
    text.fitting = known->second;
  }
  const bool is_frame = text.fitting == Fitting::fixed_frame;
  const bool is_long = text.fitting == Fitting::long_text || text.fitting == Fitting::long_text_fixed;
  text.shrinks =
      is_frame ? control.is("shrink") : text.fitting != Fitting::free && text.fitting != Fitting::long_text;
  text.wraps = is_frame ? control.is("autoLF") : is_long;
  text.clips = is_frame && control.is("clipFrame");
}

// The editor's number for it is a percentage of a character's width.
double letter_spacing_from(const Element& style) {
  constexpr double usual_character = 0.43;
  return std::clamp(style.number("charSpace") / 100 * usual_character, -0.5, 10.0);
}

std::tm time_from(const Element& element) {
  const Element style = element["dateTimeStyle"];
  std::tm time = drawing::local_now();
  const Element saved = element["dateAndTime"];
  if (const std::vector<std::string> date = split(saved.word("date"), '-');
      !style.is("atPrint") && date.size() == 3) {
    const auto part = [&](int index) { return std::clamp(parse_integer(date[index]).value_or(1), 1, 9999); };
    time = {.tm_min = saved.whole("minute"),
            .tm_hour = saved.whole("hour"),
            .tm_mday = part(2),
            .tm_mon = part(1) - 1,
            .tm_year = part(0) - 1900};
  }
  const int period = style.is("addtion") ? style.whole("addPeriod") : 0;
  const auto in = [&](std::string_view unit) { return style.word("units") == unit ? period : 0; };
  return drawing::later(time, in("MONTHS") + 12 * in("YEARS"), in("DAYS") + 7 * in("WEEKS"),
                        in("MINUTES") + 60 * in("HOURS"));
}

}  // namespace

void read_text(const Element& element, Object& object, Reading& reading) {
  TextObject text;
  read_spans(element, object, text, reading);
  read_fitting(element["textControl"], text);
  read_alignment(element["textAlign"], text);
  const Element style = element["textStyle"];
  text.upright = style.is("vertical");
  text.chosen_size = style.from_points(std::min(style.number("orgPoint"), 1000.0));
  text.letter_spacing = letter_spacing_from(style);
  text.line_gap = std::max(style.number("lineSpace") / 100, -0.9);
  if (none_of(text.segments, [](const Segment& segment) { return segment.slot.has_value(); })) {
    std::string saved;
    for (const Segment& segment : text.segments) saved += segment.run.text;
    object.slot = reading.add_slot(element, "text", std::move(saved));
  }
  object.content = std::move(text);
}

void read_date(const Element& element, Object& object, Reading& reading) {
  static const std::map<int, const char*> formats{
      {15, "%Y-%m-%d"}, {18, "%d/%m/%Y"}, {19, "%d/%m/%y"}, {22, "%d.%m.%Y"}, {24, "%A, %d %B %Y"}};
  const Element style = element["dateTimeStyle"];
  TextObject text{.shrinks = true, .letter_spacing = letter_spacing_from(style)};
  text.segments.push_back(span_from(element["ptFontInfo"], object, text, reading));
  read_alignment(style, text);
  if (!style.is("fixedFrame")) text.fitting = Fitting::auto_length;
  // The saved box is that of another date, and tells nothing of the font's widths.
  text.substitute = text.stretched = false;
  const auto known = formats.find(style.whole("format"));
  const bool is_time = style.word("mode") == "TIME";
  if (!is_time && known == formats.end()) {
    reading.note(object, "is written as year-month-day, as its own format is not in the file");
  }
  text.segments[0].run.text =
      drawing::formatted(time_from(element), is_time                  ? "%H:%M"
                                             : known == formats.end() ? "%Y-%m-%d"
                                                                      : known->second);
  object.slot = reading.add_slot(element, "date", text.segments[0].run.text);
  object.content = std::move(text);
}

}  // namespace brlabel::lbx
