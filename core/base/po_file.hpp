#pragma once

#include <map>
#include <string>
#include <vector>

namespace brlabel {

// By msgid: the msgstr, or one for each plural form.
using PoEntries = std::map<std::string, std::vector<std::string>>;

// Of the text of a gettext .po file. Entries that are marked fuzzy or have an empty msgstr do not count.
PoEntries read_po(std::string_view text);

}  // namespace brlabel
