#pragma once

#include <optional>

#include "core/tables/date_format.hpp"

namespace brlabel {

// Shows a cell of an xlsx workbook as its format code says, without the padding that aligns a column.
class NumberFormat {
 public:
  // `display` must outlive the format.
  NumberFormat(std::string_view code, const Display& display)
      : sections_(parse_format_code(code, display)), display_(&display) {}

  // Empty when the format cannot show the value, or is not understood.
  std::optional<std::string> shown(double value) const;
  std::string shown(const std::string& text) const;

  // Whether it is a date in the form that the system chooses.
  bool follows_system() const { return sections_[0].follows_system; }

 private:
  std::size_t section_for(double value) const;

  std::vector<FormatSection> sections_;
  const Display* display_;
};

// As XML writes it: "1.5" or "1.2E-3".
std::optional<double> parse_stored_number(std::string_view text);

}  // namespace brlabel
