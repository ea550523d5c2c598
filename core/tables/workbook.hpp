#pragma once

#include <functional>

#include "core/document/archive.hpp"
#include "core/tables/table.hpp"

// What the readers of xlsx and ods share.
namespace brlabel {

// Takes a sheet's cells in order, and notes what the labels will not show as the user may expect.
class SheetWriter {
 public:
  // Rows count from 1, columns from 0.
  void start_row(int number);
  void put(std::size_t column, std::string_view text);
  void end_row(bool hidden);
  // The same cells again, as the next row.
  void repeat_row(bool hidden);

  [[noreturn]] void refuse_formula_without_result(std::size_t column) const;
  // Each of these is told once, with its first cell.
  void note_error(std::size_t column, std::string_view text);
  void note_merged_rows(std::string_view cell);
  void note_short_date(std::size_t column, std::string_view text);

  std::string cell_name(std::size_t column) const;
  Worksheet finish();

 private:
  Worksheet sheet_;
  int row_ = 0;
  std::vector<std::string> cells_;
  std::size_t row_bytes_ = 0;
  int hidden_rows_ = 0;
  std::string error_note_;
  std::string merge_note_;
  std::string date_note_;
};

struct WorkbookSheet {
  std::string name;
  bool hidden = false;
  std::function<void(SheetWriter&)> read;
};

// The archive must outlive the sheets.
std::vector<WorkbookSheet> xlsx_sheets(Archive& archive);
std::vector<WorkbookSheet> ods_sheets(Archive& archive);

// The sheet of that name or number, or else the only one that has cells.
Worksheet read_workbook(ByteView file, const std::optional<std::string>& sheet);

}  // namespace brlabel
