#include "core/tables/batch.hpp"

#include <algorithm>

#include "core/base/error.hpp"

namespace brlabel {

Batch::Batch(std::shared_ptr<const MergeData> merge)
    : merge_(merge ? std::move(merge) : std::make_shared<const MergeData>()),
      total_(merge_->table ? merge_->table->size() : merge_->count) {
  int skipped = 0;
  while (skipped < total_ && record(skipped).row < merge_->first_row) ++skipped;
  if (skipped == total_) {
    throw Error("The last row is ", total_ == 0 ? 0 : record(total_ - 1).row, ", before row ",
                merge_->first_row, "; nothing is left to print.");
  }
  skipped_ = skipped;
  if (merge_->copies_column) copies_column_ = column_named(*merge_->copies_column);
}

Record Batch::record(int index) const {
  if (!merge_->table) return {skipped_ + index + 1};
  const std::vector<std::string_view> cells = merge_->table->row(skipped_ + index);
  return {merge_->table->number(skipped_ + index), {cells.begin(), cells.end()}};
}

int Batch::copies(int index) const {
  constexpr int most_copies_of_a_row = 9999;
  if (!copies_column_) return 1;
  const std::string cell = record(index).cells[*copies_column_];
  const double count = parse_decimal(trimmed(cell)).value_or(-1);
  if (!(count >= 0 && count <= most_copies_of_a_row) || count != static_cast<int>(count)) {
    throw Error(place(index), ": \"", one_line(cell, 40), "\" is no number of copies; write 0 to ",
                most_copies_of_a_row, " in the column \"", *merge_->copies_column, "\".");
  }
  return static_cast<int>(count);
}

std::string Batch::serial(int index) const {
  const Serial& serial = merge_->serial;
  const std::int64_t value = serial.start + std::int64_t{serial.step} * (skipped_ + index);
  const std::string digits = std::to_string(value < 0 ? -value : value);
  const std::string zeros(std::max(serial.digits - static_cast<int>(digits.size()), 0), '0');
  return concat(value < 0 ? "-" : "", zeros, digits);
}

std::string Batch::place(int index) const {
  if (merge_->table) return concat("Row ", record(index).row);
  return total_ > 1 ? concat("Label ", record(index).row) : "";
}

std::size_t Batch::column_named(std::string_view name) const {
  if (!merge_->table) {
    throw Error("\"", one_line(name, 60), "\" names a column; give a table with ", spelled("csv"), ".");
  }
  if (const auto column = merge_->table->find_column(name)) return *column;
  merge_->table->refuse_column(name);
}

}  // namespace brlabel
