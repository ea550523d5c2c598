#pragma once

#include <atomic>
#include <thread>

#include "core/delivery/job_runner.hpp"
#include "core/device/readiness.hpp"
#include "server/queue/job_store.hpp"

namespace brlabel::server {

struct QueueConfig {
  std::string name;
  const Model& model;
  std::unique_ptr<Transport> transport;
  std::string folder;
  OptionValues defaults;
  std::chrono::seconds keeping_time;  // of the documents of ended jobs
};

// A printer's own thread, which alone speaks to it. It prints the store's jobs, oldest first, and between
// them asks the printer's status when someone wants it.
class PrintQueue final : private Host {
 public:
  explicit PrintQueue(QueueConfig config);
  PrintQueue(const PrintQueue&) = delete;
  ~PrintQueue() override;

  const std::string& name() const { return config_.name; }
  const Model& model() const { return config_.model; }
  JobStore& store() { return store_; }
  Ticket with_defaults(Ticket ticket) const;

  void start();
  // Has the thread look at the store again.
  void wake();
  void set_paused(bool paused);
  // The job in hand stops after its label, and goes on when the server is started again.
  void begin_to_stop();
  void await_stop();

  PrinterState last_state() const;
  // The same, but if that is old, the printer gets a moment to answer anew.
  PrinterState fresh_state(Duration oldest = Duration(1000));
  // What keeps the server from printing, whatever the printer says: the reason as in IPP, and a sentence.
  std::optional<std::pair<std::string, std::string>> hindrance() const;
  // The name of the roll that the printer last reported, in this run or an earlier one.
  std::optional<std::string> last_roll() const;

 private:
  void run();
  void ask_idle_printer();
  void print(const Job& job);
  std::optional<JobResult> deliver(const Job& job);
  PrinterState ask(const std::optional<RollNeed>& need);
  std::string last_roll_path() const { return config_.folder + "/last-roll"; }
  void publish(const PrinterState& state);
  void publish_during_job(const std::optional<Problem>& problem);

  void waiting_for(const std::optional<Problem>& problem) override;
  void job_started() override;
  void resumed(int labels) override;
  void label_done(int number) override;
  void warn(std::string_view sentence) override;
  std::string state_folder() const override { return config_.folder; }
  bool cancelled() const override;

  const QueueConfig config_;
  JobStore store_;
  std::optional<Printer> printer_;
  int job_id_ = 0;
  std::atomic<bool> stopping_ = false;

  mutable std::mutex mutex_;
  std::condition_variable changed_;
  PrinterState state_{.problem = Problem{Problem::Kind::unreachable,
                                         "The printer has not answered yet; check that it is on."}};
  std::optional<std::string> last_roll_;
  std::optional<Duration> asked_at_;
  bool answers_quickly_ = true;
  bool status_wanted_ = true;
  bool woken_ = true;
  bool paused_ = false;
  bool printing_ = false;
  std::thread thread_;
};

}  // namespace brlabel::server
