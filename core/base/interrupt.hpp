#pragma once

#include <exception>

namespace brlabel {

// From here on SIGTERM and SIGINT only set a flag and break blocking calls, so that work can stop between
// pages, and SIGPIPE is ignored, so that a closed pipe is a write error. A second SIGINT ends the program.
void watch_for_interrupts();
bool interrupted();

// Thrown to leave a wait that an interrupt has ended. Modules throw it too, as they do Error.
struct [[gnu::visibility("default")]] Interrupted : std::exception{};

}  // namespace brlabel
