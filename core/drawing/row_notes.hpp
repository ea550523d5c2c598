#pragma once

#include <map>
#include "core/base/error.hpp"
#include "core/tables/batch.hpp"

namespace brlabel::drawing {

// Says a thing for the first row that it is true of, and at the end for how many it is.
class RowNotes {
 public:
  // The batch must outlive it.
  RowNotes(const Batch& batch, Messages messages) : batch_(batch), messages_(std::move(messages)) {}

  void add(int index, const std::string& sentence);
  void add_blank_row(int index);
  // Later notes are dropped. Throws Error if every row is blank.
  void finish();
  bool is_finished() const { return finished_; }

 private:
  struct Noted {
    int last_index = 0;
    int rows = 0;
  };

  void tell_of_blank_rows() const;

  const Batch& batch_;
  Messages messages_;
  std::map<std::string, Noted> noted_;
  std::vector<std::string> first_blank_rows_;
  int blank_rows_ = 0;
  bool finished_ = false;
};

// Runs `step`, and has an Error from it name the row.
template <typename Step>
auto naming_row(const Batch& batch, int index, const Step& step) try {
  return step();
} catch (const Error& error) {
  if (batch.place(index).empty()) throw;
  throw error.within(batch.place(index));
}

}  // namespace brlabel::drawing
