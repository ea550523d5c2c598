#pragma once

#include <memory>

#include "cli/console.hpp"
#include "cli/queues.hpp"
#include "cli/subcommand.hpp"
#include "core/delivery/job_runner.hpp"
#include "core/protocol/template/writer.hpp"

namespace brlabel::cli {

struct PrinterFlags {
  std::optional<std::string> printer;
  std::optional<std::string> model;
  std::optional<std::string> output;
  bool verbose = false;
  bool wait = false;

  void add_to(Subcommand& command);       // -p, -m and -v
  void add_for_job(Subcommand& command);  // those, -o and --wait
};

// The printer that the flags mean, found when it is first needed. With --output it is needed only if
// --printer names it. All methods throw Error.
class Connection {
 public:
  explicit Connection(const PrinterFlags& flags) : flags_(flags), console_(flags.verbose, flags.wait) {}

  Console& console() { return console_; }
  const Model& model();
  std::string uri();

  // Whether the printer can be spoken to, and not only be sent jobs through CUPS.
  bool is_direct();
  bool is_usb();
  // Whether the printer replies to what it is sent, as on USB and a serial line.
  bool answers();
  // If a queue leads to it and it answers, this waits until that queue is idle.
  Printer& printer();
  // Empty when it cannot be asked. A problem is waited out, or is an error.
  std::optional<Status> ready_status(const std::optional<RollNeed>& need = {});
  // Read from a printer that answers, and otherwise the defaults.
  StoredState stored_state();

  // To the output file, through the queue, or to the printer. Tells the user of a success; a failure or a
  // cancelled job is for the caller to word, and to pass to `finish`.
  JobResult send(const NextPiece& next_piece);
  ExitCode send_all(const NextPiece& next_piece) { return finish(send(next_piece)); }
  static ExitCode finish(const JobResult& result);

 private:
  void locate();
  void locate_only_printer();

  const PrinterFlags& flags_;
  Console console_;
  bool located_ = false;
  const Model* model_ = nullptr;
  std::optional<Queue> queue_;
  std::optional<Address> address_;
  std::unique_ptr<Transport> transport_;
  std::optional<Printer> printer_;
};

}  // namespace brlabel::cli
