#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/base/bytes.hpp"

namespace brlabel {

struct CsvRow {
  int number = 0;  // as a spreadsheet shows it
  std::vector<std::string> cells;
};

// What is left empty is found out from the file.
struct CsvOptions {
  std::optional<std::string> encoding;
  std::optional<char> separator;  // '\n' for a single column
  std::optional<int> header_row;
};

struct CsvTable {
  std::vector<std::string> names;
  std::vector<CsvRow> rows;        // each with one cell a name, in UTF-8 and as typed
  std::vector<std::string> notes;  // what was assumed, for the user
};

// Reads a table as people save it. Throws Error, naming the row, where it would have to guess.
CsvTable read_csv(ByteView file, const CsvOptions& options);

}  // namespace brlabel
