#pragma once

#include "cli/label_run.hpp"

namespace brlabel::cli {

// Draws each page of the job with what is kept and left out, and says why. Nothing is printed; previews are
// written too if they are asked for.
ExitCode explain_pages(const std::string& first_path, LabelFlags flags, LabelRun run,
                       const std::function<void(PrintJob&)>& add_files);

}  // namespace brlabel::cli
