#include "core/base/po_file.hpp"

#include "core/base/ranges.hpp"
#include "core/base/text.hpp"

namespace brlabel {
namespace {

// What stands between the first and the last quote of a line.
std::string quoted_in(std::string_view line) {
  std::string text;
  for (std::size_t at = line.find('"') + 1; at < line.rfind('"'); ++at) {
    text += line[line[at] == '\\' ? ++at : at];
  }
  return text;
}

}  // namespace

PoEntries read_po(std::string_view text) {
  PoEntries entries;
  std::string id;
  std::string plural_id;
  std::vector<std::string> forms;
  std::string* open = &id;
  bool is_fuzzy = false;
  for (const std::string& line : split(concat(text, "\n\n"), '\n')) {
    if (trimmed(line).empty()) {
      if (!id.empty() && !forms.empty() && !has_item(forms, "") && !is_fuzzy) entries[id] = forms;
      id.clear();
      forms.clear();
      open = &id;
      is_fuzzy = false;
    } else if (line.starts_with('#')) {
      is_fuzzy = is_fuzzy || (line.starts_with("#,") && has_text(line, "fuzzy"));
    } else {
      if (line.starts_with("msgid_plural")) open = &plural_id;
      if (line.starts_with("msgstr")) open = &forms.emplace_back();
      *open += quoted_in(line);
    }
  }
  return entries;
}

}  // namespace brlabel
