#pragma once

#include "server/common/upload.hpp"
#include "server/ipp/description.hpp"
#include "server/queue/print_queue.hpp"

namespace brlabel::server {

// A queue as PAPPL shows it. PAPPL numbers and receives the jobs, but it would start the newest first, and
// sometimes one twice. So the queue prints them by itself, and each job of PAPPL's only follows its namesake
// in the store.
class IppPrinter {
 public:
  // Takes up the jobs that an earlier run has left. `id` must be the same in each run. Throws Error.
  IppPrinter(pappl_system_t* system, int id, std::unique_ptr<PrintQueue> queue, std::string spool_folder);
  IppPrinter(const IppPrinter&) = delete;

  // Gives a new system our driver and filters.
  static void install_driver(pappl_system_t* system);
  static IppPrinter& of(pappl_printer_t* printer);

  PrintQueue& queue() { return *queue_; }

  // Once the system runs.
  void start(bool announced);
  // Brings PAPPL's jobs and state and the queue's into step. False when there is no job to watch.
  bool synchronise();
  // Queues a job that did not come by IPP, or finds the one with its key. Throws Error or QueueFull.
  int submit(const Job& job, const Upload& document);
  // Shows the job's progress until it has ended. False when it failed.
  bool follow(pappl_job_t* job);

 private:
  struct PapplEntry {
    pappl_job_t* job;
    ipp_jstate_t state;
    std::string file;  // empty until it has arrived whole
    bool held_by_client;
  };

  void fill_driver(pappl_pr_driver_data_t& data, ipp_t*& attributes);
  pappl_job_t* show_job(const Job& job);
  void restore(const Job& job);
  void expect(pappl_job_t* job);
  std::map<int, PapplEntry> shown_jobs() const;
  void update_store(const Job& job, const PapplEntry* shown);
  bool take_document(int id, const std::string& path);
  void keep_order(const std::map<int, PapplEntry>& shown);
  void show_state(const PrinterState& state);
  void guard_history(pappl_job_t* job);

  const int id_;
  const std::unique_ptr<PrintQueue> queue_;
  const std::string spool_folder_;
  const Description description_;
  pappl_printer_t* printer_ = nullptr;
  std::recursive_mutex mutex_;
  std::optional<std::string> shown_roll_;
  pappl_preason_t shown_reason_ = PAPPL_PREASON_NONE;
};

}  // namespace brlabel::server
