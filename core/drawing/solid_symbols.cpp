#include "core/drawing/solid_symbols.hpp"

#include <utility>
#include "core/base/ranges.hpp"
#include "core/base/unicode.hpp"

namespace brlabel::drawing {
namespace {

constexpr char32_t as_text = 0xFE0E;
constexpr char32_t as_emoji = 0xFE0F;
constexpr char32_t joiner = 0x200D;

bool is_pictograph(char32_t character) {
  return (character >= 0x2300 && character <= 0x23FF) || (character >= 0x25FB && character <= 0x27BF) ||
         (character >= 0x2B00 && character <= 0x2BFF) || (character >= 0x1F300 && character <= 0x1FAFF);
}

// A joiner, a keycap or a skin tone.
bool continues_emoji(char32_t character) {
  return character == joiner || character == 0x20E3 || (character >= 0x1F3FB && character <= 0x1F3FF);
}

// As text the emoji of a star is a thin outline.
char32_t filled_form(char32_t symbol) { return symbol == U'⭐' ? U'★' : symbol; }

char32_t next_in(std::string_view text) { return take_character(text).value_or(0); }

void add_divided(std::vector<Run>& runs, const Run& run, const FaceWithSymbol& face_with) {
  Run blank = run;
  blank.text.clear();
  runs.push_back(blank);
  char32_t previous = 0;
  for (std::string_view rest = run.text; const std::optional<char32_t> character = take_character(rest);) {
    const char32_t selector =
        next_in(rest) == as_emoji || next_in(rest) == as_text ? *take_character(rest) : 0;
    const bool is_alone = std::exchange(previous, *character) != joiner && !continues_emoji(next_in(rest));
    const bool is_symbol = is_alone && (selector == as_emoji || is_pictograph(*character));
    if (const std::optional<Face> face =
            is_symbol ? face_with(filled_form(*character), run.face) : std::nullopt) {
      Run& symbol = runs.emplace_back(blank);
      symbol.text = to_utf8(filled_form(*character)) + to_utf8(as_text);
      symbol.face = *face;
      runs.push_back(blank);
    } else {
      runs.back().text += to_utf8(*character) + (selector != 0 ? to_utf8(selector) : "");
    }
  }
}

}  // namespace

Text with_solid_symbols(Text text, const FaceWithSymbol& face_with) {
  // Every symbol and selector starts with one of these bytes.
  const auto may_hold_symbol = [](const Run& run) {
    return run.text.find_first_of("\xE2\xEF\xF0") != std::string::npos;
  };
  if (none_of(text.runs, may_hold_symbol)) return text;
  for (const Run& run : std::exchange(text.runs, {})) add_divided(text.runs, run, face_with);
  return text;
}

}  // namespace brlabel::drawing
