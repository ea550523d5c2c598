#pragma once

#include "core/device/problem.hpp"

// What filters and the backend tell cupsd, on standard error.
namespace brlabel::scheduler {

// Each is one line whatever the text holds, so foreign text cannot pose as another message.
void debug(std::string_view text);
void info(std::string_view sentence);
void warning(std::string_view sentence);
void error(std::string_view sentence);
void count_label(int number);
// Raises the count to this, if cupsd has forgotten it.
void count_labels_so_far(int total);
// Sets a default in the queue's PPD.
void set_default(std::string_view option, std::string_view choice);

// Keeps printer-state-reasons in step with a problem. Reasons outlive a job, so it clears its own.
class ProblemReporter {
 public:
  ProblemReporter() = default;
  ProblemReporter(const ProblemReporter&) = delete;
  // Leaves the message, which by then may be a filter's.
  ~ProblemReporter();

  void report(const std::optional<Problem>& problem);

 private:
  std::optional<Problem> shown_;
};

// Clears every reason that a ProblemReporter can set, as a killed job may have left one.
void clear_all_problems();
// Sets a reason and a message that stay until the next job.
void leave_problem(const Problem& problem);

}  // namespace brlabel::scheduler
