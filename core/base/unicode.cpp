#include "core/base/unicode.hpp"

#include <iconv.h>
#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdlib>

#include "core/base/error.hpp"

namespace brlabel {
namespace {

// Empty for text that is not UTF-8.
std::optional<std::string> case_folded(std::string_view text) {
  utf8proc_uint8_t* folded = nullptr;
  const utf8proc_ssize_t size =
      utf8proc_map(bytes_of(text).data(), std::ssize(text), &folded,
                   static_cast<utf8proc_option_t>(UTF8PROC_COMPOSE | UTF8PROC_CASEFOLD));
  const std::unique_ptr<void, void (*)(void*)> owner(folded, std::free);
  if (size < 0) return std::nullopt;
  return std::string(text_of({folded, static_cast<std::size_t>(size)}));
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
  utf8proc_int32_t character = 0;
  const utf8proc_ssize_t size = utf8proc_iterate(bytes_of(text).data(), std::ssize(text), &character);
  if (size <= 0) return std::nullopt;
  text.remove_prefix(size);
  return character;
}

std::optional<char32_t> take_letter(std::string_view& text) {
  const std::optional<char32_t> letter = take_character(text);
  if (!letter || text.empty() || static_cast<std::uint8_t>(text[0]) < 0x80) return letter;
  std::string_view rest = text;
  const std::optional<char32_t> next = take_character(rest);
  std::array pair{static_cast<utf8proc_int32_t>(*letter), static_cast<utf8proc_int32_t>(next.value_or(0))};
  if (utf8proc_normalize_utf32(pair.data(), pair.size(), UTF8PROC_COMPOSE) != 1) return letter;
  text = rest;
  return pair[0];
}

bool is_same_name(std::string_view a, std::string_view b) {
  return case_folded(trimmed(a)).value_or(std::string(a)) == case_folded(trimmed(b)).value_or(std::string(b));
}

bool is_utf8(std::string_view text) {
  while (take_character(text)) {
  }
  return text.empty();
}

std::string to_utf8(char32_t character) {
  std::array<std::uint8_t, 4> bytes{};
  const utf8proc_ssize_t size = utf8proc_encode_char(static_cast<utf8proc_int32_t>(character), bytes.data());
  return std::string(text_of(ByteView(bytes).first(size)));
}

std::string code_point_name(char32_t character) {
  std::string digits = hex(Bytes{byte_of(character, 2), byte_of(character, 1), byte_of(character, 0)});
  std::erase(digits, ' ');
  return "U+" + digits.substr(std::min<std::size_t>(digits.find_first_not_of('0'), 2));
}

}  // namespace brlabel
