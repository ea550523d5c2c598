#include "tests/support/reference.hpp"

#include <unistd.h>

#include "core/base/file.hpp"
#include "core/base/text.hpp"

namespace brlabel::test {
namespace {

std::string reference_path(const std::string& name) { return BRLABEL_SOURCE_DIR "/../shared/" + name; }

}  // namespace

bool has_reference() { return access(reference_path("captures").c_str(), R_OK) == 0; }

Bytes reference_file(const std::string& name) { return read_file(reference_path(name), 1 << 20); }

std::vector<TableRow> reference_table(const std::string& name) {
  return table_in(text_of(reference_file(name)));
}

std::vector<TableRow> table_in(std::string_view text) {
  const std::vector<std::string> lines = split(text, '\n');
  const std::vector<std::string> columns = split(lines.front(), '\t');
  std::vector<TableRow> rows;
  for (std::size_t line = 1; line < lines.size(); ++line) {
    if (lines[line].empty()) continue;
    std::vector<std::string> cells = split(lines[line], '\t');
    cells.resize(columns.size());
    TableRow& row = rows.emplace_back();
    for (std::size_t column = 0; column < columns.size(); ++column) row[columns[column]] = cells[column];
  }
  return rows;
}

}  // namespace brlabel::test
