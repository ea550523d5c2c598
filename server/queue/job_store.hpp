#pragma once

#include <condition_variable>
#include <functional>
#include <mutex>

#include "core/delivery/job_progress.hpp"
#include "core/device/transport.hpp"
#include "server/queue/job.hpp"

namespace brlabel::server {

// There is no room for another job now.
class QueueFull : public Error {
  using Error::Error;
};

// One printer's jobs, with a record and a document each in a folder. Any thread may call; a number that the
// store lacks is ignored.
class JobStore {
 public:
  using Change = std::function<void(Job&)>;

  // Reads what an earlier run has left. Throws Error.
  JobStore(std::string folder, std::string printer_name, std::chrono::seconds keeping_time);

  // Opens the record of a job that is arriving, unless its number is known.
  void expect(Job job);
  // Moves the document of an arriving job here, and lets the job wait. If that fails, the job ends as failed
  // and Error, DiskFull or QueueFull is thrown.
  void accept(int id, const std::string& document);
  // `note` is for progress, which need not survive the server; `update` writes the record.
  void note(int id, const Change& change);
  void update(int id, const Change& change);
  void warn(int id, const std::string& sentence);
  void end(int id, Job::State state, const std::string& message);
  // A job that is printing ends when the label in hand has.
  void cancel(int id);
  // Removes the document of a job that has ended, and all that its record says of it.
  void delete_ended(int id);
  // Removes the documents of ended jobs that are past their time, or in the way.
  void tidy();

  // Marks the oldest job that may print as printing.
  std::optional<Job> start_next();
  // The job when it has ended, or as it is after the wait.
  std::optional<Job> await_end(int id, Duration wait) const;
  std::optional<Job> find(int id) const;
  std::optional<Job> find_by_key(std::string_view key) const;
  // Oldest first: the jobs that have not ended, and that many of the last ones that have.
  std::vector<Job> list(std::size_t ended = 0) const;
  int next_id() const;

  std::string document_path(int id) const;
  ProgressRecord progress_of(const Job& job) const;

 private:
  std::string record_path(int id) const;
  Job* open_job(int id);
  std::string mark_path(int id, Job::State state) const;
  void load(const std::string& path);
  bool save(const Job& job) const;
  void save_end(const Job& job);
  void remove_marks(int id) const;
  void drop_document(Job& job);
  void drop_documents(std::uintmax_t room);
  void close(Job& job, Job::State state, const std::string& message);
  void forget_old_jobs();
  std::uintmax_t waiting_bytes() const;

  const std::string folder_;
  const std::string printer_name_;
  const std::chrono::seconds keeping_time_;
  mutable std::mutex mutex_;
  mutable std::condition_variable job_ended_;
  std::map<int, Job> jobs_;
};

}  // namespace brlabel::server
