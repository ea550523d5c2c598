#include "core/delivery/confirmation.hpp"

#include <algorithm>
#include <utility>

namespace brlabel {
namespace {

// A count that steps when nothing has happened for this long is not counting our labels.
constexpr Duration latest_own_step = 2500ms;
// One label is printing, and the one before it may still be fed out.
constexpr int most_uncounted_starts = 2;
// An idle printer has been seen to claim that it is printing, so every wait for that has a limit.
constexpr Duration patience_when_all_counted = 4s;
constexpr Duration patience_printing_in_step = 60s;
constexpr Duration patience_printing_uncounted = 15s;
// With nothing to confirm, the next job may come while the last label prints; a refusal has shown by then.
constexpr Duration refusal_time = 500ms;

}  // namespace

Confirmation::Confirmation(std::optional<std::uint32_t> count_at_start, Start start, Duration now)
    : state_(!count_at_start          ? State::uncounted
             : start == Start::unsure ? State::lagging
                                      : State::untested),
      start_(start),
      count_at_start_(count_at_start.value_or(0)),
      last_{now, now, now, now} {}

void Confirmation::took(int labels, Duration page_time, Duration now) {
  taken_ += labels;
  page_time_ = std::max(page_time_, page_time);
  last_.taken = last_.news = last_.busy = last_.change = now;
}

void Confirmation::saw(Activity activity, std::optional<std::uint32_t> count, Duration now) {
  if (activity == Activity::printing && !printing()) {
    ++starts_;
    last_.news = now;
  }
  if (activity == Activity::printing) last_.busy = last_.change = now;
  if (activity != activity_) last_.change = now;
  if (count && counts()) follow_count(std::int64_t{*count} - count_at_start_, activity, now);
  if (activity == Activity::stopped) note_trouble(now).fault = true;
  activity_ = activity;
  last_.poll = now;
}

void Confirmation::follow_count(std::int64_t steps, Activity activity, Duration now) {
  // The label in hand may still be counted after a fault shows.
  if (activity == Activity::stopped && activity_ == activity) steps_while_stopped_ += steps - steps_;
  const bool at_rest =
      std::exchange(last_.count, now) - last_.change > latest_own_step || steps_while_stopped_ > 1;
  if (steps < steps_ || steps > taken_ || (steps > steps_ && at_rest)) {
    state_ = State::uncounted;
    return;
  }
  if (steps > steps_) last_.news = last_.busy = last_.change = now;
  steps_ = static_cast<int>(steps);
  if (steps_ >= 2) state_ = rule().after_second_step;
  if (!disturbed() && starts_ > steps_ + most_uncounted_starts) state_ = rule().after_falling_behind;
}

Confirmation::Trouble& Confirmation::note_trouble(Duration now) {
  if (!trouble_) trouble_ = Trouble{.steps_before_first = steps_};
  trouble_->steps_before_last = steps_;
  last_.news = last_.busy = now;
  return *trouble_;
}

void Confirmation::lost_sight(Duration now) {
  if (!count_to_resume_from()) state_ = State::uncounted;
  last_.change = now;
  note_trouble(now).out_of_sight = true;
}

void Confirmation::look_back(Duration now) {
  state_ = rule().after_falling_behind;
  lost_sight(now);
}

// A single step from before the trouble may have counted a job that was then lost.
bool Confirmation::all_printed() const {
  if (start_ == Start::unsure && (disturbed() || !has_rested())) return false;
  return counts() && steps_ == taken_ && (steps_ >= 2 || !trouble_ || trouble_->steps_before_last == 0);
}

// Where printing went on after the trouble, any later label may be the one that is missing.
int Confirmation::counted_in_order() const {
  return in_step() && trouble_ ? trouble_->steps_before_first : counted();
}

// Steps that come unseen may be late ones for other people's labels, unless a prompt one was seen first.
std::optional<std::uint32_t> Confirmation::count_to_resume_from() const {
  const int prompt_steps = trouble_ ? trouble_->steps_before_first : steps_;
  const bool is_ours = start_ == Start::at_rest || (start_ == Start::after_others && prompt_steps > 0);
  if (!counts() || !is_ours) return std::nullopt;
  return count_at_start_ + counted_in_order();
}

int Confirmation::passed() const {
  return counts() || disturbed() ? 0 : std::max(std::min(starts_, taken_) - 1, 0);
}

bool Confirmation::is_over(Duration now) const {
  const Duration quiet = now - last_.news;
  if (counts() && steps_ == taken_) {
    return (start_ == Start::at_rest ? !printing() : has_rested()) || quiet > patience_when_all_counted;
  }
  if (!counts() && !disturbed() && taken_ <= 1) return now - last_.taken > refusal_time;
  if (!counts() && !disturbed() && starts_ >= taken_) return quiet > refusal_time;
  if (!printing()) return now - last_.busy > rule().idle_patience;
  if (counts()) return quiet > page_time_ + (in_step() ? patience_printing_in_step : 0s);
  return quiet > std::min(taken_ * page_time_ / 4, patience_printing_uncounted);
}

}  // namespace brlabel
