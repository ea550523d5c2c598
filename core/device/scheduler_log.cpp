#include "core/device/scheduler_log.hpp"

#include <cstdio>

#include "core/base/text.hpp"

namespace brlabel::scheduler {
namespace {

void send(std::string_view prefix, std::string_view text) {
  std::fputs(concat(prefix, ": ", one_line(text), '\n').c_str(), stderr);
}

}  // namespace

void debug(std::string_view text) { send("DEBUG", text); }
void info(std::string_view sentence) { send("INFO", sentence); }
void warning(std::string_view sentence) { send("WARNING", sentence); }
void error(std::string_view sentence) { send("ERROR", sentence); }
void count_label(int number) { send("PAGE", concat(number, " 1")); }
void set_default(std::string_view option, std::string_view choice) {
  send("PPD", concat("Default", option, '=', choice));
}

void ProblemReporter::report(const std::optional<Problem>& problem) {
  if (problem == shown_) return;
  if (shown_) send("STATE", concat('-', shown_->reason()));
  problem ? leave_problem(*problem) : info("");
  shown_ = problem;
}

void clear_all_problems() {
  std::vector<std::string> reasons;
  for (int kind = 0; kind <= static_cast<int>(Problem::Kind::other); ++kind) {
    reasons.emplace_back(Problem{static_cast<Problem::Kind>(kind)}.reason());
  }
  send("STATE", "-" + join(reasons, ","));
}

void leave_problem(const Problem& problem) {
  send("STATE", concat('+', problem.reason()));
  info(problem.sentence);
}

}  // namespace brlabel::scheduler
