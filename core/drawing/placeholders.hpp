#pragma once

#include <ctime>
#include <set>
#include "core/base/messages.hpp"
#include "core/drawing/dates.hpp"
#include "core/tables/batch.hpp"

namespace brlabel::drawing {

// A text with places for cells and the serial number. It is read once, so no value is ever taken for a place.
class Pattern {
 public:
  explicit Pattern(std::string literal) : parts_{{std::move(literal)}} {}
  static Pattern of_column(std::size_t column);

  // Whether it differs from label to label.
  bool varies() const { return parts_.size() > 1; }
  bool counts() const { return columns().size() + 1 < parts_.size(); }
  std::vector<std::size_t> columns() const;
  std::string filled(const Record& record, std::string_view serial) const;

 private:
  friend class PatternReader;
  struct Part {
    std::string text;
    std::optional<std::size_t> column;  // whose cell follows the text; if none, the serial number does
  };

  std::vector<Part> parts_;  // nothing follows the last
};

// Reads "{Column}", "{n}" and "{date}". All its dates are of one moment.
class PatternReader {
 public:
  // The batch must outlive it.
  PatternReader(const Batch& batch, Messages messages) : batch_(batch), messages_(std::move(messages)) {}

  // Throws Error for a name that stands for nothing.
  Pattern read(std::string_view text);

 private:
  void add_placeholder(Pattern& pattern, std::string_view name);
  void tell_if_hiding(std::string_view name, std::string_view meaning);

  const Batch& batch_;
  Messages messages_;
  std::tm now_ = local_now();
  std::set<std::string> hidden_;
};

// Whether the patterns take from a table, and the row gives them nothing that is worth a label.
bool is_blank_row(const std::vector<const Pattern*>& patterns, const Record& record);

}  // namespace brlabel::drawing
