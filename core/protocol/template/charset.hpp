#pragma once

#include <array>
#include <unordered_map>

#include "core/base/unicode.hpp"

namespace brlabel {

// The values are those of the stored setting. Japanese QL models have no such setting, and take Shift-JIS.
enum class CodeSet : std::uint8_t {
  brother = 0,
  windows_1250 = 1,
  windows_1252 = 2,
  zpl = 3,
  japan = 4,
  shift_jis = 0xFF
};

inline constexpr std::uint8_t international_set_japan = 8;

// The bytes that print a character in template mode.
class Charset {
 public:
  // `international_set` is the value of the stored setting.
  Charset(CodeSet code_set, std::uint8_t international_set);

  // Empty when the printer has no such character.
  const std::string& encode(char32_t character);

 private:
  std::string look_up(char32_t character) const;

  CodeSet code_set_;
  std::u32string_view replacements_;
  std::optional<Converter> converter_;
  std::array<std::string, 0x80> ascii_;
  std::unordered_map<char32_t, std::string> others_;
};

}  // namespace brlabel
