#include "cli/table_flags.hpp"

#include "cli/output.hpp"
#include "core/base/file.hpp"
#include "core/protocol/template/settings.hpp"

namespace brlabel::cli {
namespace {

char separator_named(const std::string& name) {
  const std::string separator = name == "none" ? "\n" : name == "tab" ? "\t" : unescaped(name);
  if (separator.size() != 1 || separator == "\"" || separator == "\r") {
    throw ExitError(ExitCode::usage, "--separator takes one character, \"tab\" or \"none\".");
  }
  return separator[0];
}

ColumnChoice column_choice(const std::string& word) {
  if (!has_text(word, '=')) return {.column = word};
  const auto [name, column] = split_assignment(word, "--column");
  return {column, name};
}

}  // namespace

void TableFlags::add_to(Subcommand& command) {
  constexpr int last_row = 9'999'999;
  command.group("Tables")
      .option("--csv", "FILE", file, "One label a row of a CSV, xlsx or ods file; - for standard input")
      .option("--from-row", options.from_row, 1, last_row, "Start at this row, as a spreadsheet numbers it")
      .option("--header-row", options.header_row, 1, last_row, "The row that names the columns")
      .flag("--no-header", options.no_header, "Every row holds values; the columns are F1, F2, ...")
      .option("--column", "[NAME=]COLUMN", columns,
              "Use only these columns, each given by its header, number or letter, and perhaps renamed")
      .option("--sheet", "NAME", options.sheet, "The sheet of a workbook or a layout, by its name or number")
      .option("--separator", "CHAR", separator, "Between the columns: a character, tab or none")
      .option("--encoding", "NAME", options.encoding, "Of a CSV or text file, such as cp1250 or shift-jis");
}

std::optional<Table> TableFlags::read() const {
  return read(file ? read_file(*file, largest_table_file) : Bytes());
}

std::optional<Table> TableFlags::read(Bytes content) const {
  if (!file) {
    if (options.from_row || options.no_header || options.sheet || !columns.empty()) {
      throw ExitError(ExitCode::usage, "Give --from-row, --no-header, --column and --sheet only with --csv.");
    }
    return std::nullopt;
  }
  if (options.no_header && options.header_row) {
    throw ExitError(ExitCode::usage, "Give --header-row or --no-header, not both.");
  }
  TableOptions all = options;
  if (separator) all.separator = separator_named(*separator);
  for (const std::string& word : columns) all.columns.push_back(column_choice(word));
  Table table = read_table(std::move(content), all);
  for (const std::string& note : table.notes()) tell(note);
  return table;
}

void explain_stop(JobResult& result, int next_row, RowsAre rows) {
  const std::string go_on = concat("go on with --from-row ", next_row);
  if (result.end == JobResult::End::cancelled && next_row > 0) {
    result.sentence = concat("Stopped before row ", next_row, "; ", go_on, ".");
  } else if (result.end == JobResult::End::failed && rows == RowsAre::confirmed && next_row > 0) {
    result.sentence += concat(" The rows before ", next_row, " were printed; ", go_on, ".");
  } else if (result.end == JobResult::End::failed && rows == RowsAre::sent) {
    result.sentence += concat(next_row > 0 ? concat(" The rows before ", next_row) : " All rows",
                              " were sent; if they all came out, ", next_row > 0 ? go_on : "nothing is left",
                              ", and otherwise go on from the first that did not.");
  }
}

}  // namespace brlabel::cli
