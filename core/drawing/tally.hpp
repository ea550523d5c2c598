#pragma once

#include <algorithm>
#include <map>
#include <optional>

namespace brlabel::drawing {

// How many rows have each size or length. Both come in steps, so it stays small however long the run is.
class Tally {
 public:
  void add(double value) {
    ++counts_[value];
    ++total_;
  }
  // A row that has been found rare in another way.
  void add_rare() { ++left_out_; }
  bool varies() const { return counts_.size() > 1; }
  // Below it are only the rare.
  double floor() const { return total_ == 0 ? 0 : bearable_loss * past_the_rare(counts_.begin()); }
  std::optional<double> least_from(double floor) const {
    const auto least = counts_.lower_bound(floor);
    return least == counts_.end() ? std::nullopt : std::optional(least->first);
  }
  // `slack` more is no loss to speak of.
  std::optional<double> most_but_for_the_rare(double slack = 0) const {
    if (total_ == 0) return std::nullopt;
    const double usual = past_the_rare(counts_.rbegin());
    return std::prev(counts_.upper_bound(std::max(usual / bearable_loss, usual + slack)))->first;
  }

 private:
  // A row is left to itself if few are like it, and it would cost all the others more than a fifth.
  static constexpr int rows_for_each_rare = 10;
  static constexpr int fewest_rows_with_a_rare = 6;
  static constexpr double bearable_loss = 0.8;

  template <typename Iterator>
  double past_the_rare(Iterator from) const {
    const int rows = total_ + left_out_;
    int rare = (rows < fewest_rows_with_a_rare ? 0 : std::max(rows / rows_for_each_rare, 1)) - left_out_;
    for (; rare >= from->second; ++from) rare -= from->second;
    return from->first;
  }

  std::map<double, int> counts_;
  int total_ = 0;
  int left_out_ = 0;
};

}  // namespace brlabel::drawing
