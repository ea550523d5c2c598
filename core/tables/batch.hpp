#pragma once

#include <memory>

#include "core/tables/merge_data.hpp"

namespace brlabel {

// The labels that merge data asks for, counted from 0 at its first row.
class Batch {
 public:
  // Without merge data there is one label. Throws Error if no row is left, or the copies' column is missing.
  explicit Batch(std::shared_ptr<const MergeData> merge);

  const MergeData& merge() const { return *merge_; }
  int size() const { return size_; }
  // With every row, so that a part of a run can be made to look like the rest.
  Batch whole() const;
  Record record(int index) const;
  // Throws Error for a cell that is no number of copies.
  int copies(int index) const;
  // Skipped rows use up their numbers, so that a run goes on as it began.
  std::string serial(int index) const;
  // "Row 7" or "Label 7", to start a sentence with; empty for a label on its own.
  std::string place(int index) const;

  // Throws Error.
  std::size_t column_named(std::string_view name) const;

 private:
  // Chosen rows that follow each other.
  struct Stretch {
    int first_index = 0;
    int first_position = 0;  // among all rows
  };

  void choose_rows();
  int position_of(int index) const;
  int row_at(int position) const;

  std::shared_ptr<const MergeData> merge_;
  int total_ = 0;
  int size_ = 0;
  std::vector<Stretch> stretches_;
  std::optional<std::size_t> copies_column_;
};

}  // namespace brlabel
