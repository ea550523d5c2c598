#include "core/formats/tables/csv.hpp"

#include <algorithm>
#include <set>
#include <tuple>
#include <utility>

#include "core/base/error.hpp"
#include "core/base/unicode.hpp"

namespace brlabel {
namespace {

constexpr char no_separator = '\n';
constexpr std::size_t most_rows = 1'000'000;
constexpr std::size_t most_columns = 1000;

bool is_filled(const std::string& cell) { return !trimmed(cell).empty(); }

std::ptrdiff_t filled_cells(const CsvRow& row) {
  return std::count_if(row.cells.begin(), row.cells.end(), is_filled);
}

class CsvScanner {
 public:
  CsvScanner(std::string_view text, char separator)
      : text_(text), separator_(separator), cell_ends_{separator, '\r', '\n'} {}

  // The rows that are not empty, up to `limit` of them.
  std::vector<CsvRow> rows(std::size_t limit) {
    std::vector<CsvRow> all;
    while (!text_.empty() && all.size() < limit) {
      CsvRow row{++number_};
      do {
        row.cells.push_back(text_.starts_with('"') ? quoted_cell() : plain_cell());
        if (row.cells.size() > most_columns) {
          throw Error("Row ", number_, " has more than ", most_columns, " columns; check the separator.");
        }
      } while (separator_ != no_separator && skip(separator_));
      // Some Windows programs end a line with two CRs.
      if (text_.starts_with("\r\r\n")) skip('\r');
      skip('\r');
      skip('\n');
      if (filled_cells(row) > 0) all.push_back(std::move(row));
    }
    return all;
  }

 private:
  bool skip(char letter) {
    const bool found = text_.starts_with(letter);
    text_.remove_prefix(found ? 1 : 0);
    return found;
  }

  std::string plain_cell() {
    const std::string_view cell = text_.substr(0, text_.find_first_of(cell_ends_));
    text_.remove_prefix(cell.size());
    return std::string(cell);
  }

  std::string quoted_cell() {
    std::string cell;
    for (skip('"');; cell += '"') {
      const std::size_t end = text_.find('"');
      if (end == std::string_view::npos) {
        throw Error("Row ", number_,
                    " opens a quote that never closes; close it, or double it if it is text.");
      }
      cell += text_.substr(0, end);
      text_.remove_prefix(end + 1);
      if (!skip('"')) break;
    }
    if (is_filled(plain_cell())) {
      throw Error("Row ", number_, " has text after a closing quote; double each quote that is text.");
    }
    return cell;
  }

  std::string_view text_;
  char separator_;
  std::string cell_ends_;
  int number_ = 0;
};

// A title fills one cell at most.
std::vector<CsvRow>::const_iterator first_wide_row(const std::vector<CsvRow>& rows) {
  return std::find_if(rows.begin(), rows.end(), [](const CsvRow& row) { return filled_cells(row) > 1; });
}

// The separator under which the start of the file is most like a table.
char find_separator(std::string_view text) {
  constexpr std::size_t sample = 50;
  std::tuple<bool, std::ptrdiff_t, std::size_t> best{};
  std::string winners;
  for (const char separator : {',', ';', '\t', '|'}) {
    std::vector<CsvRow> rows;
    // A fault further down is no reason to reject a separator, and is reported when the file is read.
    for (const std::size_t limit : {sample, std::size_t{3}, std::size_t{1}}) {
      try {
        if (rows.empty()) rows = CsvScanner(text, separator).rows(limit);
      } catch (const Error&) {
        continue;
      }
    }
    const auto is_split = [](const CsvRow& row) { return row.cells.size() > 1; };
    auto header = first_wide_row(rows);
    if (header == rows.end() && std::all_of(rows.begin(), rows.end(), is_split)) header = rows.begin();
    if (header == rows.end()) continue;
    const auto even = std::count_if(
        header, rows.cend(), [&](const CsvRow& row) { return row.cells.size() == header->cells.size(); });
    // A comma in a few values of a single column does not make a table.
    if (header != rows.begin() && (even < 2 || even < std::ssize(rows) - even - 1)) continue;
    const std::tuple score{even == rows.cend() - header, even, header->cells.size()};
    if (score > best) winners.clear();
    if (score >= best) winners += separator;
    best = std::max(best, score);
  }
  if (winners.size() > 1) {
    throw Error("Both \"", winners[0], "\" and \"", winners[1],
                "\" could separate the columns; say which with --separator.");
  }
  return winners.empty() ? no_separator : winners[0];
}

std::size_t header_index(const std::vector<CsvRow>& rows, const CsvOptions& options) {
  if (options.header_row) {
    const auto row = std::find_if(rows.begin(), rows.end(),
                                  [&](const CsvRow& own) { return own.number == *options.header_row; });
    if (row == rows.end()) {
      throw Error("Row ", *options.header_row, " is empty; give the row that names the objects.");
    }
    return row - rows.begin();
  }
  if (const auto wide = first_wide_row(rows); wide != rows.end()) return wide - rows.begin();
  if (rows.size() > 1 && rows[1].number > rows[0].number + 1) {
    throw Error("Row ", rows[0].number,
                " could be a title or the header of the single column; say which row is the header with "
                "--header-row.");
  }
  return 0;
}

// Columns without a name are dropped, and must be empty.
void take_rows(CsvTable& table, const CsvRow& header, std::span<CsvRow> rows) {
  std::vector<std::size_t> columns;
  std::set<std::string> seen;
  for (std::size_t column = 0; column < header.cells.size(); ++column) {
    if (!is_filled(header.cells[column])) continue;
    columns.push_back(column);
    const std::string& name = table.names.emplace_back(trimmed(header.cells[column]));
    if (!seen.insert(name).second) {
      throw Error("Row ", header.number, " names \"", one_line(name, 40),
                  "\" twice; give each object one column.");
    }
  }
  for (CsvRow& row : rows) {
    CsvRow taken{row.number};
    const bool whole = row.cells.size() > columns.back();
    for (std::size_t i = 0; whole && i < columns.size(); ++i) {
      taken.cells.push_back(std::exchange(row.cells[columns[i]], {}));
    }
    if (!whole || filled_cells(row) > 0) {
      throw Error("Row ", row.number, whole ? " has a value outside" : " lacks some of", " the ",
                  columns.size(), " columns that row ", header.number,
                  " names; correct it, or give --header-row or --separator.");
    }
    table.rows.push_back(std::move(taken));
  }
}

}  // namespace

CsvTable read_csv(ByteView file, const CsvOptions& options) {
  if (text_of(file).starts_with("PK\3\4") || text_of(file).starts_with("\xD0\xCF\x11\xE0")) {
    throw Error("The file is a spreadsheet or an archive; save it as CSV.");
  }
  const std::optional<DecodedText> decoded = decode_text(file, options.encoding);
  if (!decoded) {
    throw Error("The file is not text in ", options.encoding.value_or("a known encoding"),
                "; save it as CSV in UTF-8, or give --encoding.");
  }
  CsvTable table;
  if (decoded->assumed_windows_1252) {
    table.notes.emplace_back(
        "The file is not UTF-8, and is read as Windows-1252; give --encoding if that is wrong.");
  }
  std::string_view text = decoded->utf8;
  // The end-of-file mark of DOS.
  if (text.ends_with('\x1A')) text.remove_suffix(1);
  std::optional<char> separator = options.separator;
  // Excel's own way to name the separator, which it does not count as a row.
  if (text.starts_with("sep=") && text.find_first_of("\r\n") == 5) {
    if (!separator) separator = text[4];
    text.remove_prefix(text.substr(5).starts_with("\r\n") ? 7 : 6);
  }
  std::vector<CsvRow> rows =
      CsvScanner(text, separator ? *separator : find_separator(text)).rows(most_rows + 1);
  if (rows.size() > most_rows) throw Error("The file has more than ", most_rows, " rows; split it.");
  const std::size_t header = rows.empty() ? 0 : header_index(rows, options);
  if (header + 1 >= rows.size()) {
    throw Error("The file has no rows to print; it needs a header of object names, and values under it.");
  }
  if (header > 0 && !options.header_row) {
    table.notes.push_back(concat(
        "Row ", rows[header].number,
        " is taken as the header, and what is above it as a title; give --header-row if that is wrong."));
  }
  take_rows(table, rows[header], std::span(rows).subspan(header + 1));
  return table;
}

}  // namespace brlabel
