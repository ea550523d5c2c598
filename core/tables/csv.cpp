#include "core/tables/csv.hpp"

#include <algorithm>
#include <tuple>

#include "core/base/error.hpp"
#include "core/base/text_file.hpp"

namespace brlabel {
namespace {

constexpr char no_separator = '\n';

class CsvScanner {
 public:
  CsvScanner(std::string_view text, char separator)
      : text_(text), separator_(separator), cell_ends_{separator, '\r', '\n'} {}

  // A first row written "Name, Price" shows that the space belongs to the separator.
  void learn_spacing() {
    constexpr int most_title_rows = 10;
    CsvScanner ahead = *this;
    Grid rows;
    while (ahead.separators_ == 0 && !ahead.text_.empty() && rows.size() <= most_title_rows) {
      ahead.fill(rows, rows.size() + 1);
    }
    spaced_ = ahead.separators_ > 0 && ahead.spaced_separators_ == ahead.separators_;
  }

  // Reads on until the grid has `limit` rows.
  void fill(Grid& grid, int limit) {
    while (!text_.empty() && grid.size() < limit) {
      grid.start_row(++number_);
      separators_ = spaced_separators_ = 0;
      for (bool more = true; more;) {
        const std::string_view cell = next_cell();
        more = skip_separator();
        if (!more) skip_line_end();
        grid.add_cell(cell);
      }
      grid.end_row();
    }
  }

 private:
  bool skip(char letter) {
    const bool found = text_.starts_with(letter);
    text_.remove_prefix(found ? 1 : 0);
    return found;
  }

  bool skip_separator() {
    if (separator_ == no_separator || !skip(separator_)) return false;
    ++separators_;
    if (separator_ != ' ' && text_.starts_with(' ')) ++spaced_separators_;
    if (spaced_) skip(' ');
    return true;
  }

  void skip_line_end() {
    // Some Windows programs end a line with two CRs.
    if (text_.starts_with("\r\r\n")) skip('\r');
    skip('\r');
    skip('\n');
  }

  std::string_view next_cell() {
    const std::string_view start = text_;
    while (separator_ != ' ' && skip(' ')) {
    }
    // ="007" is how exports keep a spreadsheet from dropping the zeros.
    skip('=');
    const bool starts_with_quote = start.starts_with('"');
    if (text_.starts_with('"')) {
      const char* fault = read_quoted();
      if (fault == nullptr) return quoted_;
      if (starts_with_quote) throw Error("Row ", number_, fault);
    }
    text_ = start;
    return plain_cell();
  }

  std::string_view plain_cell() {
    const std::string_view cell = text_.substr(0, text_.find_first_of(cell_ends_));
    text_.remove_prefix(cell.size());
    return cell;
  }

  // Returns what is wrong with it, if anything.
  const char* read_quoted() {
    quoted_.clear();
    for (skip('"');; quoted_ += '"') {
      const std::size_t end = text_.find('"');
      if (end == std::string_view::npos) {
        return " opens a quote that never closes; close it, or double it if it is text.";
      }
      quoted_ += text_.substr(0, end);
      text_.remove_prefix(end + 1);
      if (!skip('"')) break;
    }
    return is_filled(plain_cell()) ? " has text after a closing quote; double each quote that is text."
                                   : nullptr;
  }

  std::string_view text_;
  char separator_;
  std::string cell_ends_;
  std::string quoted_;
  int number_ = 0;
  int separators_ = 0;  // in this row
  int spaced_separators_ = 0;
  bool spaced_ = false;
};

// The start of the file, as one separator would divide it.
struct CsvSample {
  Grid grid;
  int header = 0;          // the grid's size if no row could be one
  bool overflows = false;  // its first row has too many columns
  int even = 0;            // the rows, from the header on, that are as wide as it

  CsvSample(std::string_view text, char separator) {
    constexpr int rows = 50;
    try {
      CsvScanner(text, separator).fill(grid, rows);
    } catch (const Error&) {
      // A fault further down is no reason to reject a separator, and is reported when the file is read.
      overflows = grid.size() == 0 && grid.is_too_wide();
    }
    int split = 0;
    for (int index = 0; index < grid.size(); ++index) split += width(index) > 1 ? 1 : 0;
    while (header < grid.size() && filled_cells(grid.row(header)) < 2) ++header;
    if (header == grid.size() && split == grid.size()) header = 0;
    for (int index = header; index < grid.size(); ++index) even += width(index) == width(header) ? 1 : 0;
  }

  std::size_t width(int index) const { return grid.row(index).size(); }

  // A comma in a few values of a single column does not make a table.
  bool is_table() const {
    return header < grid.size() && (header == 0 || (even >= 2 && 2 * even + 1 >= grid.size()));
  }

  // The lines above the header have no separator, and no blank line sets them off: they may be the start of a
  // single column.
  bool may_be_one_column() const {
    return header > 0 && width(0) == 1 && grid.number(header) == grid.number(0) + header;
  }

  bool header_has_figures() const {
    const std::vector<std::string_view> names = grid.row(header);
    return any_of(names, is_figure);
  }

  // "Smith, John" and "Smith,John", with no column of figures under it to show that these are names of
  // columns.
  bool header_may_be_a_value() const {
    const std::vector<std::string_view> names = grid.row(header);
    const std::vector<std::string_view> below = grid.row(header + 1);
    return (names.size() == 2 || names[1].starts_with(' ')) && none_of(below, is_figure);
  }
};

// The separator under which the start of the file is most like a table.
char find_separator(std::string_view text, const TableOptions& options, std::vector<std::string>& notes) {
  std::tuple<bool, int, std::size_t> best{};
  std::string winners;
  for (const char separator : {',', ';', '\t', '|'}) {
    const CsvSample sample(text, separator);
    if (sample.overflows) return separator;
    if (!sample.is_table()) continue;
    const std::tuple score{sample.even == sample.grid.size() - sample.header, sample.even,
                           sample.width(sample.header)};
    if (score > best) winners.clear();
    if (score >= best) winners += separator;
    best = std::max(best, score);
  }
  if (winners.size() > 1) {
    throw Error("Both \"", winners[0], "\" and \"", winners[1],
                "\" could separate the columns; say which with ", spelled("separator"), ".");
  }
  if (winners.empty()) return no_separator;
  const CsvSample sample(text, winners[0]);
  if (!sample.may_be_one_column()) return winners[0];
  const int header_number = sample.grid.number(sample.header);
  if (options.header_row) return *options.header_row < header_number ? no_separator : winners[0];
  if (winners == "," && sample.header_has_figures()) {
    notes.push_back(concat("The file is read as one column, commas included; give ", spelled("separator"),
                           " if that is wrong."));
    return no_separator;
  }
  if (winners == "," && sample.header_may_be_a_value()) {
    throw Error("The file could be one column with commas in its values, or a table under a title; give ",
                spelled("separator", "none"), ", or ", spelled("header-row", concat(header_number)), ".");
  }
  return winners[0];
}

}  // namespace

Worksheet read_csv(Bytes file, const TableOptions& options) {
  std::optional<DecodedText> decoded = decode_text(file, options.encoding);
  if (!decoded) throw Error(unknown_encoding_sentence(options.encoding));
  file = Bytes();
  // The grid needs a byte after the last cell.
  decoded->utf8 += '\n';
  Worksheet sheet{.grid = Grid(std::move(decoded->utf8)), .rows_are_whole = true};
  if (decoded->assumed_windows_1252) sheet.notes.push_back(assumed_encoding_note());
  std::string_view text = sheet.grid.source();
  std::optional<char> separator = options.separator;
  // Excel's own way to name the separator, which it does not count as a row.
  if (text.starts_with("sep=") && text.find_first_of("\r\n") == 5) {
    if (!separator) separator = text[4];
    text.remove_prefix(text.substr(5).starts_with("\r\n") ? 7 : 6);
  }
  if (!separator) separator = find_separator(text, options, sheet.notes);
  CsvScanner scanner(text, *separator);
  scanner.learn_spacing();
  scanner.fill(sheet.grid, most_table_rows + 1);
  return sheet;
}

}  // namespace brlabel
