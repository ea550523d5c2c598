#pragma once

#include "core/base/state_file.hpp"
#include "core/device/host.hpp"

namespace brlabel::cli {

// The utility's side of a job: messages, progress and the hex trace go to standard error.
class Console final : public Host {
 public:
  explicit Console(bool trace = false, bool wait = false) : trace_(trace), wait_(wait) {}

  // Shows progress if the job is long. `total` is 0 when it is not known.
  void expect_labels(int total) { total_ = total; }

  // Before the job has started this throws ExitError, unless told to wait. Later it waits, so that a batch
  // goes on.
  void waiting_for(const std::optional<Problem>& problem) override;
  void job_started() override;
  void label_done(int number) override;
  void warn(std::string_view sentence) override;
  void sent(ByteView bytes) override;
  void received(ByteView bytes) override;
  void polled(const Status& status) override { received(status.received.bytes); }
  std::string state_folder() const override { return user_state_folder(); }
  // Ends the progress line, if there is one.
  void end_progress();

 private:
  void trace(char direction, ByteView bytes) const;

  bool trace_;
  bool wait_;
  int total_ = 0;
  bool progress_shown_ = false;
  Duration next_progress_{};
};

// Asks on the terminal; false without one.
bool user_agrees(std::string_view question);

// The error with which the utility stops for a problem.
[[noreturn]] void stop_for(const Problem& problem);

}  // namespace brlabel::cli
