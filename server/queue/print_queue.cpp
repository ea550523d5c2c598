#include "server/queue/print_queue.hpp"

#include "core/catalog/medium_names.hpp"
#include "server/common/log.hpp"
#include "server/common/state_folder.hpp"
#include "server/common/state_json.hpp"
#include "server/worker/worker.hpp"

namespace brlabel::server {
namespace {

// A status request waits this long at most, as PAPPL's reply waits with it.
constexpr Duration status_patience{700};

std::optional<Piece> next_piece_of(Worker& worker) {
  for (Piece piece; std::optional<Message> message = worker.next();) {
    if (message->kind == Message::Kind::page) {
      piece = {.kind = Piece::Kind::page, .page = message->as<PageFacts>()};
    }
    if (message->kind == Message::Kind::opening) piece.opening = std::move(message->content);
    if (message->kind != Message::Kind::body) continue;
    piece.body = std::move(message->content);
    return piece;
  }
  return std::nullopt;
}

}  // namespace

PrintQueue::PrintQueue(QueueConfig config)
    : config_(std::move(config)), store_(config_.folder, config_.name, config_.keeping_time) {
  try {
    last_roll_ = medium_named(model(), read_state(last_roll_path()).at("roll").get<std::string>()).name;
  } catch (const std::exception&) {
    // The printer has never told its roll.
    last_roll_.reset();
  }
}

PrintQueue::~PrintQueue() {
  begin_to_stop();
  await_stop();
}

Ticket PrintQueue::with_defaults(Ticket ticket) const {
  ticket.options = merged_options(ticket.options, config_.defaults);
  return ticket;
}

void PrintQueue::start() {
  thread_ = std::thread([this] { run(); });
}

void PrintQueue::wake() {
  const std::lock_guard lock(mutex_);
  woken_ = true;
  changed_.notify_all();
}

void PrintQueue::set_paused(bool paused) {
  const std::lock_guard lock(mutex_);
  if (std::exchange(paused_, paused) == paused) return;
  woken_ = true;
  changed_.notify_all();
}

void PrintQueue::begin_to_stop() {
  stopping_ = true;
  wake();
}

void PrintQueue::await_stop() {
  if (thread_.joinable()) thread_.join();
}

PrinterState PrintQueue::last_state() const {
  const std::lock_guard lock(mutex_);
  return state_;
}

std::optional<std::string> PrintQueue::last_roll() const {
  const std::lock_guard lock(mutex_);
  return last_roll_;
}

std::optional<std::pair<std::string, std::string>> PrintQueue::hindrance() const {
  if (is_disk_full(config_.folder)) return std::pair("spool-area-full", full_disk_sentence);
  const std::lock_guard lock(mutex_);
  if (!paused_) return std::nullopt;
  return std::pair("paused", concat("The printer was paused, and its jobs wait; resume it on the server with "
                                    "\"cupsenable -h localhost:PORT ",
                                    name(), "\"."));
}

PrinterState PrintQueue::fresh_state(Duration oldest) {
  std::unique_lock lock(mutex_);
  if (printing_ || (asked_at_ && now() - *asked_at_ < oldest)) return state_;
  status_wanted_ = true;
  changed_.notify_all();
  if (answers_quickly_) {
    changed_.wait_for(lock, status_patience, [&] { return !status_wanted_ || printing_; });
  }
  return state_;
}

void PrintQueue::run() {
  for (std::unique_lock lock(mutex_); !stopping_; lock.lock()) {
    changed_.wait(lock, [&] { return woken_ || status_wanted_; });
    const bool may_print = std::exchange(woken_, false) && !paused_ && !stopping_;
    const bool wanted = status_wanted_;
    lock.unlock();
    printer_.emplace(*config_.transport, static_cast<Host&>(*this));
    if (const std::optional<Job> job = may_print ? store_.start_next() : std::nullopt) {
      print(*job);
    } else if (wanted) {
      ask_idle_printer();
    }
    // Other programs may use the printer in between.
    printer_->close();
  }
}

PrinterState PrintQueue::ask(const std::optional<RollNeed>& need) try {
  return look_at(*printer_, &model(), need);
} catch (const Error& error) {
  return {.problem = Problem{Problem::Kind::other, error.what()}};
}

void PrintQueue::publish(const PrinterState& state) {
  const std::optional<Medium> roll = state.status ? loaded_medium(model(), *state.status) : std::nullopt;
  std::unique_lock lock(mutex_);
  state_ = state;
  if (!roll || std::exchange(last_roll_, roll->name) == roll->name) return;
  lock.unlock();
  try {
    write_state(last_roll_path(), {{"roll", roll->name}});
  } catch (const Error& error) {
    log_line(name(), "'s roll was not recorded. ", error.what());
  }
}

void PrintQueue::ask_idle_printer() {
  const Duration start = now();
  publish(ask(std::nullopt));
  const std::lock_guard lock(mutex_);
  asked_at_ = now();
  answers_quickly_ = *asked_at_ - start < status_patience;
  status_wanted_ = false;
  changed_.notify_all();
}

// Empty when the job made no label.
std::optional<JobResult> PrintQueue::deliver(const Job& job) {
  if (job.begun && !store_.progress_of(job).has_entries()) {
    throw Error(
        "The record of how far this job had come was lost, so it is not sent again; see what came out, and "
        "print the rest anew.");
  }
  const auto ask_printer = [&](const std::optional<RollNeed>& need) {
    return await_ready(*this, [&] {
      PrinterState state = ask(need);
      publish_during_job(state.problem);
      return state;
    });
  };
  Worker worker(
      {.model = &model(), .document = store_.document_path(job.id), .ticket = with_defaults(*job.ticket)},
      {.ask_printer = ask_printer,
       .warn = [&](const std::string& sentence) { warn(sentence); },
       .count_labels =
           [&](int count) {
             store_.note(job.id, [&](Job& kept) { kept.labels = count > 0 ? count : kept.labels; });
           },
       .gives_up = [&] { return cancelled(); }});
  const NextPiece pieces = with_first_made([&] { return next_piece_of(worker); });
  if (cancelled()) throw Interrupted();
  if (!pieces) return std::nullopt;
  ProgressRecord progress = store_.progress_of(job);
  return run_job(*printer_, pieces, progress);
}

void PrintQueue::print(const Job& job) {
  job_id_ = job.id;
  std::unique_lock lock(mutex_);
  printing_ = true;
  changed_.notify_all();
  lock.unlock();

  JobResult result;
  try {
    result = deliver(job).value_or(JobResult{.sentence = "Nothing was printed."});
  } catch (const Interrupted&) {
    result = {.end = JobResult::End::cancelled, .sentence = "Cancelled."};
  } catch (const std::exception& error) {
    result = {.end = JobResult::End::failed, .sentence = sentence_for(error)};
  }
  report(std::nullopt);
  publish_during_job(std::nullopt);
  if (!result.to_check.empty()) warn(concat("Check ", name_labels(result.to_check), "."));
  if (result.end == JobResult::End::confirmed) {
    store_.note(job.id, [&](Job& kept) { kept.labels = std::max(kept.labels, result.labels); });
  }
  if (result.end != JobResult::End::cancelled) {
    store_.end(job.id, result.end == JobResult::End::failed ? Job::State::failed : Job::State::completed,
               result.sentence);
  } else if (store_.find(job.id).value_or(job).cancelling) {
    store_.end(job.id, Job::State::cancelled, result.sentence);
  }

  job_id_ = 0;
  lock.lock();
  printing_ = false;
  woken_ = status_wanted_ = true;
  asked_at_.reset();
}

void PrintQueue::publish_during_job(const std::optional<Problem>& problem) {
  // A job that has not asked the printer yet knows nothing against the roll that it last had.
  publish({problem || printer_->last_status() ? printer_->last_status() : last_state().status, problem});
}

void PrintQueue::waiting_for(const std::optional<Problem>& problem) {
  publish_during_job(problem);
  store_.note(job_id_, [&](Job& job) { job.message = problem ? problem->sentence : ""; });
}

void PrintQueue::job_started() {
  if (!store_.find(job_id_).value_or(Job()).begun) store_.update(job_id_, [](Job& job) { job.begun = true; });
}

void PrintQueue::resumed(int labels) { label_done(labels); }

void PrintQueue::label_done(int number) {
  store_.note(job_id_, [&](Job& job) { job.printed = number; });
}

void PrintQueue::warn(std::string_view sentence) { store_.warn(job_id_, std::string(sentence)); }

bool PrintQueue::cancelled() const {
  const std::optional<Job> job = store_.find(job_id_);
  return stopping_ || (job && job->cancelling);
}

}  // namespace brlabel::server
