#pragma once

#include <sys/types.h>

#include <cstdio>
#include <memory>

#include "core/printing/roll_choice.hpp"
#include "server/worker/channel.hpp"
#include "server/worker/ticket.hpp"

namespace brlabel::server {

// A job's options are wrong, and not its document.
class OptionError : public Error {
  using Error::Error;
};

struct WorkerTask {
  enum class Goal : std::uint8_t {
    print,             // answers with pages
    check,             // makes the first label, to see that it can be made
    picture,           // answers with a picture and facts
    outlined_picture,  // the same, on a ground that shows the label's shape
    page_picture,      // answers with a picture of a file's page, and facts of the labels on it
    list_fields,       // answers with facts
    list_fonts,        // the same
  };

  Goal goal = Goal::print;
  const Model* model = nullptr;
  std::string document;  // a path
  Ticket ticket;
  int number = 1;       // of the label or page to picture
  bool counts = false;  // makes every label if that is the only way to count them

  // Somebody may wait for it, but no label does.
  bool is_preview() const { return goal != Goal::print && goal != Goal::check; }
};

struct WorkerListener {
  RollChoice::AskPrinter ask_printer;
  std::function<void(const std::string&)> warn;
  std::function<void(int)> count_labels = [](int) {};
  // Asked while the worker is silent.
  std::function<bool()> gives_up = [] { return false; };
};

// A process that reads one document, so that a crash or a limit ends only that. It is killed with this.
class Worker {
 public:
  // Where the program was started from.
  static void remember_program(const char* path);

  Worker(const WorkerTask& task, WorkerListener listener);
  Worker(const Worker&) = delete;
  ~Worker();

  // Whether it has ended its task properly, and is there for another.
  bool is_idle() const;
  void begin(const WorkerTask& task, WorkerListener listener);

  // The next page, picture or facts; empty at the end, and once the listener has given up. Throws Error or
  // OptionError with the worker's sentence.
  std::optional<Message> next();

 private:
  void tell(Message::Kind kind, ByteView content);
  std::string last_words() const;

  WorkerListener listener_;
  Descriptor socket_;
  std::unique_ptr<std::FILE, int (*)(std::FILE*)> errors_;
  pid_t pid_ = 0;
  bool ended_ = false;
  bool answered_ = false;
};

// The main function of that process.
int run_worker();
inline constexpr const char* last_words_prefix = "last words: ";

}  // namespace brlabel::server
