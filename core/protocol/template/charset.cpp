#include "core/protocol/template/charset.hpp"

namespace brlabel {
namespace {

// An international set puts other glyphs at these codes.
constexpr std::u32string_view national_codes = U"#$@[\\]^`{|}~";

struct InternationalSet {
  std::uint8_t value;
  std::u32string_view glyphs;
};
constexpr auto international_sets = std::to_array<InternationalSet>({
    {0x01, U"#$à°ç§^`éùè¨"},
    {0x02, U"#$§ÄÖÜ^`äöüß"},
    {0x03, U"£$@[\\]^`{|}~"},
    {0x04, U"#$@ÆØÅ^`æøå~"},
    {0x05, U"#¤ÉÄÖÅÜéäöåü"},
    {0x06, U"#$@°\\é^ùàòèì"},
    {0x07, U"₧$@¡Ñ¿^`¨ñ}~"},
    {0x08, U"#$@[¥]^`{|}~"},
    {0x09, U"#¤ÉÆØÅÜéæøåü"},
    {0x0A, U"#$ÉÆØÅÜéæøåü"},
    {0x0B, U"#$á¡Ñ¿é`íñóú"},
    {0x0C, U"#$á¡Ñ¿éüíñóú"},
    {0x0D, U"#$@[₩]^`{|}~"},
    {0x40, U"#$§°'\"¶`©®†™"},
});

// Brother's own set is code page 437 from 80 to AF, but for the first two of these. Beyond AF, these are the
// characters that both English manuals show legibly.
constexpr std::u32string_view brother_glyphs = U"®€©✓αβ\u00B5\u03BC\u03A9\u2126δ±¾§÷°³²";
constexpr std::string_view brother_codes =
    "\xA9\xAA\xB8\xDB\xE0\xE1\xE6\xE6\xEA\xEA\xEB\xF1\xF3\xF5\xF6\xF8\xFC\xFD";
static_assert(brother_glyphs.size() == brother_codes.size());

const char* iconv_name(CodeSet code_set) {
  switch (code_set) {
    case CodeSet::brother: return "CP437";
    case CodeSet::windows_1250: return "WINDOWS-1250";
    case CodeSet::windows_1252: return "WINDOWS-1252";
    case CodeSet::japan:
    case CodeSet::shift_jis: return "CP932";
    default: return nullptr;  // nothing beyond ASCII is documented
  }
}

}  // namespace

Charset::Charset(CodeSet code_set, std::uint8_t international_set)
    : code_set_(code_set), replacements_(national_codes) {
  for (const InternationalSet& set : international_sets) {
    if (set.value == international_set) replacements_ = set.glyphs;
  }
  if (const char* name = iconv_name(code_set)) converter_.emplace("UTF-8", name);
  for (char32_t character = 0; character < ascii_.size(); ++character) ascii_[character] = look_up(character);
}

const std::string& Charset::encode(char32_t character) {
  if (character < ascii_.size()) return ascii_[character];
  const auto [entry, is_new] = others_.try_emplace(character);
  if (is_new) entry->second = look_up(character);
  return entry->second;
}

std::string Charset::look_up(char32_t character) const {
  if (character < 0x80 && national_codes.find(character) == std::u32string_view::npos) {
    return to_utf8(character);
  }
  if (const std::size_t index = replacements_.find(character); index != std::u32string_view::npos) {
    return to_utf8(national_codes[index]);
  }
  if (const std::size_t index = brother_glyphs.find(character);
      code_set_ == CodeSet::brother && index != std::u32string_view::npos) {
    return {brother_codes[index]};
  }
  if (code_set_ == CodeSet::shift_jis && character == U'¥') return "\\";
  std::string bytes = converter_ ? converter_->convert(to_utf8(character)).value_or("") : "";
  // A character that converts to ASCII would print as another.
  const std::uint8_t first = bytes.empty() ? 0 : bytes[0];
  const bool known = code_set_ == CodeSet::brother ? first <= 0xAF && first != 0xA9 && first != 0xAA
                                                   : code_set_ != CodeSet::japan || bytes.size() == 1;
  return first >= 0x80 && known ? bytes : "";
}

}  // namespace brlabel
