#include "core/delivery/scheduler_log.hpp"

#include <cstdio>

#include "core/base/text.hpp"

namespace brlabel::scheduler {
namespace {

// At the end of a job cupsd clears "offline-report", and any message below an error.
constexpr const char* lasting_offline_reason = "offline";

void send(std::string_view prefix, std::string_view text) {
  std::fputs(concat(prefix, ": ", one_line(text), '\n').c_str(), stderr);
}

}  // namespace

void debug(std::string_view text) { send("DEBUG", text); }
void info(std::string_view sentence) { send("INFO", sentence); }
void warning(std::string_view sentence) { send("WARNING", sentence); }
void error(std::string_view sentence) { send("ERROR", sentence); }
void count_label(int number) { send("PAGE", concat(number, " 1")); }
void count_labels_so_far(int total) { send("PAGE", concat("total ", total)); }
void set_default(std::string_view option, std::string_view choice) {
  send("PPD", concat("Default", option, '=', choice));
}

Reporter::~Reporter() {
  if (!shown_reason_.empty()) send("STATE", concat('-', shown_reason_));
}

// A problem without a sentence is one that the backend has reported.
void Reporter::waiting_for(const std::optional<Problem>& problem) {
  if (!shown_reason_.empty()) send("STATE", concat('-', std::exchange(shown_reason_, "")));
  if (problem && problem->sentence.empty()) return;
  if (problem) send("STATE", concat('+', shown_reason_ = problem->reason()));
  info(problem ? problem->sentence : "");
}

void clear_all_problems() {
  std::vector<std::string> reasons{lasting_offline_reason};
  for (int kind = 0; kind <= static_cast<int>(Problem::Kind::other); ++kind) {
    reasons.emplace_back(Problem{static_cast<Problem::Kind>(kind)}.reason());
  }
  send("STATE", "-" + join(reasons, ","));
}

void leave_problem(const Problem& problem) {
  send("STATE",
       concat('+', problem.kind == Problem::Kind::unreachable ? lasting_offline_reason : problem.reason()));
  error(problem.sentence);
}

}  // namespace brlabel::scheduler
