#include "cli/console.hpp"

#include <unistd.h>

#include <array>
#include <cstdio>
#include <utility>

#include "cli/exit_code.hpp"
#include "cli/output.hpp"

namespace brlabel::cli {

void stop_for(const Problem& problem) {
  const bool out_of_reach = problem.kind == Problem::Kind::unreachable || problem.kind == Problem::Kind::busy;
  throw ExitError(out_of_reach ? ExitCode::unreachable : ExitCode::needs_attention, problem.sentence);
}

bool user_agrees(std::string_view question) {
  if (isatty(STDIN_FILENO) == 0 || isatty(STDERR_FILENO) == 0) return false;
  std::fputs(concat(question, " [y/N] ").c_str(), stderr);
  std::array<std::uint8_t, 64> answer{};
  return read_some(STDIN_FILENO, answer, "the answer") > 0 && (answer[0] == 'y' || answer[0] == 'Y');
}

void Console::waiting_for(const std::optional<Problem>& problem) {
  if (!problem) return;
  if (!wait_) stop_for(*problem);
  warn(problem->sentence);
}

void Console::job_started() { wait_ = true; }

void Console::label_done(int number) {
  constexpr int short_job = 5;
  if (std::max(total_, number) <= short_job || now() < next_progress_) return;
  const std::string progress = concat("label ", number, total_ > 0 ? concat(" of ", total_) : "");
  const bool terminal = isatty(STDERR_FILENO) != 0 && !trace_;
  next_progress_ = now() + Duration(terminal ? 100 : 5000);
  if (!terminal) return tell(progress);
  std::fprintf(stderr, "\rbrlabel: %s", progress.c_str());
  progress_shown_ = true;
}

void Console::end_progress() {
  if (std::exchange(progress_shown_, false)) std::fputs("\r\033[K", stderr);
}

void Console::warn(std::string_view sentence) {
  end_progress();
  tell(sentence);
}

void Console::sent(ByteView bytes) { trace('>', bytes); }

void Console::received(ByteView bytes) { trace('<', bytes); }

void Console::trace(char direction, ByteView bytes) const {
  constexpr std::size_t per_line = 32;
  for (std::size_t at = 0; trace_ && at < bytes.size(); at += per_line) {
    std::fprintf(stderr, "%c %s\n", direction,
                 hex(bytes.subspan(at, std::min(per_line, bytes.size() - at))).c_str());
  }
}

}  // namespace brlabel::cli
