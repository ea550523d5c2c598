#pragma once

#include <concepts>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/base/bytes.hpp"

namespace brlabel {

// At most `decimals` decimals, no trailing zeros, and a point whatever the locale.
std::string decimal(double value, int decimals = 1);

inline std::string_view to_text(std::string_view text) { return text; }
inline std::string to_text(char letter) { return {letter}; }
inline std::string to_text(double number) { return decimal(number); }
template <std::integral Number>
std::string to_text(Number number) {
  return std::to_string(number);
}

template <typename... Parts>
std::string concat(const Parts&... parts) {
  std::string text;
  (text.append(to_text(parts)), ...);
  return text;
}

std::string lower_case(std::string_view text);
// In lower case, and without dashes, underscores and spaces.
std::string bare_word(std::string_view word);
// For keywords, which are ASCII.
bool equal_ignoring_case(std::string_view a, std::string_view b);
inline bool all_digits(std::string_view text) {
  return text.find_first_not_of("0123456789") == std::string_view::npos;
}
// Whether `list`, which has spaces between its words, holds this one.
inline bool has_word(std::string_view list, std::string_view word) {
  return has_text(concat(' ', list, ' '), concat(' ', word, ' '));
}
std::string_view trimmed(std::string_view text);
std::vector<std::string> split(std::string_view text, char separator);
std::string join(const std::vector<std::string>& parts, std::string_view separator);

// The whole text must be the number.
std::optional<int> parse_integer(std::string_view text);
std::optional<double> parse_decimal(std::string_view text);

// "1B 69 53"
std::string hex(ByteView bytes);
// Reads hex digits in pairs, with or without spaces between the pairs.
std::optional<Bytes> parse_hex(std::string_view text);

// "%41" as "A". Empty for a percent sign without two hex digits.
std::optional<std::string> percent_decoded(std::string_view text);

// Foreign text made fit for one line of a log or terminal: no control characters, and cut to `limit` bytes.
std::string one_line(std::string_view text, std::size_t limit = 1000);

}  // namespace brlabel
