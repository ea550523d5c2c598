#pragma once

#include <ctime>

#include "core/tables/batch.hpp"

namespace brlabel::drawing {

// A text with "{Column}", "{n}" and "{date}" in it. It is read once, so no value is ever taken for one.
class Pattern {
 public:
  // Without a batch the text is as typed. Throws Error for a name that stands for nothing.
  Pattern(std::string_view text, const Batch* batch, const std::tm& now);

  // Whether it differs from label to label.
  bool varies() const { return parts_.size() > 1; }
  std::string filled(const Record& record, std::string_view serial) const;

 private:
  struct Part {
    std::string text;
    std::optional<std::size_t> column;  // whose cell follows the text; if none, the serial number does
  };

  void add_placeholder(std::string_view name, const Batch& batch, const std::tm& now);

  std::vector<Part> parts_;  // nothing follows the last
};

}  // namespace brlabel::drawing
