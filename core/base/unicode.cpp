#include "core/base/unicode.hpp"

#include <iconv.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cerrno>

#include "core/base/error.hpp"

namespace brlabel {
namespace {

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
  // Reserved memory costs nothing until it is written, and growing would copy a large text.
  constexpr std::size_t usual_most_bytes_per_byte = 3;
  std::string converted;
  converted.reserve(text.size() * usual_most_bytes_per_byte + 1);
  std::array<char, 4096> chunk{};
  char* in = const_cast<char*>(text.data());
  std::size_t in_left = text.size();
  // A last call without input gives up the letter that some encodings hold back for its accent.
  for (bool ended = false; !ended;) {
    ended = in_left == 0;
    char* out = chunk.data();
    std::size_t out_left = chunk.size();
    const std::size_t result =
        iconv(static_cast<iconv_t>(handle_.get()), ended ? nullptr : &in, &in_left, &out, &out_left);
    // A positive result counts characters replaced by a look-alike, which is a failure too.
    if (result != 0 && (result != static_cast<std::size_t>(-1) || errno != E2BIG)) return std::nullopt;
    converted.append(chunk.data(), out);
  }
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

}  // namespace brlabel
