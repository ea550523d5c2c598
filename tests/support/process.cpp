#include "tests/support/process.hpp"

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <cstdlib>
#include <filesystem>
#include <thread>

#include "core/base/error.hpp"
#include "core/base/file.hpp"

namespace brlabel::test {
namespace {

[[noreturn]] void become(std::vector<std::string> command, Launch launch, const std::vector<int>& standard) {
  for (int number = 0; number < 3; ++number) {
    launch.descriptors.insert(launch.descriptors.begin(), {standard[number], number});
  }
  // Out of the way first, so that no target number overwrites a source.
  constexpr int clear_of_targets = 100;
  for (auto& [ours, theirs] : launch.descriptors) ours = fcntl(ours, F_DUPFD_CLOEXEC, clear_of_targets);
  // CUPS programs take 3 and 4 for their back and side channels, so nothing may be inherited there.
  for (int number = 3; number < clear_of_targets; ++number) close(number);
  for (const auto& [ours, theirs] : launch.descriptors) dup2(ours, theirs);
  for (std::string& variable : launch.environment) putenv(variable.data());
  std::vector<char*> words(command.size() + 1);
  for (std::size_t i = 0; i < command.size(); ++i) words[i] = command[i].data();
  if (launch.directory.empty() || chdir(launch.directory.c_str()) == 0) execvp(words[0], words.data());
  perror(words[0]);
  _exit(127);
}

double seconds_in(const timeval& time) {
  return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_usec) / 1e6;
}

}  // namespace

std::string built(const std::string& name) { return BRLABEL_BUILD_DIR "/" + name; }

std::string in_source(const std::string& name) { return BRLABEL_SOURCE_DIR "/" + name; }

// Under /tmp whatever TMPDIR says: socket paths must be short, and the user lp must get in.
TempDir::TempDir() : path_("/tmp/brlabel-XXXXXX") {
  if (mkdtemp(path_.data()) == nullptr) throw Error("mkdtemp: ", last_system_error());
  chmod(path_.c_str(), 0755);
}

TempDir::~TempDir() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

std::string TempDir::write(const std::string& name, ByteView content) const {
  write_file(*this / name, content);
  return *this / name;
}

Process::Process(const std::vector<std::string>& command, const Launch& launch) {
  const Descriptor input = open_for_reading(launch.input_file);
  write_file(files_ / "out", {});
  const Descriptor output =
      open_for_writing(launch.output_file.empty() ? files_ / "out" : launch.output_file);
  const Descriptor errors = open_for_writing(files_ / "err");
  pid_ = fork();
  if (pid_ < 0) throw Error("fork: ", last_system_error());
  if (pid_ == 0) become(command, launch, {input.get(), output.get(), errors.get()});
}

Process::~Process() {
  if (pid_ == 0) return;
  signal(SIGTERM);
  const auto ended = [&] { return waitpid(pid_, nullptr, WNOHANG) != 0; };
  if (eventually(ended, std::chrono::seconds(5))) return;
  signal(SIGKILL);
  waitpid(pid_, nullptr, 0);
}

std::string Process::out() const { return read_text(files_ / "out"); }

std::string Process::err() const { return read_text(files_ / "err"); }

void Process::signal(int number) const {
  if (pid_ != 0) kill(pid_, number);
}

Outcome Process::wait() {
  int status = 0;
  rusage usage{};
  if (pid_ == 0 || wait4(std::exchange(pid_, 0), &status, 0, &usage) < 0) throw Error("no child to wait for");
  return {.exit_code = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
          .out = out(),
          .err = err(),
          .cpu_seconds = seconds_in(usage.ru_utime) + seconds_in(usage.ru_stime)};
}

Outcome run(const std::vector<std::string>& command, const Launch& launch) {
  return Process(command, launch).wait();
}

std::string run_ok(const std::vector<std::string>& command, const Launch& launch) {
  Outcome outcome = run(command, launch);
  if (outcome.exit_code == 0) return std::move(outcome.out);
  const std::size_t shown = std::min<std::size_t>(outcome.err.size(), 2000);
  throw Error(join(command, " "), " ended with ", outcome.exit_code, ": ",
              outcome.err.substr(outcome.err.size() - shown));
}

bool eventually(const std::function<bool()>& condition, std::chrono::seconds limit) {
  const auto deadline = std::chrono::steady_clock::now() + limit;
  using namespace std::chrono_literals;
  // Ever more rarely, because many conditions start a program.
  for (auto rest = 20ms; !condition(); rest = std::min(rest * 2, 160ms)) {
    if (std::chrono::steady_clock::now() > deadline) return false;
    std::this_thread::sleep_for(rest);
  }
  return true;
}

std::string read_text(const std::string& path) {
  return std::string(text_of(read_file(path, std::size_t{1} << 31U)));
}

}  // namespace brlabel::test
