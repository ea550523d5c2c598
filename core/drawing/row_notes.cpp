#include "core/drawing/row_notes.hpp"

#include <utility>

namespace brlabel::drawing {

void RowNotes::add(int index, const std::string& sentence) {
  if (finished_) return;
  Noted& noted = noted_[sentence];
  if (noted.rows > 0 && noted.last_index == index) return;
  noted = {index, noted.rows + 1};
  if (noted.rows > 1) return;
  const std::string row = batch_.place(index);
  messages_.tell(row.empty() ? sentence : concat(row, ": ", sentence));
}

void RowNotes::add_blank_row(int index) {
  constexpr int most_named = 10;
  const int row = batch_.record(index).row;
  if (++blank_rows_ <= most_named) first_blank_rows_.push_back(concat(row));
  if (batch_.merge().on_blank_row) batch_.merge().on_blank_row(row);
}

void RowNotes::finish() {
  if (std::exchange(finished_, true)) return;
  if (blank_rows_ == batch_.size()) {
    throw Error("The columns that the label uses are empty in every row; check their names.");
  }
  if (blank_rows_ > 0) tell_of_blank_rows();
  for (const auto& [sentence, noted] : noted_) {
    if (noted.rows > 1) messages_.tell(concat(noted.rows, " labels in all: ", sentence));
  }
}

void RowNotes::tell_of_blank_rows() const {
  const auto more = blank_rows_ - std::ssize(first_blank_rows_);
  const std::string rows =
      concat(join(first_blank_rows_, ", "), more > 0 ? concat(" and ", more, " more") : "");
  messages_.tell(blank_rows_ == 1 ? concat("Row ", rows, " has nothing to print, and is passed over.")
                                  : concat("Rows ", rows, " have nothing to print, and are passed over."));
}

}  // namespace brlabel::drawing
