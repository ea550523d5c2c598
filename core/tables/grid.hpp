#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace brlabel {

inline constexpr int most_table_rows = 1'000'000;
inline constexpr std::size_t most_table_columns = 1000;
inline constexpr std::size_t most_table_text = std::size_t{256} << 20U;

// The rows of a sheet that are not blank, as UTF-8, in little more memory than their text. Adding throws
// Error past the limits above.
class Grid {
 public:
  Grid() = default;
  // Builds over `source`, which a reader goes on reading through source(): it must add no more bytes, with
  // one for each cell, than it has read.
  explicit Grid(std::string source) : text_(std::move(source)) {}
  std::string_view source() const { return text_; }

  // `number` is the row's as a spreadsheet shows it. A blank row is dropped.
  void start_row(int number);
  void add_cell(std::string_view text);
  void end_row();

  // Whether the last row that was started has passed the last column.
  bool is_too_wide() const { return open_cells_ > most_table_columns; }

  int size() const { return static_cast<int>(rows_.size()); }
  int number(int index) const { return rows_[index].number; }
  std::vector<std::string_view> row(int index) const;

 private:
  struct Row {
    int number = 0;
    std::uint32_t start = 0;
    std::uint32_t end = 0;
  };

  std::string text_;  // a NUL ends each cell
  std::vector<Row> rows_;
  Row open_;
  std::size_t open_cells_ = 0;
  bool open_is_filled_ = false;
};

[[noreturn]] void refuse_table_text();

bool is_filled(std::string_view cell);
std::ptrdiff_t filled_cells(const std::vector<std::string_view>& row);
// A number, a price, a date or a time, and so no name for a column.
bool is_figure(std::string_view cell);
// "A", "Z", "AA", counting from 0.
std::string column_letters(std::size_t column);

}  // namespace brlabel
