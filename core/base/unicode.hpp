#pragma once

#include <memory>
#include <optional>
#include <string>

#include "core/base/bytes.hpp"

namespace brlabel {

// Converts between two encodings, by their iconv names.
class Converter {
 public:
  // Throws Error when the system lacks either encoding.
  Converter(const std::string& from, const std::string& to);
  // Empty when the input is not valid, or holds a character that the target lacks.
  std::optional<std::string> convert(std::string_view text) const;

 private:
  std::shared_ptr<void> handle_;
};

// Takes the first character off UTF-8 text; empty, with the text untouched, when it is not valid.
std::optional<char32_t> take_character(std::string_view& text);
// The same, but a letter and an accent after it, as macOS writes them, are taken as one.
std::optional<char32_t> take_letter(std::string_view& text);
// For names that people give: whatever their case in any script, the form of their accents, and spaces
// around.
bool is_same_name(std::string_view a, std::string_view b);
bool is_utf8(std::string_view text);
std::string to_utf8(char32_t character);
// "U+20AC"
std::string code_point_name(char32_t character);

}  // namespace brlabel
