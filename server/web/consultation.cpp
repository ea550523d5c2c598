#include "server/web/consultation.hpp"

#include "core/catalog/medium_names.hpp"
#include "server/common/limits.hpp"
#include "server/common/places.hpp"

namespace brlabel::server {
namespace {

// The page asks for the status more often than this, so a keystroke never waits for the printer.
constexpr Duration oldest_status_for_preview = std::chrono::seconds(3);
// Then its memory is given back, and fonts that were installed meanwhile are seen.
constexpr Duration longest_worker_life = std::chrono::minutes(5);

// Starting a worker takes several times as long as drawing a label.
struct KeptWorker {
  std::unique_ptr<Worker> worker;
  Duration started{};
};

std::mutex kept_mutex;
KeptWorker kept_worker;

KeptWorker take_kept_worker() {
  const std::lock_guard lock(kept_mutex);
  return std::move(kept_worker);
}

void keep(KeptWorker used) {
  const std::lock_guard lock(kept_mutex);
  if (used.worker->is_idle()) kept_worker = std::move(used);
}

[[noreturn]] void refuse_closed_connection() {
  throw HttpError(HTTP_STATUS_BAD_REQUEST, "The connection was closed; keep it open for the answer.");
}

Places::Place await_place(const WorkerTask& task, const Exchange& exchange) {
  static Places for_previews(most_previews_at_once);
  static Places for_typing(most_previews_at_once);
  static Places for_checks(most_checks_at_once);
  Places& places = !task.is_preview() ? for_checks : task.document.empty() ? for_typing : for_previews;
  for (;;) {
    if (Places::Place place = places.take(Duration(100))) return place;
    if (task.is_preview() && exchange.client_has_gone()) refuse_closed_connection();
  }
}

void choose_roll(WorkerTask& task, PrintQueue& queue, const std::optional<Status>& status,
                 WorkerAnswer& answer) {
  OptionValues& options = task.ticket.options;
  const bool is_chosen =
      options.contains(keyword_for("roll")) ||
      (options.contains("PageSize") && !equal_ignoring_case(options.at("PageSize"), "Auto"));
  if (is_chosen) return;
  if (status && status->roll) {
    if (const std::optional<Medium> loaded = loaded_medium(queue.model(), *status)) {
      answer.roll = loaded->name;
    }
    return;
  }
  answer.roll = queue.last_roll();
  if (!answer.roll) return;
  options[keyword_for("roll")] = *answer.roll;
  // The job itself will go on whichever roll it finds.
  if (!task.is_preview()) return;
  answer.warnings.push_back(
      concat("The printer does not say which roll it has now, so this is for its last: ",
             describe(medium_named(queue.model(), *answer.roll)), "."));
}

void collect(Worker& worker, WorkerAnswer& answer) try {
  while (std::optional<Message> message = worker.next()) {
    if (message->kind == Message::Kind::facts) answer.facts = Json::parse(message->content);
    if (message->kind == Message::Kind::picture) answer.picture = std::move(message->content);
  }
} catch (const OptionError& error) {
  throw HttpError(HTTP_STATUS_BAD_REQUEST, error.what());
} catch (const Error& error) {
  throw HttpError(http_unprocessable, error.what());
}

}  // namespace

WorkerAnswer consult(WorkerTask task, PrintQueue& queue, const Exchange& exchange) {
  task.model = &queue.model();
  task.ticket = queue.with_defaults(std::move(task.ticket));
  const std::optional<Status> status =
      (task.is_preview() ? queue.fresh_state(oldest_status_for_preview) : queue.fresh_state()).status;
  WorkerAnswer answer;
  if (task.goal < WorkerTask::Goal::list_fields) choose_roll(task, queue, status, answer);
  const auto warn = [&](const std::string& sentence) {
    if (answer.warnings.size() < most_warnings && !has_item(answer.warnings, sentence)) {
      answer.warnings.push_back(sentence);
    }
  };
  const auto ask_printer = [&](const std::optional<RollNeed>& need) {
    const auto problem = status && need ? find_problem(queue.model(), *status, need) : std::nullopt;
    if (problem && problem->kind == Problem::Kind::wrong_roll) warn(problem->sentence);
    return status;
  };
  bool given_up = false;
  const WorkerListener listener{ask_printer, warn, [&](int count) { answer.label_count = count; },
                                [&] { return given_up = task.is_preview() && exchange.client_has_gone(); }};
  const Places::Place place = await_place(task, exchange);
  // A process that has read a stranger's file is never used again.
  const bool may_share = task.is_preview() && task.document.empty();
  KeptWorker used = may_share ? take_kept_worker() : KeptWorker();
  if (used.worker && used.worker->is_idle()) {
    used.worker->begin(task, listener);
  } else {
    used = {std::make_unique<Worker>(task, listener), clock_time()};
  }
  try {
    collect(*used.worker, answer);
  } catch (const HttpError&) {
    // Half-typed text is often wrong.
    if (may_share) keep(std::move(used));
    throw;
  }
  if (given_up) refuse_closed_connection();
  if (may_share) keep(std::move(used));
  return answer;
}

void retire_idle_worker() {
  const std::lock_guard lock(kept_mutex);
  if (clock_time() - kept_worker.started > longest_worker_life) kept_worker.worker.reset();
}

}  // namespace brlabel::server
