#include "server/worker/worker.hpp"

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <mutex>

#include "core/transport/sockets.hpp"

#ifdef __APPLE__
extern char** environ;
#endif

namespace brlabel::server {
namespace {

std::string own_program = "/proc/self/exe";

[[noreturn]] void refuse_to_start(const std::string& cause) {
  throw Error("The server cannot start its label maker (", cause, "); check its memory and disk.");
}

// The worker inherits the blocked stop signals, so that only the server decides when it ends.
pid_t spawn_worker(int socket, int errors) {
  posix_spawn_file_actions_t actions{};
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, errors, STDOUT_FILENO);
  posix_spawn_file_actions_adddup2(&actions, errors, STDERR_FILENO);
  posix_spawn_file_actions_adddup2(&actions, socket, worker_socket);
  std::string name = "brlabel-server";
  std::string argument = worker_argument;
  const std::array<char*, 3> words{name.data(), argument.data(), nullptr};
  pid_t pid = 0;
  const int failure = posix_spawnp(&pid, own_program.c_str(), &actions, nullptr, words.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (failure != 0) refuse_to_start(std::strerror(failure));
  return pid;
}

}  // namespace

void Worker::remember_program(const char* path) {
  if (access(own_program.c_str(), X_OK) != 0) own_program = path;
}

Worker::Worker(const WorkerTask& task, WorkerListener listener)
    : errors_(nullptr, [](std::FILE* file) { return std::fclose(file); }) {
  // One at a time, or a worker could inherit another's socket and hide its end.
  static std::mutex starting;
  std::unique_lock lock(starting);
  errors_.reset(std::tmpfile());
  std::array<int, 2> ends{};
  if (!errors_ || socketpair(AF_UNIX, SOCK_STREAM, 0, ends.data()) != 0) refuse_to_start(last_system_error());
  socket_ = Descriptor(ends[0]);
  {
    const Descriptor theirs(ends[1]);
    for (const int fd : {ends[0], ends[1], fileno(errors_.get())}) fcntl(fd, F_SETFD, FD_CLOEXEC);
    pid_ = spawn_worker(theirs.get(), fileno(errors_.get()));
  }
  lock.unlock();
  // From its start, as loading libraries is much of its work.
  constexpr int preview_niceness = 10;
  if (task.is_preview()) setpriority(PRIO_PROCESS, pid_, getpriority(PRIO_PROCESS, 0) + preview_niceness);
  begin(task, std::move(listener));
}

bool Worker::is_idle() const { return answered_ && !wait_for_socket(socket_.get(), POLLIN, Duration(0)); }

void Worker::begin(const WorkerTask& task, WorkerListener listener) {
  listener_ = std::move(listener);
  ended_ = answered_ = false;
  const Json order{{"goal", task.goal},         {"model", task.model->name},
                   {"document", task.document}, {"ticket", task.ticket.json()},
                   {"number", task.number},     {"counts", task.counts}};
  tell(Message::Kind::task, bytes_of(json_text(order)));
}

void Worker::tell(Message::Kind kind, ByteView content) {
  try {
    send_message(socket_.get(), kind, content);
  } catch (const Error&) {
    // next() finds the worker gone, and says why.
    shutdown(socket_.get(), SHUT_RDWR);
  }
}

Worker::~Worker() {
  kill(pid_, SIGKILL);
  waitpid(pid_, nullptr, 0);
}

std::string Worker::last_words() const {
  std::array<char, 1024> tail{};
  const int fd = fileno(errors_.get());
  const off_t start = std::max<off_t>(lseek(fd, 0, SEEK_END) - static_cast<off_t>(tail.size()), 0);
  const std::string_view text(tail.data(), std::max<ssize_t>(pread(fd, tail.data(), tail.size(), start), 0));
  const std::size_t at = text.rfind(last_words_prefix);
  if (at == std::string_view::npos) {
    return "Reading the document ended in a crash; export it again, more simply.";
  }
  return one_line(trimmed(text.substr(at + std::strlen(last_words_prefix))));
}

std::optional<Message> Worker::next() {
  using enum Message::Kind;
  while (!ended_) {
    if (!wait_for_socket(socket_.get(), POLLIN, Duration(100))) {
      ended_ = listener_.gives_up();
      continue;
    }
    std::optional<Message> message = receive_message(socket_.get());
    ended_ = !message || message->kind >= bad_option;
    if (!message) throw Error(last_words());
    answered_ = ended_;
    switch (message->kind) {
      case question:
        tell(status, plain_bytes(listener_.ask_printer(message->as<std::optional<RollNeed>>())));
        break;
      case warning: listener_.warn(message->text()); break;
      case label_count: listener_.count_labels(message->as<int>()); break;
      case bad_option: throw OptionError(message->text());
      case failure: throw Error(message->text());
      case done: break;
      default: return message;
    }
  }
  return std::nullopt;
}

}  // namespace brlabel::server
