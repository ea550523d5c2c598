#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "core/base/number_ranges.hpp"
#include "core/tables/table.hpp"

namespace brlabel {

struct FieldValue {
  std::string name;
  std::string value;
  bool is_pattern = false;  // with {Column}, {n} or {date} in it
};

struct Record {
  int row = 0;                     // as a spreadsheet shows it
  std::vector<std::string> cells;  // one a column
};

struct Serial {
  std::int64_t start = 1;
  int step = 1;
  int digits = 0;  // padded with zeros to this many
};

// The values for a run of labels: one label for each row of the table, or else `count` labels.
struct MergeData {
  std::vector<FieldValue> fields;
  std::shared_ptr<const Table> table;
  int count = 1;
  int first_row = 1;  // without a table, the labels are the rows
  NumberRanges rows;  // empty: all
  std::optional<std::string> copies_column;
  Serial serial;
  std::optional<std::string> layout_sheet;  // its name, or its number from 1
  // Told of each row that has nothing to print, for a caller that counts labels by rows.
  std::function<void(int row)> on_blank_row;
};

}  // namespace brlabel
