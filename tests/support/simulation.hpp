#pragma once

#include <random>

#include "core/delivery/job_runner.hpp"
#include "tests/support/bench.hpp"

namespace brlabel::test {

// The real job runner and a virtual printer joined without any I/O, on a clock that moves only when someone
// waits. Replies arrive in random pieces.
class Simulation final : public Bench, public Host, public Transport {
 public:
  explicit Simulation(const PrinterSetup& setup, unsigned seed = 1)
      : Bench(setup), networked_(setup.networked), random_(seed) {}

  // As a program that has just been started.
  JobResult print(ByteView job);
  JobResult print(ByteView job, ProgressRecord& record);
  // Lets the printer finish what it holds.
  void rest(Duration time);
  // Hands bytes to the printer as they are, and lets it work through them.
  void feed(ByteView bytes);

  Printer printer{*this, *this};
  bool tells_status = true;
  // Bytes a second, with no device ID, and nothing kept of what the printer says while the link is down.
  std::optional<int> serial_speed;
  std::string notes_folder;
  // Called whenever time passes.
  std::function<void()> meanwhile;
  bool cancel = false;

  std::vector<Problem> problems;  // each that was waited for
  bool is_waiting = false;
  std::vector<std::string> warnings;
  int labels_counted = 0;
  int most_labels_ahead = 0;  // print commands sent beyond the labels counted
  Bytes written;

  void waiting_for(const std::optional<Problem>& problem) override;
  void resumed(int labels) override { labels_counted = labels; }
  void label_done(int number) override;
  void warn(std::string_view sentence) override { warnings.emplace_back(sentence); }
  std::string state_folder() const override { return notes_folder; }
  bool cancelled() const override { return cancel; }
  Duration now() const override { return now_; }
  void pause(Duration time) override;

  void open() override;
  void close() noexcept override;
  bool answers() const override { return !networked_; }
  std::size_t write(ByteView bytes, Duration wait) override;
  Bytes read(Duration wait) override;
  void end_output() override;
  bool input_ended() const override { return input_ended_; }
  std::string name() const override { return "simulated"; }
  std::optional<Status> polled_status(Duration wait) override;
  std::optional<std::uint32_t> lifetime_labels() override;
  std::string device_id() override;

 private:
  void check_link();

  bool networked_;
  std::mt19937 random_;
  Duration now_{};
  bool open_ = false;
  bool earlier_connection_ = false;  // the printer is still reading it
  bool output_ended_ = false;
  bool input_ended_ = false;
  bool broken_ = false;
  int restarts_ = 0;
  int print_commands_ = 0;
};

}  // namespace brlabel::test
