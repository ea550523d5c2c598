#include "core/delivery/print_watch.hpp"

#include <algorithm>
#include <utility>

namespace brlabel {

PrintWatch::PrintWatch(std::optional<std::uint32_t> count_at_start, Start start, Duration now)
    : count_at_start_(count_at_start),
      start_(start),
      last_taken_(now),
      last_news_(now),
      last_busy_(now),
      last_change_(now) {}

void PrintWatch::took(int labels, Duration page_time, Duration now) {
  taken_ += labels;
  page_time_ = std::max(page_time_, page_time);
  last_taken_ = last_news_ = last_busy_ = last_change_ = now;
}

void PrintWatch::saw(const Status& status, bool stopped, std::optional<std::uint32_t> count, Duration now) {
  const bool printing = status.phase == Phase::printing && !stopped;
  if (printing && !printing_) {
    ++starts_;
    last_news_ = now;
  }
  if (printing || printing_ || stopped != stopped_) last_change_ = now;
  if (printing) last_busy_ = now;
  printing_ = printing;
  if (count && counts()) follow_count(*count, stopped && stopped_, now);
  stopped_ = stopped;
  saw_fault_ = saw_fault_ || stopped;
  if (stopped) note_trouble(now);
  rested_ = now - last_busy_ > longest_gap;
}

void PrintWatch::follow_count(std::uint32_t count, bool stayed_stopped, Duration now) {
  const std::int64_t moved = std::int64_t{count} - count_at_start_.value_or(0);
  // The label in hand may still be counted after a fault shows.
  if (stayed_stopped) steps_while_stopped_ += moved - counted_;
  const bool at_rest =
      std::exchange(last_count_, now) - last_change_ > Duration(2500) || steps_while_stopped_ > 1;
  if (moved < counted_ || moved > taken_ || (moved > counted_ && at_rest)) return count_at_start_.reset();
  if (moved > counted_) last_news_ = last_busy_ = last_change_ = now;
  counted_ = static_cast<int>(moved);
  behind_ = behind_ || (!disturbed() && starts_ > counted_ + 2);
}

void PrintWatch::note_trouble(Duration now) {
  if (!disturbed()) counted_before_trouble_ = counted_;
  counted_at_last_trouble_ = counted_;
  last_news_ = last_busy_ = now;
}

void PrintWatch::lost_sight(Duration now) {
  out_of_sight_ = true;
  last_change_ = now;
  note_trouble(now);
}

void PrintWatch::look_back(Duration now) {
  behind_ = true;
  lost_sight(now);
}

// A single step from before the trouble may have counted a job that was then lost.
bool PrintWatch::all_printed() const {
  if (start_ == Start::looked_idle && (disturbed() || !rested_)) return false;
  return counts() && counted_ == taken_ && (counted_ >= 2 || counted_at_last_trouble_ == 0);
}

// Where printing went on after the trouble, any later label may be the one that is missing. One step may be
// that of a label that ended between the last poll and the loss of the link.
int PrintWatch::counted_in_order() const {
  const int before = counted_before_trouble_.value_or(counted_);
  return !in_step() ? 0 : !saw_fault_ && counted_ == before + 1 ? counted_ : before;
}

int PrintWatch::passed() const {
  return counts() || disturbed() ? 0 : std::max(std::min(starts_, taken_) - 1, 0);
}

bool PrintWatch::is_over(Duration now) const {
  using namespace std::chrono_literals;
  const Duration quiet = now - last_news_;
  // An idle printer has been seen to claim that it is printing, so every wait for that has a limit.
  if (counts() && counted_ == taken_) return (start_ == Start::at_rest ? !printing_ : rested_) || quiet > 4s;
  if (counts() && printing_) return quiet > page_time_ + (in_step() ? 60s : 0s);
  if (counts()) return now - last_busy_ > (in_step() ? 10s : 3s);
  // With nothing to confirm, the next job may come while the last label prints; a refusal has shown by then.
  if (!disturbed() && taken_ <= 1) return now - last_taken_ > 500ms;
  if (!disturbed() && starts_ >= taken_) return quiet > 500ms;
  // Labels follow each other within a second.
  return printing_ ? quiet > std::min<Duration>(taken_ * page_time_ / 4, 15s) : now - last_busy_ > 1500ms;
}

}  // namespace brlabel
