#pragma once

#include "core/device/printer.hpp"

namespace brlabel::cli {

struct Trial {
  std::string outcome;  // the job's last sentence
  bool failed = false;
  std::vector<std::string> lines;  // for the report; docs/troubleshooting.md gives their form
};

// Prints two test labels on a printer that is ready, and notes what it says and when. Throws Error.
Trial run_trial(Transport& transport, Host& host, const Model& model, const Medium& roll);

}  // namespace brlabel::cli
