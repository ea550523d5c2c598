#pragma once

#include "core/device/host.hpp"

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

// Keeps printer-state-reasons in step with what is reported. Reasons outlive a job, so it clears its own.
class Reporter : public Host {
 public:
  Reporter() = default;
  Reporter(const Reporter&) = delete;
  // Leaves the message, which by then may be a filter's.
  ~Reporter() override;

  void warn(std::string_view sentence) override { warning(sentence); }

 private:
  void waiting_for(const std::optional<Problem>& problem) override;

  std::string_view shown_reason_;
};

// Clears every reason that a Reporter can set, as a killed job may have left one.
void clear_all_problems();
// Sets a reason and a message that stay until the next job.
void leave_problem(const Problem& problem);

}  // namespace brlabel::scheduler
