#pragma once

#include "core/device/problem.hpp"

// How a filter learns the printer's state through whichever backend runs the job.
namespace brlabel {

// Whether that backend is ours, which also counts the labels.
bool under_own_backend();

struct PrinterAnswer {
  std::optional<Status> status;
  bool absent = false;  // our backend cannot reach the printer now, and has said why
};

PrinterAnswer ask_printer(const Model& model);

// Asks until the printer is ready, and meanwhile tells the user what it needs. Empty when it cannot be asked.
// Throws Interrupted if the job is cancelled.
std::optional<Status> wait_for_printer(const Model& model, const std::optional<RollNeed>& need);

}  // namespace brlabel
