#include "ppd/translations.hpp"

#include <algorithm>
#include "core/base/text.hpp"

namespace brlabel {
namespace {

// The entry that says how a language writes a decimal number.
constexpr const char* decimal_message = "{1}.{2}";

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

Translation::Translation(std::string language, std::string_view po)
    : language_(std::move(language)), entries_(read_po(po)) {}

std::string Translation::of(std::string_view english) const {
  MessageId id(english);
  const auto decimals = entries_.find(decimal_message);
  for (std::string& value : id.values) {
    if (decimals != entries_.end() && has_text(value, '.')) {
      value = with_values(decimals->second.front(), split(value, '.'));
    }
  }
  const auto entry = entries_.find(id.text);
  return entry == entries_.end() ? std::string(english) : with_values(entry->second.front(), id.values);
}

}  // namespace brlabel
