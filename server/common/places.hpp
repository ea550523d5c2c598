#pragma once

#include <condition_variable>
#include <memory>
#include <mutex>

namespace brlabel::server {

// Lets only so many things go on at once.
class Places {
 public:
  // It is free again when the last copy goes.
  using Place = std::shared_ptr<void>;

  explicit Places(int count) : free_(count) {}

  // Null when none came free within the wait.
  Place take(std::chrono::milliseconds wait) {
    std::unique_lock lock(mutex_);
    if (!freed_.wait_for(lock, wait, [&] { return free_ > 0; })) return nullptr;
    --free_;
    return {this, [](Places* places) { places->give_back(); }};
  }

 private:
  void give_back() {
    const std::lock_guard lock(mutex_);
    ++free_;
    freed_.notify_one();
  }

  std::mutex mutex_;
  std::condition_variable freed_;
  int free_;
};

}  // namespace brlabel::server
