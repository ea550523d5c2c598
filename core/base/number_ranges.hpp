#pragma once

#include <limits>
#include "core/base/text.hpp"

namespace brlabel {

// From the first number to the last.
using NumberRange = std::pair<int, int>;
using NumberRanges = std::vector<NumberRange>;

// "2-5,9", "-3" or "7-", counting from 1.
inline std::optional<NumberRanges> parse_ranges(std::string_view text) {
  NumberRanges ranges;
  for (const std::string& range : split(text, ',')) {
    const std::vector<std::string> ends = split(range, '-');
    const std::optional<int> first = ends.front().empty() ? 1 : parse_integer(ends.front());
    const std::optional<int> last =
        ends.back().empty() ? std::numeric_limits<int>::max() : parse_integer(ends.back());
    if (range.empty() || ends.size() > 2 || !first || !last || *first < 1 || *last < *first) {
      return std::nullopt;
    }
    ranges.emplace_back(*first, *last);
  }
  return ranges;
}

}  // namespace brlabel
