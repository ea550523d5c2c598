#include "core/delivery/page_reports.hpp"

#include "core/protocol/commands.hpp"

namespace brlabel {
namespace {

constexpr Duration longest_unexplained_wait = 90s;

std::optional<Problem> rest_problem(Notice notice) {
  const auto rest = [](const char* sentence) { return Problem{Problem::Kind::resting, sentence}; };
  switch (notice) {
    case Notice::cooling_started: return rest("The print head is cooling; printing goes on by itself.");
    case Notice::peel_off_started: return rest("The printer waits for the label to be taken; peel it off.");
    case Notice::pause_started: return rest("The printer is paused; press its feed button.");
    case Notice::cut_awaited: return rest("The printer waits for the label to be cut off; press its cutter.");
    default: return std::nullopt;
  }
}

}  // namespace

std::optional<Report> PageReports::hear(Duration wait) {
  const std::optional<Status> status = printer_.next_status(wait);
  last_contact_ = printer_.host().now();
  if (!status) return std::nullopt;
  // A printer that only repeats itself is getting nowhere.
  if (std::exchange(last_heard_, status) != status) last_progress_ = last_contact_;
  switch (status->type) {
    case StatusType::error:
    case StatusType::switched_off:
      return Report{Report::Kind::stopped, status, listener_.problem_in(*status)};
    case StatusType::reply: return Report{Report::Kind::answer, status};
    case StatusType::page_completed:
      // The TD flow charts announce no other end of a peel-off or a pause.
      if (std::exchange(resting_, false)) listener_.resting(std::nullopt);
      listener_.printing();
      return Report{Report::Kind::completed, status};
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
  bool told_of_stall = false;
  for (last_progress_ = host.now(); !bytes.empty();) {
    if (printer_.write_some(bytes)) {
      last_progress_ = host.now();
      if (std::exchange(told_of_stall, false)) listener_.resting(std::nullopt);
    }
    // What comes after the last byte is for the caller to hear.
    if (bytes.empty()) break;
    if (auto news = hear(Duration(0)); news && news->kind == Report::Kind::stopped) return news;
    if (stalled(host.cancelled() ? std::chrono::seconds(5) : patience)) {
      printer_.close();
      throw LinkError(Problem::Kind::other, "The printer has stopped taking data; switch it off and on.");
    }
    if (stalled(longest_unexplained_wait) && !std::exchange(told_of_stall, true)) {
      listener_.resting(
          Problem{Problem::Kind::busy,
                  "The printer takes no more data yet; if it is not printing, switch it off and on."});
    }
  }
  return std::nullopt;
}

Report PageReports::await(Report::Kind wanted, Duration patience) {
  Host& host = printer_.host();
  last_heard_.reset();
  // Only a page that is not yet completed waits for a rest, as nothing may tell of the end of a later one.
  const auto is_over = [&] {
    return wanted == Report::Kind::completed ? stalled(patience) : host.now() - last_progress_ > patience;
  };
  for (last_progress_ = host.now(); !is_over();) {
    const std::optional<Report> news = hear(Duration(100));
    if (news && (news->kind == wanted || news->kind == Report::Kind::stopped)) return *news;
  }
  return {Report::Kind::silence};
}

Report PageReports::ask(Duration patience) {
  printer_.let_printing_end();
  Bytes request;
  append_command(request, CommandKind::status_request);
  printer_.write(request);
  return await(Report::Kind::answer, patience);
}

}  // namespace brlabel
