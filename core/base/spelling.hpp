#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace brlabel {

// The known word that `typed` is most likely a slip for; the earliest of equals. Case, dashes, underscores
// and spaces do not count. Empty when none is near.
std::optional<std::string> nearest_word(std::string_view typed, const std::vector<std::string>& known);

// To follow a word in a message: ` (did you mean "print"?)`.
std::string did_you_mean(std::string_view word);
// The same for the nearest word, or nothing.
std::string did_you_mean(std::string_view typed, const std::vector<std::string>& known);

}  // namespace brlabel
