#pragma once

#include "core/device/transport.hpp"

namespace brlabel {

// What the polls of a network printer show of a stretch of labels sent to it. The lifetime count is the whole
// device's, and may stand still, lag or count jobs, so it is believed only while it fits what was sent.
class PrintWatch {
 public:
  // A printer that looks idle may be between two labels of someone else's, but no longer than this.
  static constexpr Duration longest_gap{1100};
  // What was known when the count was read. After other people's labels, the printer is watched until it
  // rests.
  enum class Start : std::uint8_t {
    at_rest,       // and the count was as our last job left it
    after_others,  // at rest, but a count that lags may still step for them
    looked_idle,   // no time was taken to make sure
  };

  PrintWatch() = default;
  PrintWatch(std::optional<std::uint32_t> count_at_start, Start start, Duration now);

  void took(int labels, Duration page_time, Duration now);
  // `stopped`: the status shows a fault.
  void saw(const Status& status, bool stopped, std::optional<std::uint32_t> count, Duration now);
  void lost_sight(Duration now);
  // Nobody watched since the count at the start was read.
  void look_back(Duration now);

  bool counts() const { return count_at_start_.has_value(); }
  // By a fault or a lost link, either of which may cost labels.
  bool disturbed() const { return counted_before_trouble_.has_value(); }
  bool was_out_of_sight() const { return out_of_sight_; }
  bool awaits_last_label() const { return counts() && counted_ + 1 >= taken_; }
  bool all_printed() const;
  // Two steps rule out a count of jobs.
  bool in_step() const { return counts() && counted_ >= 2 && !behind_; }
  bool stood_still() const { return counts() && counted_ == 0 && taken_ > 0 && !disturbed(); }
  bool printing() const { return printing_; }
  // How many labels came out, and how many of the first are among them. Both are 0 unless in step.
  int counted() const { return in_step() ? counted_ : 0; }
  int counted_in_order() const;
  // Without a count, each printing phase that follows another shows that one label is done.
  int passed() const;
  // Whether watching on would show nothing more, given that no fault shows.
  bool is_over(Duration now) const;

 private:
  void follow_count(std::uint32_t count, bool stayed_stopped, Duration now);
  void note_trouble(Duration now);

  std::optional<std::uint32_t> count_at_start_;  // empty once it is not believed
  Start start_ = Start::at_rest;
  std::optional<int> counted_before_trouble_;
  int counted_at_last_trouble_ = 0;
  int taken_ = 0;
  int counted_ = 0;
  std::int64_t steps_while_stopped_ = 0;
  int starts_ = 0;  // of printing phases
  Duration page_time_{};
  Duration last_taken_{};
  Duration last_news_{};
  Duration last_busy_{};
  Duration last_change_{};
  Duration last_count_{};
  bool printing_ = false;
  bool stopped_ = false;
  bool saw_fault_ = false;
  bool out_of_sight_ = false;
  bool behind_ = false;
  bool rested_ = false;
};

}  // namespace brlabel
