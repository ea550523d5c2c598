#pragma once

#include <cstdint>
#include <utility>
#include <vector>

namespace brlabel {

// Which of a job's labels are printed, how often and in what order.
struct PageOrder {
  enum class Set : std::uint8_t { all, odd, even };

  int copies = 1;
  bool collate = false;
  bool reverse = false;
  Set set = Set::all;
  std::vector<std::pair<int, int>> ranges;  // empty: all

  // The labels of one copy, numbered from 1. As in CUPS, ranges count labels after number-up.
  std::vector<int> select(int label_count) const;
};

}  // namespace brlabel
