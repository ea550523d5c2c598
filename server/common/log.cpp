#include "server/common/log.hpp"

#include <array>

#include "core/base/unicode.hpp"

namespace brlabel::server {
namespace {

bool steers_display(char32_t character) {
  // The C1 controls, the separators of lines and paragraphs, and all that sets the direction of writing.
  constexpr auto ranges = std::to_array<std::pair<char32_t, char32_t>>(
      {{0x80, 0x9F}, {0x61C, 0x61C}, {0x200E, 0x200F}, {0x2028, 0x202E}, {0x2066, 0x2069}});
  return any_of(ranges,
                [&](const auto& range) { return character >= range.first && character <= range.second; });
}

}  // namespace

std::string plain_line(std::string_view text, std::size_t limit) {
  const std::string line = one_line(text, limit);
  std::string plain;
  for (std::string_view rest = line; !rest.empty();) {
    const std::optional<char32_t> character = take_character(rest);
    if (!character) rest.remove_prefix(1);
    plain += !character ? "?" : steers_display(*character) ? " " : to_utf8(*character);
  }
  return plain;
}

}  // namespace brlabel::server
