#include "core/tables/batch.hpp"

#include <algorithm>

#include "core/base/error.hpp"

namespace brlabel {

Batch::Batch(std::shared_ptr<const MergeData> merge)
    : merge_(merge ? std::move(merge) : std::make_shared<const MergeData>()),
      total_(merge_->table ? merge_->table->size() : merge_->count) {
  choose_rows();
  if (merge_->copies_column) copies_column_ = column_named(*merge_->copies_column);
}

void Batch::choose_rows() {
  const NumberRanges& ranges = merge_->rows;
  std::vector<bool> is_used(ranges.size());
  for (int position = 0; position < total_; ++position) {
    const int row = row_at(position);
    bool is_chosen = ranges.empty();
    for (std::size_t at = 0; at < ranges.size(); ++at) {
      if (row >= ranges[at].first && row <= ranges[at].second) is_used[at] = is_chosen = true;
    }
    if (!is_chosen || row < merge_->first_row) continue;
    if (size_ == 0 || position_of(size_) != position) stretches_.push_back({size_, position});
    ++size_;
  }
  const int last = total_ == 0 ? 0 : row_at(total_ - 1);
  for (std::size_t at = 0; at < ranges.size(); ++at) {
    if (is_used[at]) continue;
    throw Error("Row ", ranges[at].first, " has no values; give ", spelled("rows"), " from ", row_at(0),
                " to ", last, ", as a spreadsheet numbers them.");
  }
  if (size_ > 0) return;
  throw Error("The last row", ranges.empty() ? concat(" is ", last, ",") : " that was chosen is",
              " before row ", merge_->first_row, "; nothing is left to print.");
}

int Batch::position_of(int index) const {
  const auto starts_later = [](int sought, const Stretch& stretch) { return sought < stretch.first_index; };
  const Stretch& stretch =
      *std::prev(std::upper_bound(stretches_.begin(), stretches_.end(), index, starts_later));
  return stretch.first_position + index - stretch.first_index;
}

int Batch::row_at(int position) const {
  return merge_->table ? merge_->table->number(position) : position + 1;
}

Batch Batch::whole() const {
  Batch all = *this;
  all.size_ = total_;
  all.stretches_ = {Stretch{}};
  return all;
}

Record Batch::record(int index) const {
  const int position = position_of(index);
  if (!merge_->table) return {row_at(position)};
  const std::vector<std::string_view> cells = merge_->table->row(position);
  return {row_at(position), {cells.begin(), cells.end()}};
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
  const std::int64_t value = serial.start + std::int64_t{serial.step} * position_of(index);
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
