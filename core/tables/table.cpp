#include "core/tables/table.hpp"

#include <algorithm>
#include <array>
#include <set>

#include "core/base/error.hpp"
#include "core/base/module.hpp"
#include "core/base/spelling.hpp"
#include "core/base/unicode.hpp"
#include "core/document/file_kind.hpp"
#include "core/tables/csv.hpp"

namespace brlabel {
namespace {

[[noreturn]] void refuse_table_without_rows() {
  throw Error("The file has no rows to print; it needs a header with values under it, or ",
              spelled("no-header"), ".");
}

int header_index(const Grid& grid, const TableOptions& options) {
  if (options.header_row) {
    for (int index = 0; index < grid.size(); ++index) {
      if (grid.number(index) == *options.header_row) return index;
    }
    throw Error("Row ", *options.header_row, " is empty; give the row that names the columns.");
  }
  // A title fills one cell at most.
  for (int index = 0; index < grid.size(); ++index) {
    if (filled_cells(grid.row(index)) > 1) return index;
  }
  if (grid.size() > 1 && grid.number(1) > grid.number(0) + 1) {
    throw Error("Row ", grid.number(0),
                " could be a title or the header of the single column; say which row is the header with ",
                spelled("header-row"), ".");
  }
  return 0;
}

// Of mail or of the web.
bool is_address(std::string_view cell) {
  return has_text(cell, "://") || cell.find('.', cell.find('@')) != std::string_view::npos;
}

// Taking values for a header would lose their row.
void check_is_header(const Grid& grid, int index) {
  const std::vector<std::string_view> header = grid.row(index);
  const std::vector<std::string_view> below = grid.row(index + 1);
  for (std::size_t column = 0; column < std::min(header.size(), below.size()); ++column) {
    const std::string_view name = trimmed(header[column]);
    const bool both_figures = is_figure(name) && is_figure(below[column]) && name != concat(column + 1);
    if (both_figures || (is_address(name) && is_address(below[column]))) {
      throw Error("Row ", grid.number(index), " holds \"", one_line(name, 40),
                  "\", which looks like a value and not the name of a column; give ", spelled("no-header"),
                  ", or say which row is the header with ", spelled("header-row"), ".");
    }
  }
}

bool is_total_row(const std::vector<std::string_view>& cells) {
  constexpr std::array words{"total",  "totals", "grand total", "sum", "summe",
                             "gesamt", "totaal", "totale",      "合計"};
  const std::string first = lower_case(trimmed(*find_if(cells, is_filled)));
  return any_of(words, [&](const char* word) { return first == word || first == concat(word, ':'); });
}

// As exports write "'01234", to keep a spreadsheet from making a number of it. "'68" is a year.
bool is_marked_as_text(std::string_view cell) {
  constexpr std::size_t shortest = 4;
  return cell.size() >= shortest && cell[0] == '\'' && is_figure(cell.substr(1));
}

Worksheet read_sheet(Bytes file, const TableOptions& options) {
  const FileKind kind = kind_of_file(file);
  if (kind == FileKind::old_office) {
    throw Error("The file is an old Excel workbook or needs a password; save it as xlsx, ods or CSV.");
  }
  if (kind == FileKind::workbook || kind == FileKind::archive) {
    return load_module<ReadWorkbook>(reader_for(FileKind::workbook))(file, options.sheet);
  }
  if (kind == FileKind::pdf || kind == FileKind::lbx || kind == FileKind::png || kind == FileKind::jpeg) {
    throw Error("The file is a document or a picture, not a table; give a CSV, xlsx or ods file.");
  }
  if (options.sheet) {
    throw Error("The file is no workbook, and has no sheets; leave ", spelled("sheet"), " out.");
  }
  return read_csv(std::move(file), options);
}

}  // namespace

Table::Table(Worksheet sheet, const TableOptions& options)
    : sheet_(std::move(sheet)), end_(sheet_.grid.size()) {
  if (sheet_.grid.size() == 0) refuse_table_without_rows();
  if (options.no_header) {
    number_columns();
  } else {
    take_header(header_index(sheet_.grid, options), options.header_row.has_value());
  }
  drop_footer();
  // A stray value in a workbook's other columns cannot have shifted the chosen ones.
  if (sheet_.rows_are_whole || options.columns.empty()) {
    check_rows(sheet_.grid.number(std::max(first_ - 1, 0)), options.columns.empty());
  }
  if (!options.columns.empty()) choose_columns(options.columns);
  check_names();
  if (options.from_row) skip_to(*options.from_row);
  note_text_marks();
  if (is_total_row(sheet_.grid.row(end_ - 1))) {
    sheet_.notes.push_back(concat("Row ", number(size() - 1),
                                  " looks like a total, and gets a label too; remove it if it should not."));
  }
}

void Table::add_column(Column column, std::string name) {
  columns_.push_back(column);
  names_.push_back(std::move(name));
}

void Table::take_header(int index, bool is_given) {
  const Grid& grid = sheet_.grid;
  first_ = index + 1;
  if (first_ == grid.size()) refuse_table_without_rows();
  if (!is_given) check_is_header(grid, index);
  if (!is_given && index > 0) {
    sheet_.notes.push_back(concat("Row ", grid.number(index),
                                  " is taken as the header, and what is above it as a title; give ",
                                  spelled("header-row"), " if that is wrong."));
  }
  const std::vector<std::string_view> header = grid.row(index);
  for (std::size_t place = 0; place < header.size(); ++place) {
    if (is_filled(header[place])) add_column({place, true}, std::string(trimmed(header[place])));
  }
}

// A CSV file's first row says how many there are.
void Table::number_columns() {
  std::size_t count = 0;
  for (int index = 0; index < sheet_.grid.size(); ++index) {
    std::vector<std::string_view> cells = sheet_.grid.row(index);
    while (!is_filled(cells.back())) cells.pop_back();
    count = std::max(count, cells.size());
  }
  if (sheet_.rows_are_whole) count = std::min(count, sheet_.grid.row(0).size());
  for (std::size_t place = 0; place < count; ++place) add_column({place, false}, concat('F', place + 1));
}

// A few last lines that are set off by a blank one, and are far from filling the columns.
void Table::drop_footer() {
  constexpr int most_footer_rows = 5;
  constexpr std::ptrdiff_t columns_for_each_cell = 3;
  const Grid& grid = sheet_.grid;
  const auto is_sparse = [&](int index) {
    const std::vector<std::string_view> cells = grid.row(index);
    return (sheet_.rows_are_whole && cells.size() <= columns_.back().place) ||
           filled_cells(cells) * columns_for_each_cell < std::ssize(columns_);
  };
  int start = end_;
  while (start > first_ && end_ - start <= most_footer_rows && is_sparse(start - 1)) --start;
  const bool is_set_off = start < end_ && start > first_ && grid.number(start) > grid.number(start - 1) + 1;
  if (!is_set_off || end_ - start > most_footer_rows) return;
  sheet_.notes.push_back(concat("From row ", grid.number(start),
                                " on the table has a footer, which is passed over; if those are values, "
                                "remove the blank row above them."));
  end_ = start;
}

void Table::note_text_marks() {
  for (int index = first_; index < end_; ++index) {
    const std::vector<std::string_view> cells = sheet_.grid.row(index);
    for (const Column& column : columns_) {
      if (column.place >= cells.size() || !is_marked_as_text(cells[column.place])) continue;
      sheet_.notes.push_back(
          concat("Row ", sheet_.grid.number(index), " holds \"", one_line(cells[column.place], 40),
                 "\"; an apostrophe before a number only marks it as text, and is left out."));
      return;
    }
  }
}

// Columns without a name are dropped, and must be empty unless the user has chosen the columns.
void Table::check_rows(int header_number, bool all_columns) const {
  const std::size_t width = sheet_.grid.row(std::max(first_ - 1, 0)).size();
  for (int index = first_; index < end_; ++index) {
    std::vector<std::string_view> cells = sheet_.grid.row(index);
    const bool is_short = sheet_.rows_are_whole && cells.size() <= columns_.back().place;
    for (const Column& column : columns_) {
      if (column.place < cells.size()) cells[column.place] = {};
    }
    if (!all_columns) std::fill_n(cells.begin(), std::min(width, cells.size()), std::string_view());
    if (is_short || filled_cells(cells) > 0) {
      throw Error("Row ", sheet_.grid.number(index), is_short ? " lacks some of" : " has a value outside",
                  " the ", columns_.size(), " columns that row ", header_number,
                  first_ > 0 ? " names" : " has", "; correct it, or give ", spelled("header-row"),
                  sheet_.rows_are_whole ? concat(", ", spelled("column"), " or ", spelled("separator"))
                                        : concat(" or ", spelled("column")),
                  ".");
    }
  }
}

void Table::choose_columns(const std::vector<ColumnChoice>& choices) {
  const std::size_t width = std::max(columns_.back().place + 1, sheet_.grid.row(first_).size());
  std::vector<std::pair<Column, std::string>> chosen;
  for (const ColumnChoice& choice : choices) {
    std::optional<std::size_t> place;
    if (const auto found = find_column(trimmed(choice.column))) place = columns_[*found].place;
    for (std::size_t other = 0; !place && other < width; ++other) {
      if (choice.column == concat(other + 1) || choice.column == column_letters(other)) place = other;
    }
    if (!place) refuse_column(choice.column);
    const auto known = find_if(columns_, [&](const Column& column) { return column.place == *place; });
    if (!choice.name.empty()) {
      chosen.emplace_back(Column{*place, true}, choice.name);
    } else if (known != columns_.end()) {
      chosen.emplace_back(*known, names_[known - columns_.begin()]);
    } else {
      chosen.emplace_back(Column{*place, false}, concat('F', *place + 1));
    }
  }
  columns_.clear();
  names_.clear();
  for (auto& [column, name] : chosen) add_column(column, std::move(name));
}

void Table::check_names() const {
  std::set<std::string_view> seen;
  for (std::size_t column = 0; column < names_.size(); ++column) {
    if (!is_named(column) || seen.insert(names_[column]).second) continue;
    throw Error("The table names \"", one_line(names_[column], 40),
                "\" twice; rename one column, or choose the columns with ", spelled("column"), ".");
  }
}

void Table::skip_to(int row) {
  if (const int last = number(size() - 1); last < row) {
    throw Error("The file ends at row ", last, ", before row ", row, "; nothing is left to print.");
  }
  while (number(0) < row) ++skipped_;
}

std::optional<std::size_t> Table::find_column(std::string_view name) const {
  const bool is_exact = has_item(names_, name);
  const auto is_meant = [&](const std::string& own) {
    return is_exact ? own == name : is_same_name(own, name);
  };
  const auto found = find_if(names_, is_meant);
  if (found == names_.end()) return std::nullopt;
  if (std::none_of(found + 1, names_.end(), is_meant)) return found - names_.begin();
  throw Error("Several columns are named \"", one_line(name, 40), "\"; rename one, or give ",
              spelled("column"), " its number.");
}

void Table::refuse_column(std::string_view name) const {
  throw Error("The table has no column \"", one_line(name, 60), '"', did_you_mean(name, names_), "; it has ",
              one_line(join(names_, ", "), 300), ".");
}

std::vector<std::string_view> Table::row(int index) const {
  const std::vector<std::string_view> all = sheet_.grid.row(first_ + skipped_ + index);
  return mapped(columns_, [&](const Column& column) {
    const std::string_view cell = column.place < all.size() ? all[column.place] : "";
    return cell.substr(is_marked_as_text(cell) ? 1 : 0);
  });
}

Table read_table(Bytes file, const TableOptions& options) {
  return {read_sheet(std::move(file), options), options};
}

}  // namespace brlabel
