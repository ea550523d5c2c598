#pragma once

#include <functional>
#include <string>
#include <string_view>

namespace brlabel {

// How the library speaks to the user of the program that called it.
struct Messages {
  // A note or a warning, as one sentence.
  std::function<void(std::string_view sentence)> tell = [](std::string_view) {};
  // An option, given by its name in CUPS, as this user would type it: "-o Split=Off" or "--split off".
  std::function<std::string(std::string_view keyword, std::string_view value)> spell = spell_for_lp;

  static std::string spell_for_lp(std::string_view keyword, std::string_view value) {
    return std::string("-o ").append(keyword).append("=").append(value);
  }
};

}  // namespace brlabel
