#include "core/device/readiness.hpp"

namespace brlabel {

PrinterState look_at(Printer& printer, const Model* model, const std::optional<RollNeed>& need) try {
  const bool had_status = printer.last_status().has_value();
  const std::optional<Status> status = printer.ask_status();
  if (!status) return {.problem = had_status ? std::optional(mute_printer()) : std::nullopt};
  if (model != nullptr) check_model(*model, *status);
  if (model == nullptr) model = printer.model();
  if (model == nullptr) return {status};
  return {status, find_problem(*model, *status, need)};
} catch (const LinkError& error) {
  return {.problem = error.problem()};
}

std::optional<Status> await_ready(Host& host, const std::function<PrinterState()>& look) {
  for (; !host.cancelled(); host.pause(retry_time)) {
    const auto [status, problem] = look();
    if (host.cancelled()) break;
    host.report(problem);
    if (!problem) return status;
  }
  throw Interrupted();
}

}  // namespace brlabel
