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

bool is_utf8(std::string_view text) {
  while (take_character(text)) {
  }
  return text.empty();
}

std::string to_utf8(char32_t character) {
  if (character < 0x80) return {static_cast<char>(character)};
  const int size = character < 0x800 ? 2 : character < 0x10000 ? 3 : 4;
  std::string text(size, '\0');
  for (int i = size - 1; i > 0; --i, character >>= 6U)
    text[i] = static_cast<char>(0x80U | (character & 0x3FU));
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
  if (assumed) from = "WINDOWS-1252";
  std::optional<std::string> utf8 = from.empty() ? std::string(text) : Converter(from, "UTF-8").convert(text);
  if (!utf8 || utf8->find('\0') != std::string::npos || !is_utf8(*utf8)) return std::nullopt;
  return DecodedText{std::move(*utf8), assumed};
}

}  // namespace brlabel
