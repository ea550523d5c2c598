#pragma once

#include <pthread.h>

#include <csignal>
#include <deque>
#include <functional>
#include <future>

namespace brlabel {

// The results of make(0), make(1) ... in that order. If `side_by_side`, the next few are made ahead, each on
// a thread of its own. What `make` throws is thrown when its result is asked for.
template <typename Result>
class InOrder {
 public:
  InOrder(std::size_t count, bool side_by_side, std::function<Result(std::size_t)> make)
      : count_(count), side_by_side_(side_by_side && count > 1), make_(std::move(make)) {}
  InOrder(const InOrder&) = delete;

  Result next() {
    if (!side_by_side_) return make_(started_++);
    while (under_way_.size() < most_under_way && started_ < count_) start_one();
    std::future<Result> first = std::move(under_way_.front());
    under_way_.pop_front();
    return first.get();
  }

 private:
  // Enough to keep two cores busy while the oldest is waited for. Each holds a page's pixels.
  static constexpr std::size_t most_under_way = 3;

  // An interrupt must reach the thread that waits for the printer, so the others block it.
  void start_one() {
    sigset_t interrupts;
    sigset_t before;
    sigemptyset(&interrupts);
    sigaddset(&interrupts, SIGINT);
    sigaddset(&interrupts, SIGTERM);
    pthread_sigmask(SIG_BLOCK, &interrupts, &before);
    under_way_.push_back(
        std::async(std::launch::async | std::launch::deferred, std::cref(make_), started_++));
    pthread_sigmask(SIG_SETMASK, &before, nullptr);
  }

  std::size_t count_;
  bool side_by_side_;
  std::function<Result(std::size_t)> make_;
  std::size_t started_ = 0;
  std::deque<std::future<Result>> under_way_;  // last, as its end waits for the threads
};

}  // namespace brlabel
