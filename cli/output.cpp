#include "cli/output.hpp"

#include <unistd.h>

#include <algorithm>
#include <cstdio>

#include "core/base/file.hpp"
#include "core/base/text.hpp"

namespace brlabel::cli {

void print_text(std::string_view text) { write_all(STDOUT_FILENO, bytes_of(text), "standard output"); }

void print_line(std::string_view line) { print_text(concat(line, '\n')); }

void print_table(const std::vector<std::vector<std::string>>& rows) {
  std::vector<std::size_t> widths;
  for (const auto& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t column = 0; column < row.size(); ++column) {
      widths[column] = std::max(widths[column], row[column].size());
    }
  }
  for (const auto& row : rows) {
    std::string line;
    for (std::size_t column = 0; column < row.size(); ++column) {
      line.append(row[column]).append(widths[column] + 2 - row[column].size(), ' ');
    }
    print_line(line.erase(line.find_last_not_of(' ') + 1));
  }
}

void tell(std::string_view sentence) { std::fprintf(stderr, "brlabel: %s\n", one_line(sentence).c_str()); }

}  // namespace brlabel::cli
