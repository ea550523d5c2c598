#pragma once

#include <array>

#include "core/device/transport.hpp"

namespace brlabel {

// What the polls of a network printer confirm of a stretch of labels sent to it. The lifetime count is the
// whole device's, and may stand still, lag or count jobs, so it is believed only while it fits what was sent.
class Confirmation {
 public:
  enum class State : std::uint8_t { untested, in_step, lagging, uncounted };

  // docs/delivery.md shows this table, and a test keeps the two alike.
  struct Rule {
    std::string_view name;
    State after_second_step;     // two steps rule out a count of jobs
    State after_falling_behind;  // any state is `uncounted` after a step that is not ours
    Duration idle_patience;      // for the next step, while the printer looks idle
  };
  static constexpr std::array<Rule, 4> rules{{
      {"untested", State::in_step, State::lagging, Duration(3000)},
      {"in step", State::in_step, State::lagging, Duration(10'000)},
      {"lagging", State::lagging, State::lagging, Duration(3000)},
      {"uncounted", State::uncounted, State::uncounted, Duration(1500)},
  }};

  // A printer that looks idle may be between two labels of someone else's, but no longer than this.
  static constexpr Duration longest_gap{1100};

  // What was known when the count was read. After other people's labels, the printer is watched until it
  // rests.
  enum class Start : std::uint8_t {
    at_rest,       // and the count was as our last job left it
    after_others,  // at rest, but a count that lags may still step for them
    unsure,        // no time was taken to make sure, or their labels were seen to print just now
  };
  enum class Activity : std::uint8_t { idle, printing, stopped };

  Confirmation() = default;
  Confirmation(std::optional<std::uint32_t> count_at_start, Start start, Duration now);

  void took(int labels, Duration page_time, Duration now);
  void saw(Activity activity, std::optional<std::uint32_t> count, Duration now);
  void lost_sight(Duration now);
  // Nobody watched since the count at the start was read.
  void look_back(Duration now);

  State state() const { return state_; }
  bool counts() const { return state_ != State::uncounted; }
  bool in_step() const { return state_ == State::in_step; }
  bool disturbed() const { return trouble_.has_value(); }
  bool was_out_of_sight() const { return trouble_ && trouble_->out_of_sight; }
  bool awaits_last_label() const { return counts() && steps_ + 1 >= taken_; }
  bool all_printed() const;
  bool stood_still() const { return counts() && steps_ == 0 && taken_ > 0 && !disturbed(); }
  bool printing() const { return activity_ == Activity::printing; }
  // How many labels came out, and how many of the first are among them. Both are 0 unless in step.
  int counted() const { return in_step() ? steps_ : 0; }
  int counted_in_order() const;
  // The count after those, if a later run that has not watched could go by it.
  std::optional<std::uint32_t> count_to_resume_from() const;
  // Without a count, each printing phase that follows another shows that one label is done.
  int passed() const;
  // Whether watching on would show nothing more, given that no fault shows.
  bool is_over(Duration now) const;

 private:
  // Faults and lost links, either of which may cost labels.
  struct Trouble {
    int steps_before_first = 0;
    int steps_before_last = 0;
    bool fault = false;
    bool out_of_sight = false;
  };
  // When each last happened.
  struct Times {
    Duration taken, news, busy, change, count, poll;
  };

  const Rule& rule() const { return rules.at(static_cast<std::size_t>(state_)); }
  bool has_rested() const { return last_.poll - last_.busy > longest_gap; }
  void follow_count(std::int64_t steps, Activity activity, Duration now);
  Trouble& note_trouble(Duration now);

  State state_ = State::uncounted;
  Activity activity_ = Activity::idle;
  Start start_ = Start::at_rest;
  std::optional<Trouble> trouble_;
  std::uint32_t count_at_start_ = 0;
  int taken_ = 0;
  int starts_ = 0;  // of printing phases
  int steps_ = 0;   // of the count
  std::int64_t steps_while_stopped_ = 0;
  Duration page_time_{};
  Times last_{};
};

}  // namespace brlabel
