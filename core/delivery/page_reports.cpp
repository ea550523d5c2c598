#include "core/delivery/page_reports.hpp"

#include "core/protocol/commands.hpp"

namespace brlabel {
namespace {

std::optional<Problem> rest_problem(Notice notice) {
  const auto rest = [](const char* sentence) { return Problem{Problem::Kind::resting, sentence}; };
  switch (notice) {
    case Notice::cooling_started: return rest("The print head is cooling; printing goes on by itself.");
    case Notice::peel_off_started: return rest("The printer waits for the label to be taken; peel it off.");
    case Notice::pause_started: return rest("The printer is paused; press its feed button.");
    default: return std::nullopt;
  }
}

}  // namespace

std::optional<Report> PageReports::hear(Duration wait) {
  const std::optional<Status> status = printer_.next_status(wait);
  last_contact_ = printer_.host().now();
  if (!status) return std::nullopt;
  last_progress_ = last_contact_;
  switch (status->type) {
    case StatusType::error:
    case StatusType::switched_off:
      return Report{Report::Kind::stopped, status, listener_.problem_in(*status)};
    case StatusType::reply: return Report{Report::Kind::answer, status};
    case StatusType::page_completed: listener_.printing(); return Report{Report::Kind::completed, status};
    case StatusType::phase_change:
      if (status->phase == Phase::printing) listener_.printing();
      break;
    case StatusType::notification: {
      // An open cover that stops the page is reported as an error too.
      if (status->notice == Notice::cover_opened || status->notice == Notice::cover_closed) break;
      const std::optional<Problem> rest = rest_problem(status->notice);
      resting_ = rest.has_value();
      listener_.resting(rest);
      break;
    }
    default: break;
  }
  return std::nullopt;
}

// Cooling and peel-off may last any time.
bool PageReports::stalled(Duration limit) {
  if (resting_ && printer_.host().cancelled()) throw Interrupted();
  return !resting_ && printer_.host().now() - last_progress_ > limit;
}

std::optional<Report> PageReports::stop() {
  // A status may come in several fragments.
  for (int reads = 0; reads < 4; ++reads) {
    if (auto news = hear(Duration(0)); news && news->kind == Report::Kind::stopped) return news;
  }
  return std::nullopt;
}

std::optional<Report> PageReports::send(ByteView bytes, Duration patience) {
  Host& host = printer_.host();
  for (last_progress_ = host.now(); !bytes.empty();) {
    if (printer_.write_some(bytes)) last_progress_ = host.now();
    // What comes after the last byte is for the caller to hear.
    if (bytes.empty()) break;
    if (auto news = hear(Duration(0)); news && news->kind == Report::Kind::stopped) return news;
    if (stalled(host.cancelled() ? std::chrono::seconds(5) : patience)) {
      printer_.close();
      throw LinkError(Problem::Kind::other, "The printer has stopped taking data; switch it off and on.");
    }
  }
  return std::nullopt;
}

Report PageReports::await(Report::Kind wanted, Duration patience) {
  for (last_progress_ = printer_.host().now(); !stalled(patience);) {
    const std::optional<Report> news = hear(Duration(100));
    if (news && (news->kind == wanted || news->kind == Report::Kind::stopped)) return *news;
  }
  return {Report::Kind::silence};
}

Report PageReports::ask(Duration patience) {
  Bytes request;
  append_command(request, CommandKind::status_request);
  printer_.write(request);
  return await(Report::Kind::answer, patience);
}

}  // namespace brlabel
