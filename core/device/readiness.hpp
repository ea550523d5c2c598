#pragma once

#include "core/device/printer.hpp"

namespace brlabel {

struct PrinterState {
  std::optional<Status> status;  // empty when the printer does not tell
  std::optional<Problem> problem;
};

// Asks an idle printer. Without a model it goes by the printer's own. Throws Error for one of another model.
PrinterState look_at(Printer& printer, const Model* model, const std::optional<RollNeed>& need = {});

// The one way to wait for a printer: looks every second, and tells the host, until there is no problem.
// Throws Interrupted when the host cancels.
std::optional<Status> await_ready(Host& host, const std::function<PrinterState()>& look);

}  // namespace brlabel
