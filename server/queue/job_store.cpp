#include "server/queue/job_store.hpp"

#include <unistd.h>

#include <algorithm>
#include <filesystem>

#include "server/common/limits.hpp"
#include "server/common/log.hpp"
#include "server/common/state_json.hpp"

namespace brlabel::server {

JobStore::JobStore(std::string folder, std::string printer_name)
    : folder_(std::move(folder)), printer_name_(std::move(printer_name)) {
  make_directories(folder_);
  for (const auto& entry : std::filesystem::directory_iterator(folder_)) {
    if (entry.path().extension() != ".json") continue;
    try {
      Job job = stored_job(read_state(entry.path()));
      if (job.state == Job::State::printing) job.state = Job::State::waiting;
      if (job.has_ended()) unlink(document_path(job.id).c_str());
      jobs_[job.id] = std::move(job);
    } catch (const LaterFormat&) {
      throw;
    } catch (const std::exception&) {
      const int id = parse_integer(entry.path().stem().string()).value_or(0);
      if (id <= 0) continue;
      close(jobs_[id] = {.id = id}, Job::State::failed, "The job's record is damaged; send the job again.");
    }
  }
}

std::string JobStore::record_path(int id) const { return concat(folder_, '/', id, ".json"); }

std::string JobStore::document_path(int id) const { return concat(folder_, '/', id, ".document"); }

ProgressRecord JobStore::progress_of(const Job& job) const {
  return {folder_, concat(job.id, '-', job.created)};
}

Job* JobStore::open_job(int id) {
  const auto entry = jobs_.find(id);
  return entry == jobs_.end() || entry->second.has_ended() ? nullptr : &entry->second;
}

// A full disk must not stop the jobs that would free it.
void JobStore::save(const Job& job) const {
  try {
    write_state(record_path(job.id), stored_json(job));
  } catch (const Error& error) {
    log_line(error.what());
  }
}

void JobStore::forget_old_jobs() {
  const auto is_ended = [](const auto& entry) { return entry.second.has_ended(); };
  for (auto count = static_cast<std::size_t>(count_if(jobs_, is_ended)); count > most_ended_jobs; --count) {
    const auto oldest = find_if(jobs_, is_ended);
    unlink(record_path(oldest->first).c_str());
    jobs_.erase(oldest);
  }
}

void JobStore::expect(Job job) {
  const std::lock_guard lock(mutex_);
  forget_old_jobs();
  const int id = job.id;
  if (const auto [entry, is_new] = jobs_.emplace(id, std::move(job)); is_new) save(entry->second);
}

std::uintmax_t JobStore::document_bytes() const {
  std::uintmax_t total = 0;
  for (const auto& [id, job] : jobs_) {
    std::error_code absent;
    const std::uintmax_t size = job.has_ended() ? 0 : std::filesystem::file_size(document_path(id), absent);
    if (!absent) total += size;
  }
  return total;
}

void JobStore::accept(int id, const std::string& document) {
  const std::lock_guard lock(mutex_);
  Job* const job = open_job(id);
  if (job == nullptr || job->state != Job::State::arriving) return;
  try {
    move_durably(document, document_path(id));
    if (document_bytes() > most_waiting_bytes) {
      throw QueueFull("The waiting jobs would pass the limit of ", most_waiting_bytes >> 20U,
                      " MB; send this one again when some have printed.");
    }
    Job waiting = *job;
    waiting.state = Job::State::waiting;
    write_state(record_path(id), stored_json(waiting));
    *job = std::move(waiting);
  } catch (const Error& error) {
    close(*job, Job::State::failed, error.what());
    throw;
  }
}

void JobStore::note(int id, const Change& change) {
  const std::lock_guard lock(mutex_);
  if (Job* job = open_job(id)) change(*job);
}

void JobStore::update(int id, const Change& change) {
  note(id, [&](Job& job) {
    change(job);
    save(job);
  });
}

void JobStore::warn(int id, const std::string& sentence) {
  note(id, [&](Job& job) {
    const bool is_new = !has_item(job.warnings, sentence);
    if (!is_new || job.warnings.size() >= most_warnings) return;
    job.warnings.push_back(sentence);
    save(job);
    log_line(printer_name_, " job ", id, ": ", sentence);
  });
}

void JobStore::close(Job& job, Job::State state, const std::string& message) {
  // A job that never got in may be sent again under its key.
  if (job.state == Job::State::arriving) job.key.clear();
  job.state = state;
  job.message = message;
  job.ticket.reset();
  job.held = job.cancelling = false;
  save(job);
  unlink(document_path(job.id).c_str());
  progress_of(job).remove();
  log_line(printer_name_, " job ", job.id, " \"", job.name, "\": ", message);
  job_ended_.notify_all();
}

void JobStore::end(int id, Job::State state, const std::string& message) {
  note(id, [&](Job& job) { close(job, state, message); });
}

void JobStore::cancel(int id) {
  note(id, [&](Job& job) {
    if (job.state != Job::State::printing) return close(job, Job::State::cancelled, "Cancelled.");
    if (!std::exchange(job.cancelling, true)) save(job);
  });
}

std::optional<Job> JobStore::start_next() {
  const std::lock_guard lock(mutex_);
  for (auto& [id, job] : jobs_) {
    if (job.state != Job::State::waiting || job.held) continue;
    job.state = Job::State::printing;
    save(job);
    return job;
  }
  return std::nullopt;
}

std::optional<Job> JobStore::await_end(int id, Duration wait) const {
  {
    std::unique_lock lock(mutex_);
    job_ended_.wait_for(lock, wait, [&] { return !jobs_.contains(id) || jobs_.at(id).has_ended(); });
  }
  return find(id);
}

std::optional<Job> JobStore::find(int id) const {
  const std::lock_guard lock(mutex_);
  return jobs_.contains(id) ? std::optional(jobs_.at(id)) : std::nullopt;
}

std::optional<Job> JobStore::find_by_key(std::string_view key) const {
  const std::lock_guard lock(mutex_);
  for (const auto& [id, job] : jobs_) {
    if (!key.empty() && job.key == key) return job;
  }
  return std::nullopt;
}

std::vector<Job> JobStore::list(std::size_t ended) const {
  const std::lock_guard lock(mutex_);
  std::vector<Job> jobs;
  for (auto entry = jobs_.rbegin(); entry != jobs_.rend(); ++entry) {
    if (entry->second.has_ended() && ended == 0) continue;
    if (entry->second.has_ended()) --ended;
    jobs.push_back(entry->second);
  }
  std::reverse(jobs.begin(), jobs.end());
  return jobs;
}

int JobStore::next_id() const {
  const std::lock_guard lock(mutex_);
  return jobs_.empty() ? 1 : jobs_.rbegin()->first + 1;
}

}  // namespace brlabel::server
