#include "server/queue/job_store.hpp"

#include <unistd.h>

#include <algorithm>
#include <array>
#include <filesystem>

#include "server/common/limits.hpp"
#include "server/common/log.hpp"
#include "server/common/state_folder.hpp"
#include "server/common/state_json.hpp"

namespace brlabel::server {

namespace {

constexpr auto end_states = std::to_array({Job::State::completed, Job::State::cancelled, Job::State::failed});

// A label's text is in its ticket, and counts as its document does.
std::uintmax_t bytes_kept_for(const Job& job) {
  std::uintmax_t total = job.document_size;
  if (!job.ticket) return total;
  for (const auto& [name, value] : job.ticket->options) total += name.size() + value.size();
  return total;
}

}  // namespace

JobStore::JobStore(std::string folder, std::string printer_name, std::chrono::seconds keeping_time)
    : folder_(std::move(folder)), printer_name_(std::move(printer_name)), keeping_time_(keeping_time) {
  make_own_folder(std::filesystem::path(folder_).parent_path());
  make_own_folder(folder_);
  // Loading may write records.
  const std::vector<std::filesystem::path> paths(std::filesystem::directory_iterator(folder_), {});
  for (const std::filesystem::path& path : paths) {
    if (path.extension() == ".json") load(path);
  }
  tidy();
}

void JobStore::load(const std::string& path) {
  const std::string name = std::filesystem::path(path).filename();
  const int id = parse_integer(name.substr(0, name.find('.'))).value_or(0);
  if (id <= 0 || (jobs_.contains(id) && jobs_[id].has_ended())) return;
  Job& job = jobs_[id];
  try {
    job = stored_job(read_state(path));
  } catch (const LaterFormat&) {
    throw;
  } catch (const std::exception&) {
    job = {.id = id};
    return close(job, Job::State::failed,
                 "The job's record is damaged; see whether it came out, or send it again.");
  }
  std::error_code absent;
  const std::uintmax_t size = std::filesystem::file_size(document_path(id), absent);
  job.document_size = absent ? 0 : size;
  if (job.state == Job::State::printing) job.state = Job::State::waiting;
  for (const Job::State state : end_states) {
    if (path != mark_path(id, state) || job.has_ended()) continue;
    if (state == Job::State::completed) job.printed = job.labels;
    close(job, state, concat("The job ended as ", name_of(state), "; the disk was too full to record more."));
  }
  if (job.has_ended() && (absent || !job.ticket)) drop_document(job);
}

std::string JobStore::record_path(int id) const { return concat(folder_, '/', id, ".json"); }

std::string JobStore::mark_path(int id, Job::State state) const {
  return concat(folder_, '/', id, '.', name_of(state), ".json");
}

std::string JobStore::document_path(int id) const { return concat(folder_, '/', id, ".document"); }

ProgressRecord JobStore::progress_of(const Job& job) const {
  return {folder_, concat(job.id, '-', job.created)};
}

Job* JobStore::open_job(int id) {
  const auto entry = jobs_.find(id);
  return entry == jobs_.end() || entry->second.has_ended() ? nullptr : &entry->second;
}

// A full disk must not stop the jobs that would free it.
bool JobStore::save(const Job& job) const {
  try {
    write_state(record_path(job.id), stored_json(job));
    return true;
  } catch (const Error& error) {
    log_line(printer_name_, " job ", job.id, " was not recorded. ", error.what());
    return false;
  }
}

void JobStore::remove_marks(int id) const {
  for (const Job::State state : end_states) unlink(mark_path(id, state).c_str());
}

// Or after a restart a job that has printed would be taken for one that broke off. Renaming needs no room.
void JobStore::save_end(const Job& job) {
  if (save(job)) return remove_marks(job.id);
  if (std::rename(record_path(job.id).c_str(), mark_path(job.id, job.state).c_str()) != 0) return;
  fsync(open_for_reading(folder_).get());
}

// Its record may go on naming a ticket: the missing document decides.
void JobStore::drop_document(Job& job) {
  unlink(document_path(job.id).c_str());
  job.ticket.reset();
  job.document_size = 0;
}

// The oldest go first.
void JobStore::drop_documents(std::uintmax_t room) {
  std::uintmax_t kept = 0;
  for (auto entry = jobs_.rbegin(); entry != jobs_.rend(); ++entry) {
    Job& job = entry->second;
    if (!job.can_be_reprinted()) continue;
    kept += bytes_kept_for(job);
    if (kept <= room && std::chrono::seconds(std::time(nullptr) - job.ended) < keeping_time_) continue;
    drop_document(job);
    // The ticket holds the text of a label.
    save(job);
  }
}

void JobStore::tidy() {
  const std::lock_guard lock(mutex_);
  drop_documents(is_disk_full(folder_) ? 0 : most_kept_bytes);
}

void JobStore::delete_ended(int id) {
  const std::lock_guard lock(mutex_);
  const auto entry = jobs_.find(id);
  if (entry == jobs_.end() || !entry->second.has_ended()) return;
  Job& job = entry->second;
  drop_document(job);
  job = {.id = id,
         .state = job.state,
         .key = job.key,
         .created = job.created,
         .ended = job.ended,
         .message = "The job has ended, and was deleted.",
         .deleted = true};
  write_state(record_path(id), stored_json(job));
  remove_marks(id);
}

void JobStore::forget_old_jobs() {
  const auto is_ended = [](const auto& entry) { return entry.second.has_ended(); };
  for (auto count = static_cast<std::size_t>(count_if(jobs_, is_ended)); count > most_ended_jobs; --count) {
    const auto oldest = find_if(jobs_, is_ended);
    drop_document(oldest->second);
    remove_marks(oldest->first);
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

std::uintmax_t JobStore::waiting_bytes() const {
  std::uintmax_t total = 0;
  for (const auto& [id, job] : jobs_) total += job.has_ended() ? 0 : bytes_kept_for(job);
  return total;
}

void JobStore::accept(int id, const std::string& document) {
  const std::lock_guard lock(mutex_);
  Job* const job = open_job(id);
  if (job == nullptr || job->state != Job::State::arriving) return;
  try {
    make_own_folder(folder_);
    move_durably(document, document_path(id));
    std::error_code absent;
    job->document_size = std::filesystem::file_size(document_path(id), absent);
    if (waiting_bytes() > most_waiting_bytes) {
      throw QueueFull("The waiting jobs would pass the limit of ", most_waiting_bytes >> 20U,
                      " MB; send this one again when some have printed.");
    }
    Job waiting = *job;
    waiting.state = Job::State::waiting;
    waiting.accepted = true;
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
  if (job.state == Job::State::arriving || keeping_time_.count() == 0) job.ticket.reset();
  job.state = state;
  job.message = message;
  job.ended = std::time(nullptr);
  job.held = job.cancelling = false;
  save_end(job);
  if (!job.ticket) drop_document(job);
  progress_of(job).remove();
  log_line(printer_name_, " job ", job.id, " \"", job.name, "\": ", message);
  job_ended_.notify_all();
}

void JobStore::end(int id, Job::State state, const std::string& message) {
  note(id, [&](Job& job) { close(job, state, message); });
}

void JobStore::cancel(int id) {
  note(id, [&](Job& job) {
    if (job.state != Job::State::printing) {
      return close(job, Job::State::cancelled,
                   job.printed == 0 ? "Cancelled." : concat("Cancelled after label ", job.printed, "."));
    }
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
    if (entry->second.deleted || (entry->second.has_ended() && ended == 0)) continue;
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
