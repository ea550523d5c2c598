#include "core/base/text.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "core/base/unicode.hpp"

namespace brlabel {
namespace {

bool steers_display(char32_t character) {
  // The C0 and C1 controls, the separators of lines and paragraphs, and all that sets the direction of
  // writing.
  constexpr auto ranges = std::to_array<std::pair<char32_t, char32_t>>(
      {{0, 0x1F}, {0x7F, 0x9F}, {0x61C, 0x61C}, {0x200E, 0x200F}, {0x2028, 0x202E}, {0x2066, 0x2069}});
  return any_of(ranges,
                [&](const auto& range) { return character >= range.first && character <= range.second; });
}

template <typename Number>
std::optional<Number> parse_whole(std::string_view text, int base) {
  Number value{};
  const char* const last = text.data() + text.size();
  const auto [end, error] = std::from_chars(text.data(), last, value, base);
  if (error != std::errc{} || end != last) return std::nullopt;
  return value;
}

}  // namespace

std::string decimal(double value, int decimals) {
  const double scaled = std::abs(value) * std::pow(10, decimals);
  if (!(scaled < 1e18)) return "?";
  std::string digits = std::to_string(std::llround(scaled));
  digits.insert(0, std::max(0, decimals + 1 - static_cast<int>(digits.size())), '0');
  digits.insert(digits.size() - decimals, ".");
  digits.erase(digits.find_last_not_of('0') + 1);
  if (digits.back() == '.') digits.pop_back();
  return value < 0 && digits != "0" ? "-" + digits : digits;
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& letter : lower) {
    if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
  }
  return lower;
}

std::string bare_word(std::string_view word) {
  std::string bare = lower_case(word);
  std::erase_if(bare, [](char letter) { return letter == '-' || letter == '_' || letter == ' '; });
  return bare;
}

bool equal_ignoring_case(std::string_view a, std::string_view b) {
  return a.size() == b.size() && lower_case(a) == lower_case(b);
}

std::string_view trimmed(std::string_view text) {
  constexpr std::string_view blanks = " \t\r\n";
  const std::size_t first = text.find_first_not_of(blanks);
  if (first == std::string_view::npos) return {};
  return text.substr(first, text.find_last_not_of(blanks) - first + 1);
}

std::vector<std::string> split(std::string_view text, char separator) {
  std::vector<std::string> parts;
  for (;;) {
    const std::size_t end = text.find(separator);
    parts.emplace_back(text.substr(0, end));
    if (end == std::string_view::npos) return parts;
    text.remove_prefix(end + 1);
  }
}

std::string join(const std::vector<std::string>& parts, std::string_view separator) {
  std::string text;
  for (std::size_t i = 0; i < parts.size(); ++i) text.append(i == 0 ? "" : separator).append(parts[i]);
  return text;
}

std::optional<int> parse_integer(std::string_view text) { return parse_whole<int>(text, 10); }

// By hand because strtod follows the locale and libc++ has no from_chars for doubles.
std::optional<double> parse_decimal(std::string_view text) {
  const bool negative = text.starts_with('-');
  if (negative || text.starts_with('+')) text.remove_prefix(1);
  const std::size_t point = std::min(text.find('.'), text.size());
  const std::string_view fraction = text.substr(std::min(point + 1, text.size()));
  const auto digits = parse_whole<std::uint64_t>(concat(text.substr(0, point), fraction), 10);
  if (!digits) return std::nullopt;
  const double value = static_cast<double>(*digits) / std::pow(10, static_cast<double>(fraction.size()));
  return negative ? -value : value;
}

std::string hex(ByteView bytes) {
  constexpr std::string_view digits = "0123456789ABCDEF";
  std::string text;
  for (const std::uint8_t byte : bytes) {
    if (!text.empty()) text += ' ';
    text += digits[byte / 16];
    text += digits[byte % 16];
  }
  return text;
}

std::optional<Bytes> parse_hex(std::string_view text) {
  Bytes bytes;
  for (text = trimmed(text); !text.empty(); text = trimmed(text.substr(2))) {
    const auto byte = text.size() < 2 ? std::nullopt : parse_whole<std::uint8_t>(text.substr(0, 2), 16);
    if (!byte) return std::nullopt;
    bytes.push_back(*byte);
  }
  return bytes;
}

std::optional<std::string> percent_decoded(std::string_view text) {
  std::string plain;
  for (std::size_t at = 0; (at = text.find('%')) != std::string_view::npos; text.remove_prefix(at + 3)) {
    const std::optional<Bytes> byte = parse_hex(text.substr(at + 1, 2));
    if (!byte || byte->size() != 1) return std::nullopt;
    plain.append(text.substr(0, at)).append(text_of(*byte));
  }
  return plain.append(text);
}

std::string one_line(std::string_view text, std::size_t limit) {
  const auto continues_utf8 = [](char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80; };
  while (limit > 0 && limit < text.size() && continues_utf8(text[limit])) --limit;
  std::string line;
  for (std::string_view rest = text.substr(0, limit); !rest.empty();) {
    const std::optional<char32_t> character = take_character(rest);
    if (!character) rest.remove_prefix(1);
    line += !character ? "?" : steers_display(*character) ? " " : to_utf8(*character);
  }
  return line;
}

}  // namespace brlabel
