#include "core/tables/grid.hpp"

#include <algorithm>

#include "core/base/error.hpp"

namespace brlabel {

void Grid::start_row(int number) {
  const std::uint32_t end = rows_.empty() ? 0 : rows_.back().end;
  open_ = {number, end, end};
  open_cells_ = 0;
  open_is_filled_ = false;
}

void Grid::add_cell(std::string_view text) {
  const bool filled = is_filled(text);
  // Spreadsheets pad rows with empty cells as far as any formatting reaches.
  if (++open_cells_ > most_table_columns) {
    if (!filled) return;
    throw Error("Row ", open_.number, " has more than ", most_table_columns,
                " columns; remove some, or check the separator.");
  }
  const std::size_t end = open_.end + text.size() + 1;
  if (end > most_table_text) refuse_table_text();
  if (end > text_.size()) text_.resize(end);
  std::char_traits<char>::move(&text_[open_.end], text.empty() ? "" : text.data(), text.size());
  std::replace(&text_[open_.end], &text_[end - 1], '\0', ' ');
  text_[end - 1] = '\0';
  open_.end = static_cast<std::uint32_t>(end);
  open_is_filled_ = open_is_filled_ || filled;
}

void Grid::end_row() {
  if (!open_is_filled_) return;
  if (size() == most_table_rows) throw Error("The file has more than ", most_table_rows, " rows; split it.");
  rows_.push_back(open_);
}

std::vector<std::string_view> Grid::row(int index) const {
  std::vector<std::string_view> cells;
  for (std::size_t start = rows_[index].start; start < rows_[index].end; start += cells.back().size() + 1) {
    cells.emplace_back(&text_[start]);
  }
  return cells;
}

void refuse_table_text() {
  throw Error("The table holds more than ", most_table_text >> 20U, " MB of text; split it.");
}

bool is_filled(std::string_view cell) { return !trimmed(cell).empty(); }

std::ptrdiff_t filled_cells(const std::vector<std::string_view>& row) { return count_if(row, is_filled); }

bool is_figure(std::string_view cell) {
  std::string bare(cell);
  for (const std::string_view sign : {"€", "£", "¥", "\u00A0"}) {
    if (const std::size_t at = bare.find(sign); at != std::string::npos) bare.erase(at, sign.size());
  }
  return bare.find_first_of("0123456789") != std::string::npos &&
         bare.find_first_not_of("0123456789.,:/+-%$ ") == std::string::npos;
}

std::string column_letters(std::size_t column) {
  return concat(column < 26 ? "" : column_letters(column / 26 - 1), static_cast<char>('A' + column % 26));
}

}  // namespace brlabel
