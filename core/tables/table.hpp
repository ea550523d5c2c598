#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/base/bytes.hpp"
#include "core/tables/grid.hpp"

namespace brlabel {

inline constexpr std::size_t largest_table_file = std::size_t{64} << 20U;

struct ColumnChoice {
  std::string column;  // its header, its number from 1, or its letter
  std::string name;    // empty: as it is
};

// What is left empty is found out from the file.
struct TableOptions {
  std::optional<std::string> encoding;
  std::optional<char> separator;  // '\n' for a single column
  std::optional<int> header_row;
  bool no_header = false;
  std::vector<ColumnChoice> columns;  // empty: all
  std::optional<std::string> sheet;   // its name, or its number from 1
  std::optional<int> from_row;
};

// The cells of a file, before a header is looked for.
struct Worksheet {
  Grid grid;
  std::vector<std::string> notes;
  // In a CSV file a short row is a sign of damage; a workbook just leaves empty cells out.
  bool rows_are_whole = false;
};

// Named columns and at least one row of values, in UTF-8 and as a spreadsheet displays them.
class Table {
 public:
  // Throws Error, naming the row, where it would have to guess.
  Table(Worksheet sheet, const TableOptions& options);

  // Without a header they are F1, F2 and so on, as in P-touch Editor.
  const std::vector<std::string>& names() const { return names_; }
  // Whether the header or the user gave the column its name.
  bool is_named(std::size_t column) const { return columns_[column].named; }
  // By its exact name, or else in any case. Throws Error where several could be meant.
  std::optional<std::size_t> find_column(std::string_view name) const;
  [[noreturn]] void refuse_column(std::string_view name) const;

  // The rows from `from_row` on, and how many come before those.
  int size() const { return end_ - first_ - skipped_; }
  int skipped() const { return skipped_; }
  // As a spreadsheet shows it.
  int number(int index) const { return sheet_.grid.number(first_ + skipped_ + index); }
  // One cell a name. They live as long as the table stays where it is.
  std::vector<std::string_view> row(int index) const;

  // What was assumed, for the user.
  const std::vector<std::string>& notes() const { return sheet_.notes; }

 private:
  struct Column {
    std::size_t place;  // in the sheet
    bool named;
  };

  void add_column(Column column, std::string name);
  void take_header(int index, bool is_given);
  void number_columns();
  void drop_footer();
  void note_text_marks();
  void check_rows(int header_number, bool all_columns) const;
  void choose_columns(const std::vector<ColumnChoice>& choices);
  void check_names() const;
  void skip_to(int row);

  Worksheet sheet_;
  std::vector<std::string> names_;
  std::vector<Column> columns_;
  int first_ = 0;  // the first row of values in the grid
  int end_ = 0;    // the row after the last
  int skipped_ = 0;
};

// Reads a CSV, xlsx or ods file as people save it. Throws Error.
Table read_table(Bytes file, const TableOptions& options);

// The entry of the workbook module.
using ReadWorkbook = Worksheet (*)(ByteView file, const std::optional<std::string>& sheet);

}  // namespace brlabel
