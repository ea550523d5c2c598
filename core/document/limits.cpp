#include "core/document/limits.hpp"

#include <sys/resource.h>
#include <sys/time.h>
#include <unistd.h>

#include <csignal>
#include <cstdlib>
#include <mutex>

#include "core/base/text.hpp"

namespace brlabel {
namespace {

// The sanitizers reserve terabytes of address space, and report crashes better than we can.
#if defined(__SANITIZE_ADDRESS__)
constexpr bool sanitized = true;
#elif defined(__has_feature)
constexpr bool sanitized = __has_feature(address_sanitizer);
#else
constexpr bool sanitized = false;
#endif

// Made beforehand, because a signal handler may only write them out.
struct LastWords {
  std::string too_slow;
  std::string crashed;
};
const LastWords* last_words = nullptr;

void say_last_words(int signal) {
  const std::string& line = signal == SIGVTALRM ? last_words->too_slow : last_words->crashed;
  [[maybe_unused]] const ssize_t written = write(STDERR_FILENO, line.data(), line.size());
  _exit(EXIT_FAILURE);
}

// Threads share the one timer. One that is stuck soon has the others waiting for it, and the time runs out.
void count_timed_pages(int change) {
  static std::mutex mutex;
  static int pages = 0;
  const std::lock_guard lock(mutex);
  pages += change;
  if (change < 0 && pages > 0) return;
  const itimerval timer{.it_value = {.tv_sec = pages > 0 ? most_seconds_a_page : 0}};
  if (last_words != nullptr) setitimer(ITIMER_VIRTUAL, &timer, nullptr);
}

}  // namespace

void enforce_limits(const char* prefix) {
  static const LastWords words{
      concat('\n', prefix, "A page takes more than ", most_seconds_a_page,
             " seconds to draw; simplify the document.\n"),
      concat('\n', prefix, "The document is damaged or needs more than ", most_memory_megabytes,
             " MB of memory; export it again, more simply.\n")};
  last_words = &words;
  std::signal(SIGVTALRM, say_last_words);
  if (sanitized) return;
  for (const int signal : {SIGABRT, SIGSEGV, SIGBUS, SIGFPE}) std::signal(signal, say_last_words);
  rlimit limit{};
  getrlimit(RLIMIT_DATA, &limit);
  limit.rlim_cur = std::min(limit.rlim_cur, rlim_t{most_memory_megabytes} << 20U);
  setrlimit(RLIMIT_DATA, &limit);
}

PageTimeLimit::PageTimeLimit() { count_timed_pages(1); }

PageTimeLimit::~PageTimeLimit() { count_timed_pages(-1); }

}  // namespace brlabel
