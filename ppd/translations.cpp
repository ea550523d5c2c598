#include "ppd/translations.hpp"

#include <algorithm>
#include "core/base/text.hpp"

namespace brlabel {
namespace {

// The entry that says how a language writes a decimal number.
constexpr const char* decimal_message = "{1}.{2}";

// What stands between the first and the last quote of a line.
std::string quoted_in(std::string_view line) {
  std::string text;
  for (std::size_t at = line.find('"') + 1; at < line.rfind('"'); ++at) {
    text += line[line[at] == '\\' ? ++at : at];
  }
  return text;
}

std::string with_values(std::string text, const std::vector<std::string>& values) {
  for (int number = 0; const std::string& value : values) {
    const std::string place = concat('{', ++number, '}');
    if (const std::size_t at = text.find(place); at != std::string::npos) {
      text.replace(at, place.size(), value);
    }
  }
  return text;
}

}  // namespace

MessageId::MessageId(std::string_view english) {
  while (!english.empty()) {
    const std::string_view word = english.substr(0, std::max<std::size_t>(english.find_first_of(" (),"), 1));
    const bool is_value = word.find_first_of("0123456789") != std::string_view::npos;
    if (is_value) values.emplace_back(word);
    text += is_value ? concat('{', values.size(), '}') : std::string(word);
    english.remove_prefix(word.size());
  }
}

Translation::Translation(std::string language, std::string_view po) : language_(std::move(language)) {
  std::string id;
  std::string words;
  std::string* open = &id;
  bool is_fuzzy = false;
  for (const std::string& line : split(concat(po, "\n\n"), '\n')) {
    if (trimmed(line).empty()) {
      if (!id.empty() && !words.empty() && !is_fuzzy) entries_[id] = words;
      id = words = "";
      is_fuzzy = false;
    } else if (line.starts_with('#')) {
      is_fuzzy = is_fuzzy || (line.starts_with("#,") && has_text(line, "fuzzy"));
    } else {
      if (line.starts_with("msg")) open = line.starts_with("msgid") ? &id : &words;
      *open += quoted_in(line);
    }
  }
}

std::string Translation::of(std::string_view english) const {
  MessageId id(english);
  const auto decimals = entries_.find(decimal_message);
  for (std::string& value : id.values) {
    if (decimals != entries_.end() && has_text(value, '.')) {
      value = with_values(decimals->second, split(value, '.'));
    }
  }
  const auto entry = entries_.find(id.text);
  return entry == entries_.end() ? std::string(english) : with_values(entry->second, id.values);
}

}  // namespace brlabel
