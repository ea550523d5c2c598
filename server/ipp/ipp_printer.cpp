#include "server/ipp/ipp_printer.hpp"

#include <sys/stat.h>

#include <array>
#include <filesystem>
#include <fstream>

#include "server/common/limits.hpp"
#include "server/common/state_folder.hpp"

namespace brlabel::server {
namespace {

// In place of the file of a job whose document the store has.
constexpr const char* no_file = "/dev/null";

std::string job_text(pappl_job_t* job, const char* attribute) {
  const char* text = ippGetString(papplJobGetAttribute(job, attribute), 0, nullptr);
  return one_line(text == nullptr ? "" : text, longest_job_name);
}

std::optional<std::string> find_spooled(const std::string& folder, int printer_id, int job_id) {
  std::array<char, 32> start{};
  std::snprintf(start.data(), start.size(), "p%05dj%09d-", printer_id, job_id);
  for (const auto& entry : std::filesystem::directory_iterator(folder)) {
    if (entry.path().filename().string().starts_with(start.data()) && entry.file_size() > 0) {
      return entry.path();
    }
  }
  return std::nullopt;
}

// IPP has one line for all that there is to say.
void show_progress(pappl_job_t* shown, const Job& job) {
  std::vector<std::string> sentences{job.message.empty() ? "Printing." : job.message};
  sentences.insert(sentences.end(), job.warnings.begin(), job.warnings.end());
  papplJobSetMessage(shown, "%s", one_line(join(sentences, " ")).c_str());
  papplJobSetImpressions(shown, job.labels);
  papplJobSetImpressionsCompleted(shown, job.printed - papplJobGetImpressionsCompleted(shown));
}

std::string stop_sentence(const JobProgress& progress) {
  LabelSet out = labels_from_to(1, progress.confirmed ? progress.settled : 0);
  std::erase_if(
      out, [&](int label) { return progress.in_doubt.contains(label) || progress.missing.contains(label); });
  LabelSet sent = labels_from_to(1, progress.sent);
  std::erase_if(sent, [&](int label) { return out.contains(label); });
  std::vector<std::string> facts;
  if (!out.empty()) facts.push_back(name_labels(out) + " had come out");
  if (!sent.empty()) facts.push_back(name_labels(sent) + " had been sent");
  return concat("The server stopped during this job, ",
                facts.empty() ? "before its first label" : "when " + join(facts, " and "), ".");
}

bool is_driverless_raster_file(const std::string& path) {
  std::array<char, driverless_raster_mark_size> start{};
  std::ifstream(path, std::ios::binary).read(start.data(), start.size());
  return is_driverless_raster({start.data(), start.size()});
}

constexpr std::time_t longest_answer_seconds = 1;

std::time_t seconds_since_written(const std::string& path) {
  struct stat facts = {};
  return stat(path.c_str(), &facts) == 0 ? std::time(nullptr) - facts.st_mtime : 0;
}

}  // namespace

pappl_job_t* IppPrinter::show_job(const Job& job) {
  return papplJobCreateWithFile(printer_, job.user.c_str(), any_format, job.name.c_str(), 0, nullptr,
                                no_file);
}

void IppPrinter::restore(const Job& job) {
  JobStore& store = queue_->store();
  const JobProgress progress = store.progress_of(job).read().value_or(JobProgress());
  store.note(job.id, [&](Job& kept) { kept.printed = std::max(kept.printed, progress.counted); });
  if (job.cancelling) return store.cancel(job.id);
  const bool is_done = job.labels > 0 && progress.settled >= job.labels;
  if (job.client_waits && !is_done) {
    return store.end(
        job.id, Job::State::failed,
        concat(stop_sentence(progress), " Unless its sender tries again, print what is missing."));
  }
  if (progress.sent > 0 && !is_done) store.warn(job.id, stop_sentence(progress));
  if (job.state == Job::State::arriving) {
    // PAPPL may have told the client that it has the job, a moment before the store would have taken it.
    const std::string moved = store.document_path(job.id);
    const auto document = std::filesystem::exists(moved) ? moved : find_spooled(spool_folder_, id_, job.id);
    if (!document) {
      return store.end(job.id, Job::State::failed,
                       "The server stopped before the job had arrived; send it again.");
    }
    if (!take_document(job.id, *document)) return;
  }
  if (job.state == Job::State::arriving || job.may_be_unanswered) {
    store.warn(job.id,
               "The server stopped just as this job arrived; check that it came out whole, and only once.");
  }
  papplPrinterSetNextJobID(printer_, job.id);
  pappl_job_t* const shown = show_job(job);
  if (job.held) papplJobHold(shown, nullptr, "indefinite", 0);
}

void IppPrinter::start(bool announced) {
  // The printer's own AirPrint name is "Brother" and its model.
  if (announced) papplPrinterSetDNSSDName(printer_, concat(queue_->name(), " (brlabel)").c_str());
  synchronise();
  papplPrinterResume(printer_);
  queue_->start();
}

// PAPPL holds its locks, so this may only read the job.
void IppPrinter::expect(pappl_job_t* job) {
  queue_->store().expect({.id = papplJobGetID(job),
                          .name = job_text(job, "job-name"),
                          .user = job_text(job, "job-originating-user-name"),
                          .created = std::time(nullptr),
                          .ticket = std::make_shared<Ticket>(Ticket{description_.options_of(job)}),
                          .held = (papplJobGetReasons(job) & PAPPL_JREASON_JOB_HOLD_UNTIL_SPECIFIED) != 0});
}

int IppPrinter::submit(const Job& job, const Upload& document) {
  const std::lock_guard lock(mutex_);
  JobStore& store = queue_->store();
  if (const std::optional<Job> known = store.find_by_key(job.key)) return known->id;
  // A job that PAPPL has received comes first.
  synchronise();
  pappl_job_t* const shown = show_job(job);
  if (shown == nullptr) {
    throw QueueFull("The limit of ", most_waiting_jobs,
                    " waiting jobs is reached; try again when some have printed.");
  }
  const int id = papplJobGetID(shown);
  store.update(id, [&](Job& kept) {
    kept.ticket = job.ticket;
    kept.labels = job.labels;
    kept.key = job.key;
    kept.warnings = job.warnings;
  });
  store.accept(id, document.path());
  queue_->wake();
  return id;
}

std::map<int, IppPrinter::PapplEntry> IppPrinter::shown_jobs() const {
  // PAPPL lists the newest first, so of two jobs sent one after the other the first is never seen unfinished
  // beside a finished second.
  std::map<int, PapplEntry> jobs;
  const auto note_job = [](pappl_job_t* job, void* into) {
    const char* const file = papplJobGetFilename(job);
    (*static_cast<std::map<int, PapplEntry>*>(into))[papplJobGetID(job)] = {
        job, papplJobGetState(job), file == nullptr ? "" : file,
        (papplJobGetReasons(job) & PAPPL_JREASON_JOB_HOLD_UNTIL_SPECIFIED) != 0};
  };
  papplPrinterIterateActiveJobs(printer_, note_job, &jobs, 1, 0);
  return jobs;
}

void IppPrinter::update_store(const Job& job, const PapplEntry* shown) {
  JobStore& store = queue_->store();
  if (shown == nullptr || papplJobIsCanceled(shown->job)) {
    const bool aborted = papplJobGetState(papplPrinterFindJob(printer_, job.id)) == IPP_JSTATE_ABORTED;
    if (!aborted || job.state != Job::State::arriving) return store.cancel(job.id);
    return store.end(job.id, Job::State::failed,
                     is_disk_full(spool_folder_) ? DiskFull().what()
                                                 : "The job's document could not be stored; send it again.");
  }
  if (job.held != shown->held_by_client && job.state != Job::State::printing) {
    store.update(job.id, [&](Job& kept) { kept.held = shown->held_by_client; });
    queue_->wake();
  }
  // The upload may have begun long ago, so the time is that of its last byte.
  if (job.may_be_unanswered && seconds_since_written(store.document_path(job.id)) > longest_answer_seconds) {
    store.update(job.id, [](Job& kept) { kept.may_be_unanswered = false; });
  }
  if (job.state != Job::State::arriving || shown->file == no_file) return;
  if (shown->file.empty()) {
    if (std::chrono::seconds(std::time(nullptr) - job.created) < longest_arrival) return;
    return store.end(job.id, Job::State::failed, "The job's document did not arrive; send it again.");
  }
  store.note(job.id, [](Job& kept) { kept.may_be_unanswered = true; });
  take_document(job.id, shown->file);
}

bool IppPrinter::take_document(int id, const std::string& path) {
  if (is_driverless_raster_file(path)) {
    queue_->store().note(id, [](Job& kept) {
      kept.ticket = std::make_shared<Ticket>(Ticket{.options = kept.ticket->options, .laid_out = true});
    });
  }
  try {
    queue_->store().accept(id, path);
  } catch (const Error&) {
    // The job has ended as failed, and says why.
    return false;
  }
  queue_->wake();
  return true;
}

// Leaves PAPPL only the oldest job to start next.
void IppPrinter::keep_order(const std::map<int, PapplEntry>& shown) {
  pappl_job_t* next = nullptr;
  for (const auto& [id, entry] : shown) {
    const std::optional<Job> job = queue_->store().find(id);
    if (!job || entry.state > IPP_JSTATE_HELD) continue;
    if (job->state == Job::State::cancelled || (job->has_ended() && entry.file.empty())) {
      papplJobCancel(entry.job);
    } else if (job->state == Job::State::arriving || entry.held_by_client) {
      continue;
    } else if (next == nullptr) {
      next = entry.job;
    } else if (entry.state == IPP_JSTATE_PENDING) {
      papplJobHold(entry.job, nullptr, nullptr, 0);
      papplJobSetReasons(entry.job, PAPPL_JREASON_JOB_QUEUED, PAPPL_JREASON_NONE);
      papplJobSetMessage(entry.job, "Waiting for earlier jobs.");
    }
  }
  if (papplJobGetState(next) == IPP_JSTATE_HELD) papplJobRelease(next, nullptr);
}

void IppPrinter::show_state(const PrinterState& state) {
  const std::lock_guard lock(mutex_);
  const pappl_preason_t reason =
      printer_reason(state.problem) |
      (is_disk_full(spool_folder_) ? PAPPL_PREASON_SPOOL_AREA_FULL : PAPPL_PREASON_NONE);
  if (reason != shown_reason_) papplPrinterSetReasons(printer_, reason, std::exchange(shown_reason_, reason));
  const std::optional<Medium> roll =
      state.status ? loaded_medium(queue_->model(), *state.status) : std::nullopt;
  pappl_media_col_t ready = roll ? media_collection(*roll) : pappl_media_col_t{};
  if (std::exchange(shown_roll_, ready.size_name) != ready.size_name) {
    papplPrinterSetReadyMedia(printer_, 1, &ready);
  }
}

bool IppPrinter::synchronise() {
  const std::lock_guard lock(mutex_);
  // The store first: a job is in PAPPL's list before it is in the store, so one that is missing there has
  // ended.
  const std::vector<Job> jobs = queue_->store().list();
  const std::map<int, PapplEntry> shown = shown_jobs();
  for (const Job& job : jobs) update_store(job, shown.contains(job.id) ? &shown.at(job.id) : nullptr);
  keep_order(shown);
  show_state(queue_->last_state());
  queue_->set_paused(papplPrinterGetState(printer_) == IPP_PSTATE_STOPPED);
  // PAPPL lets anyone disable a printer.
  if (!papplPrinterIsAcceptingJobs(printer_)) papplPrinterEnable(printer_);
  return !shown.empty();
}

// A job that PAPPL starts twice, or cancels as it starts, is twice in its history, and would be freed while
// it is still there. Then the history is kept for as long as the server runs.
void IppPrinter::guard_history(pappl_job_t* job) {
  const std::lock_guard lock(mutex_);
  if (papplJobGetData(job) == this || papplJobGetTimeCompleted(job) != 0) {
    papplPrinterSetMaxCompletedJobs(printer_, 0);
  }
  papplJobSetData(job, this);
}

bool IppPrinter::follow(pappl_job_t* job) {
  guard_history(job);
  papplJobSetReasons(job, PAPPL_JREASON_NONE, PAPPL_JREASON_JOB_QUEUED);
  synchronise();
  for (;;) {
    const std::optional<Job> kept = queue_->store().await_end(papplJobGetID(job), Duration(100));
    if (!kept) return false;
    show_progress(job, *kept);
    if (!kept->has_ended()) continue;
    synchronise();
    if (kept->state == Job::State::cancelled) papplJobCancel(job);
    if (kept->state == Job::State::completed && !kept->warnings.empty()) {
      papplJobSetReasons(job, PAPPL_JREASON_JOB_COMPLETED_WITH_WARNINGS, PAPPL_JREASON_NONE);
    }
    return kept->state != Job::State::failed;
  }
}

}  // namespace brlabel::server
