#include "core/tables/workbook.hpp"

#include <algorithm>

#include "core/base/error.hpp"
#include "core/base/module.hpp"
#include "core/base/spelling.hpp"
#include "core/base/unicode.hpp"

namespace brlabel {
namespace {

Worksheet cells_of(const WorkbookSheet& sheet) {
  SheetWriter writer;
  sheet.read(writer);
  return writer.finish();
}

const WorkbookSheet& sheet_named(const std::vector<WorkbookSheet>& sheets, const std::string& wanted) {
  std::vector<std::string> names;
  for (const WorkbookSheet& sheet : sheets) {
    if (is_same_name(sheet.name, wanted)) return sheet;
    names.push_back(sheet.name);
  }
  // Counted as their tabs are shown.
  int number = 0;
  for (const WorkbookSheet& sheet : sheets) {
    if (!sheet.hidden && ++number == parse_integer(wanted)) return sheet;
  }
  throw Error("The workbook has no sheet \"", one_line(wanted, 40), '"', did_you_mean(wanted, names),
              "; it has ", one_line(join(names, ", "), 300), ".");
}

// A wrong guess would print a sheet of remarks.
Worksheet only_filled_sheet(const std::vector<WorkbookSheet>& sheets) {
  Worksheet cells;
  std::vector<std::string> filled;
  std::optional<Error> fault;
  for (auto sheet = sheets.begin(); sheet != sheets.end() && filled.size() < 2; ++sheet) {
    try {
      Worksheet own = sheet->hidden ? Worksheet{} : cells_of(*sheet);
      if (own.grid.size() == 0) continue;
      cells = std::move(own);
    } catch (const Error& error) {
      fault = error;
    }
    filled.push_back(one_line(sheet->name, 40));
  }
  if (filled.size() > 1) {
    throw Error("Several sheets of the workbook have cells, such as \"", join(filled, "\" and \""),
                "\"; say which to print with ", spelled("sheet"), ".");
  }
  if (fault) throw Error(fault->what());
  return cells;
}

}  // namespace

void SheetWriter::start_row(int number) {
  if (number <= row_) throw Error("The workbook is damaged (its rows are out of order); save it again.");
  row_ = number;
  cells_.clear();
  row_bytes_ = 0;
}

void SheetWriter::put(std::size_t column, std::string_view text) {
  if (text.empty()) return;
  // One shared or repeated text can fill every cell.
  row_bytes_ += text.size();
  if (row_bytes_ > most_table_text) refuse_table_text();
  // The grid refuses what lies past its last column.
  column = std::min(column, most_table_columns);
  if (column >= cells_.size()) cells_.resize(column + 1);
  cells_[column] = text;
}

void SheetWriter::end_row(bool hidden) {
  if (hidden) {
    hidden_rows_ += cells_.empty() ? 0 : 1;
    return;
  }
  sheet_.grid.start_row(row_);
  for (const std::string& cell : cells_) sheet_.grid.add_cell(cell);
  sheet_.grid.end_row();
}

void SheetWriter::repeat_row(bool hidden) {
  ++row_;
  end_row(hidden);
}

std::string SheetWriter::cell_name(std::size_t column) const { return concat(column_letters(column), row_); }

void SheetWriter::refuse_formula_without_result(std::size_t column) const {
  throw Error(
      "Cell ", cell_name(column),
      " holds a formula without its result; open the workbook in a spreadsheet program, recalculate it "
      "and save it again.");
}

void SheetWriter::note_error(std::size_t column, std::string_view text) {
  if (!error_note_.empty()) return;
  error_note_ = concat("Cell ", cell_name(column), " shows the error ", one_line(text, 20),
                       ", which is printed as it stands; correct its formula.");
}

void SheetWriter::note_merged_rows(std::string_view cell) {
  if (!merge_note_.empty()) return;
  merge_note_ = concat("Cell ", one_line(cell, 20),
                       " is merged with the rows under it, and its value counts only for the first.");
}

void SheetWriter::note_short_date(std::size_t column, std::string_view text) {
  if (!date_note_.empty()) return;
  date_note_ =
      concat("Cell ", cell_name(column), " leaves the form of its date to the system, and is read as ", text,
             "; give such cells a format of their own if that is wrong.");
}

Worksheet SheetWriter::finish() {
  if (hidden_rows_ > 0) {
    sheet_.notes.push_back(concat(hidden_rows_, hidden_rows_ == 1 ? " row is" : " rows are",
                                  " hidden or filtered out in the workbook, and so left out."));
  }
  for (const std::string& note : {error_note_, merge_note_, date_note_}) {
    if (!note.empty()) sheet_.notes.push_back(note);
  }
  return std::move(sheet_);
}

Worksheet read_workbook(ByteView file, const std::optional<std::string>& sheet) {
  Archive archive(file);
  const std::vector<WorkbookSheet> sheets =
      archive.has("content.xml") ? ods_sheets(archive) : xlsx_sheets(archive);
  if (sheets.empty()) throw Error("The file is no xlsx or ods workbook; save it as one of those, or as CSV.");
  if (sheet) return cells_of(sheet_named(sheets, *sheet));
  return only_filled_sheet(sheets);
}

BRLABEL_MODULE(workbook, ReadWorkbook, read_workbook);

}  // namespace brlabel
