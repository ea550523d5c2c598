#pragma once

#include <map>
#include <string>
#include <vector>

namespace brlabel {

// The names that dialogs show, in one language.
class Translation {
 public:
  // `po` is the text of a gettext .po file. Entries that are marked fuzzy or are empty do not count.
  Translation(std::string language, std::string_view po);

  const std::string& language() const { return language_; }
  // A name that the file lacks stays in English.
  std::string of(std::string_view english) const;
  // By their msgid.
  const std::map<std::string, std::string>& entries() const { return entries_; }

 private:
  std::string language_;
  std::map<std::string, std::string> entries_;
};

// Each word with a digit in it is a numbered place, so that one entry serves every size: "29 x 90 mm labels"
// gives "{1} x {2} mm labels".
struct MessageId {
  explicit MessageId(std::string_view english);

  std::string text;
  std::vector<std::string> values;
};

// Of the files in po.
const std::vector<Translation>& translations();

}  // namespace brlabel
