#pragma once

#include <deque>
#include "core/delivery/job_runner.hpp"

namespace brlabel::test {

// Plays the printer of a report from "brlabel doctor" against the job runner, on a clock of its own. What the
// printer said after a status request or a page is said again as long after the runner's.
class TrialReplay final : public Host, public Transport {
 public:
  explicit TrialReplay(const std::string& report);

  // The value of a line such as "model: QL-800".
  std::string fact(std::string_view name) const;
  // Sends as many labels as the trial did.
  JobResult run();

  void warn(std::string_view /*sentence*/) override {}
  Duration now() const override { return now_; }
  void pause(Duration time) override;

  void open() override {}
  void close() noexcept override {}
  bool answers() const override { return fact("link") == "direct"; }
  std::size_t write(ByteView bytes, Duration wait) override;
  Bytes read(Duration wait) override;
  bool input_ended() const override { return closed_; }
  std::optional<Status> polled_status(Duration wait) override;
  std::optional<std::uint32_t> lifetime_labels() override { return count_; }
  std::string device_id() override { return ""; }

 private:
  struct Line {
    Duration time;
    std::string kind;
    std::string value;
  };

  void waiting_for(const std::optional<Problem>& /*problem*/) override {}
  void play_from(std::size_t first, Duration recorded_at);
  void answer(std::string_view cue);

  std::vector<std::string> text_;
  std::vector<Line> lines_;
  std::size_t next_ = 0;
  std::size_t last_request_ = 0;
  std::deque<Line> due_;
  Duration now_{};
  Bytes input_;
  Bytes replies_;
  std::optional<Status> polled_;
  std::optional<std::uint32_t> count_;
  bool closed_ = false;
};

}  // namespace brlabel::test
