#pragma once

#include <string>
#include <vector>

#include "core/base/po_file.hpp"

namespace brlabel {

// The names that dialogs show, in one language.
class Translation {
 public:
  // `po` is the text of a gettext .po file.
  Translation(std::string language, std::string_view po);

  const std::string& language() const { return language_; }
  // A name that the file lacks stays in English.
  std::string of(std::string_view english) const;
  const PoEntries& entries() const { return entries_; }

 private:
  std::string language_;
  PoEntries entries_;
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
