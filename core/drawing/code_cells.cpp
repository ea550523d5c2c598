#include "core/drawing/code_cells.hpp"

#include "core/base/error.hpp"

namespace brlabel::drawing {
namespace {

// "2.00000E+12", as a spreadsheet shows a long number and then saves it.
bool has_exponent(std::string_view cell) {
  const std::size_t at = lower_case(cell).find("e+");
  if (at == std::string::npos || at == 0 || at + 2 == cell.size()) return false;
  return all_digits(cell.substr(at + 2)) &&
         cell.substr(0, at).find_first_not_of("0123456789.,") == std::string_view::npos;
}

// "2000000000015.0" or "2,000,000,000,015", but no price, telephone number or IP address.
bool is_dressed_as_a_quantity(std::string_view cell) {
  constexpr std::size_t fewest_digits = 7;
  constexpr std::size_t fewest_groups = 4;
  constexpr int largest_in_ip_address = 255;
  const std::size_t mark = cell.find_first_not_of("0123456789");
  if (mark == 0 || mark == std::string_view::npos || !has_text(".,' ", cell[mark])) return false;
  const std::vector<std::string> groups = split(cell, cell[mark]);
  if (groups.size() == 2) return mark >= fewest_digits && (groups[1] == "0" || groups[1] == "00");
  const bool is_ip_address =
      cell[mark] == '.' && groups.size() == 4 && all_of(groups, [](const std::string& group) {
        return parse_integer(group).value_or(0) <= largest_in_ip_address;
      });
  const auto is_thousand = [](const std::string& group) { return group.size() == 3 && all_digits(group); };
  return !is_ip_address && groups.size() >= fewest_groups && mark <= 3 &&
         std::all_of(groups.begin() + 1, groups.end(), is_thousand);
}

bool is_formula_error(std::string_view cell) {
  return !cell.empty() && has_word("#N/A #REF! #VALUE! #NAME? #DIV/0! #NUM! #NULL! #NV #BEZUG! #WERT!", cell);
}

}  // namespace

std::optional<std::string> check_code_cells(const Pattern& code, const Batch& batch, const Record& record) {
  const std::vector<std::size_t> columns = code.columns();
  std::optional<std::string> doubt;
  for (const std::size_t column : columns) {
    const std::string_view cell = trimmed(record.cells[column]);
    const auto name = [&] { return concat('"', one_line(batch.merge().table->names()[column], 40), '"'); };
    if (has_exponent(cell)) {
      throw Error("A spreadsheet has shortened the number in ", name(), " to ", one_line(cell, 40),
                  ", which is no use in a code; format the column as text, and enter or import it again.");
    }
    if (is_formula_error(cell)) {
      throw Error("The code would hold the spreadsheet's error ", cell, "; correct the cell in ", name(),
                  ".");
    }
    if (cell.starts_with('\'')) {
      doubt = concat("The cell in ", name(), " starts with an apostrophe, which goes into the code.");
    }
    if (is_dressed_as_a_quantity(cell)) {
      doubt = concat("The number in ", name(),
                     " has decimals or thousands marks, which go into the code; format the column as text if "
                     "a spreadsheet added them.");
    }
    if (!cell.empty()) continue;
    if (!code.counts() &&
        none_of(columns, [&](std::size_t other) { return is_filled(record.cells[other]); })) {
      throw Error("The cell in ", name(),
                  " is empty, so the code would not identify anything; fill it, or leave the row out with ",
                  spelled("rows"), ".");
    }
    doubt = concat("The cell in ", name(), " is empty, and the code goes without it.");
  }
  return doubt;
}

}  // namespace brlabel::drawing
