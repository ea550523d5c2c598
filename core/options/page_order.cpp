#include "core/options/page_order.hpp"

#include "core/base/ranges.hpp"

namespace brlabel {

std::vector<int> PageOrder::select(int label_count) const {
  std::vector<int> numbers;
  for (int number = 1; number <= label_count; ++number) {
    const auto holds = [&](const std::pair<int, int>& range) {
      return number >= range.first && number <= range.second;
    };
    const bool in_set = set == Set::all || (set == Set::odd) == (number % 2 == 1);
    if (in_set && (ranges.empty() || any_of(ranges, holds))) numbers.push_back(number);
  }
  if (reverse) std::reverse(numbers.begin(), numbers.end());
  return numbers;
}

}  // namespace brlabel
