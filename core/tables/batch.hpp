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
  int size() const { return total_ - skipped_; }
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
  std::shared_ptr<const MergeData> merge_;
  int total_ = 0;
  int skipped_ = 0;
  std::optional<std::size_t> copies_column_;
};

}  // namespace brlabel
