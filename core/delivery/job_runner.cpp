#include "core/delivery/job_runner.hpp"

#include "core/delivery/delivery.hpp"

namespace brlabel {

NextPiece with_first_made(NextPiece next_piece) {
  std::optional<Piece> first = next_piece();
  if (!first) return nullptr;
  return [first = std::move(first), rest = std::move(next_piece)]() mutable {
    return first ? std::exchange(first, std::nullopt) : rest();
  };
}

JobResult run_job(Printer& printer, const NextPiece& next_piece) {
  ProgressRecord none;
  return run_job(printer, next_piece, none);
}

JobResult run_job(Printer& printer, const NextPiece& next_piece, ProgressRecord& record) {
  return (printer.transport().answers() ? deliver_by_reports : deliver_by_network)(printer, next_piece,
                                                                                   record);
}

std::optional<Status> await_ready(Printer& printer, const Model* model, const std::optional<RollNeed>& need) {
  Host& host = printer.host();
  for (std::optional<Problem> shown; !host.cancelled(); host.pause(std::chrono::seconds(1))) {
    std::optional<Status> status;
    std::optional<Problem> problem;
    try {
      const bool had_status = printer.last_status().has_value();
      status = printer.ask_status();
      const Model* actual = model != nullptr ? model : printer.model();
      if (status && actual != nullptr) {
        check_model(*actual, *status);
        problem = find_problem(*actual, *status, need);
      }
      if (!status && had_status) problem = mute_printer();
    } catch (const LinkError& error) {
      problem = error.problem();
    }
    if (host.cancelled()) break;
    if (std::exchange(shown, problem) != problem) host.waiting_for(problem);
    if (!problem) return status;
  }
  throw Interrupted();
}

}  // namespace brlabel
