#include "core/base/unicode.hpp"

#include <iconv.h>

#include <algorithm>
#include <array>
#include <bit>

#include "core/base/error.hpp"

namespace brlabel {
namespace {

using namespace std::string_view_literals;

struct ByteOrderMark {
  std::string_view bytes;
  const char* encoding;
};
constexpr auto byte_order_marks = std::to_array<ByteOrderMark>({{"\xEF\xBB\xBF", "UTF-8"},
                                                                {"\xFF\xFE\0\0"sv, "UTF-32LE"},
                                                                {"\0\0\xFE\xFF"sv, "UTF-32BE"},
                                                                {"\xFF\xFE", "UTF-16LE"},
                                                                {"\xFE\xFF", "UTF-16BE"}});

struct Accent {
  char32_t mark;
  std::u32string_view bare;
  std::u32string_view accented;
};
// The letters of the printers' code sets.
constexpr auto accents = std::to_array<Accent>({
    {0x0300, U"AEIOUaeiou", U"ÀÈÌÒÙàèìòù"},
    {0x0301, U"AEIOUYaeiouyCcLlNnRrSsZz", U"ÁÉÍÓÚÝáéíóúýĆćĹĺŃńŔŕŚśŹź"},
    {0x0302, U"AEIOUaeiou", U"ÂÊÎÔÛâêîôû"},
    {0x0303, U"ANOano", U"ÃÑÕãñõ"},
    {0x0306, U"Aa", U"Ăă"},
    {0x0307, U"Zz", U"Żż"},
    {0x0308, U"AEIOUaeiouyY", U"ÄËÏÖÜäëïöüÿŸ"},
    {0x030A, U"AaUu", U"ÅåŮů"},
    {0x030B, U"OoUu", U"ŐőŰű"},
    {0x030C, U"CcDdEeLlNnRrSsTtZz", U"ČčĎďĚěĽľŇňŘřŠšŤťŽž"},
    {0x0327, U"CcSsTt", U"ÇçŞşŢţ"},
    {0x0328, U"AaEe", U"ĄąĘę"},
    {0x3099, U"かきくけこさしすせそたちつてとはひふへほうゝカキクケコサシスセソタチツテトハヒフヘホウ",
     U"がぎぐげござじずぜぞだぢづでどばびぶべぼゔゞガギグゲゴザジズゼゾダヂヅデドバビブベボヴ"},
    {0x309A, U"はひふへほハヒフヘホ", U"ぱぴぷぺぽパピプペポ"},
});

// Western text has few letters beyond ASCII in a row, and they seldom happen to form UTF-8. Anything else is
// another script's code page, or UTF-8 with stray bytes, and would print as nonsense.
bool may_be_windows_1252(std::string_view text) {
  constexpr int longest_run = 3;
  int run = 0;
  int like_utf8 = 0;
  int unlike = 0;
  while (!text.empty() && run <= longest_run) {
    const std::size_t before = text.size();
    const std::optional<char32_t> character = take_character(text);
    if (!character) text.remove_prefix(1);
    const bool ascii = character && *character < 0x80;
    run = ascii ? 0 : run + static_cast<int>(before - text.size());
    if (!ascii) ++(character ? like_utf8 : unlike);
  }
  return run <= longest_run && like_utf8 < unlike;
}

// Unmarked UTF-16 shows by the zero bytes of its Latin letters, which all stand on one side.
const char* unmarked_utf16(std::string_view text) {
  std::array<std::size_t, 2> zeros{};
  const std::size_t sample = std::min<std::size_t>(text.size(), 4096);
  for (std::size_t i = 0; i < sample; ++i) zeros[i % 2] += text[i] == '\0' ? 1 : 0;
  if (zeros[1] > sample / 8 && zeros[0] <= zeros[1] / 8) return "UTF-16LE";
  return zeros[0] > sample / 8 && zeros[1] <= zeros[0] / 8 ? "UTF-16BE" : nullptr;
}

}  // namespace

Converter::Converter(const std::string& from, const std::string& to) {
  iconv_t handle = iconv_open(to.c_str(), from.c_str());
  if (reinterpret_cast<std::intptr_t>(handle) == -1) {
    throw Error("This system cannot convert text from ", from, " to ", to,
                "; \"iconv -l\" lists its encodings.");
  }
  handle_ = {handle, [](void* open) { iconv_close(static_cast<iconv_t>(open)); }};
}

std::optional<std::string> Converter::convert(std::string_view text) const {
  constexpr std::size_t most_bytes_per_byte = 4;
  std::string converted(text.size() * most_bytes_per_byte, '\0');
  char* in = const_cast<char*>(text.data());
  char* out = converted.data();
  std::size_t in_left = text.size();
  std::size_t out_left = converted.size();
  // A positive result counts characters replaced by a look-alike, which is a failure too.
  if (!text.empty() && iconv(static_cast<iconv_t>(handle_.get()), &in, &in_left, &out, &out_left) != 0) {
    return std::nullopt;
  }
  converted.resize(converted.size() - out_left);
  return converted;
}

std::optional<char32_t> take_character(std::string_view& text) {
  if (text.empty()) return std::nullopt;
  const auto lead = static_cast<std::uint8_t>(text[0]);
  const int ones = std::countl_one(lead);
  const std::size_t size = std::max(ones, 1);
  if (ones == 1 || ones > 4 || text.size() < size) return std::nullopt;
  char32_t character = lead & (0x7FU >> ones);
  for (const std::uint8_t byte : bytes_of(text.substr(1, size - 1))) {
    if (std::countl_one(byte) != 1) return std::nullopt;
    character = character << 6U | (byte & 0x3FU);
  }
  constexpr std::array<char32_t, 5> least_for_size{0, 0, 0x80, 0x800, 0x10000};
  const bool surrogate = character >= 0xD800 && character <= 0xDFFF;
  if (character < least_for_size[size] || character > 0x10FFFF || surrogate) return std::nullopt;
  text.remove_prefix(size);
  return character;
}

std::optional<char32_t> take_letter(std::string_view& text) {
  const std::optional<char32_t> letter = take_character(text);
  if (!letter || text.empty() || static_cast<std::uint8_t>(text[0]) < 0x80) return letter;
  std::string_view rest = text;
  const std::optional<char32_t> next = take_character(rest);
  for (const Accent& accent : accents) {
    const std::size_t index = next == accent.mark ? accent.bare.find(*letter) : std::u32string_view::npos;
    if (index == std::u32string_view::npos) continue;
    text = rest;
    return accent.accented[index];
  }
  return letter;
}

bool is_utf8(std::string_view text) {
  while (take_character(text)) {
  }
  return text.empty();
}

std::string to_utf8(char32_t character) {
  if (character < 0x80) return {static_cast<char>(character)};
  const int size = character < 0x800 ? 2 : character < 0x10000 ? 3 : 4;
  std::string text(size, '\0');
  for (int i = size - 1; i > 0; --i, character >>= 6U) {
    text[i] = static_cast<char>(0x80U | (character & 0x3FU));
  }
  text[0] = static_cast<char>(0xF00U >> size | character);
  return text;
}

std::string code_point_name(char32_t character) {
  std::string digits = hex(Bytes{byte_of(character, 2), byte_of(character, 1), byte_of(character, 0)});
  std::erase(digits, ' ');
  return "U+" + digits.substr(std::min<std::size_t>(digits.find_first_not_of('0'), 2));
}

std::optional<DecodedText> decode_text(ByteView file, const std::optional<std::string>& encoding) {
  std::string_view text = text_of(file);
  const auto mark = std::find_if(byte_order_marks.begin(), byte_order_marks.end(),
                                 [&](const ByteOrderMark& known) { return text.starts_with(known.bytes); });
  std::string from = encoding.value_or("");
  if (mark != byte_order_marks.end()) {
    from = mark->encoding;
    text.remove_prefix(mark->bytes.size());
  } else if (const char* utf16 = unmarked_utf16(text); !encoding && utf16 != nullptr) {
    from = utf16;
  }
  const bool assumed = from.empty() && !is_utf8(text);
  if (assumed && !may_be_windows_1252(text)) return std::nullopt;
  if (assumed) from = "WINDOWS-1252";
  std::optional<std::string> utf8 = from.empty() ? std::string(text) : Converter(from, "UTF-8").convert(text);
  if (!utf8 || utf8->find('\0') != std::string::npos || !is_utf8(*utf8)) return std::nullopt;
  return DecodedText{std::move(*utf8), assumed};
}

}  // namespace brlabel
