#pragma once

#include <functional>
#include <string>
#include <string_view>

namespace brlabel {

// How the library speaks to the user of the program that called it.
struct Messages {
  // A note or a warning, as one sentence.
  std::function<void(std::string_view sentence)> tell = [](std::string_view) {};
};

// An option, given by its keyword, as this program's user would type it: "-o Split=Off" or "--split Off".
// Without a value, just its name.
std::string spelled(std::string_view keyword, std::string_view value = "");

// A program whose users do not type options as for lp calls this once, as it starts.
using Speller = std::string (*)(std::string_view keyword, std::string_view value);
void set_speller(Speller speller);

}  // namespace brlabel
