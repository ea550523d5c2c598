#pragma once

#include <optional>

#include "core/protocol/piece.hpp"
#include "core/transport/address.hpp"

// What the utility asks of CUPS. It talks to the scheduler only, and never searches the network.
namespace brlabel::cli {

struct Queue {
  std::string name;
  std::string uri;
  std::string make_and_model;
  std::string message;
  std::vector<std::string> reasons;
  bool stopped = false;
  bool printing = false;
  bool accepting = true;

  // Null when it is not for a supported printer.
  const Model* model() const;
  bool uses_our_driver() const;
  // Whether its job waits for someone to see to the printer. The message then says what for.
  bool job_waits() const;
  // Empty for a URI such as ipp://, which only CUPS can use.
  std::optional<Address> address() const;
  bool leads_to(const Address& printer) const;
};

// Empty when CUPS is not running.
std::optional<std::vector<Queue>> all_queues();
std::optional<Queue> find_queue(const std::string& name);

// Throws Error for a name that CUPS would refuse.
void check_queue_name(const std::string& name);

// These throw Error. Adding a queue that exists changes it, and an empty PPD keeps the one it has. cupsd then
// starts that queue's running job anew, which prints its labels twice.
void add_queue(const std::string& name, const std::string& uri, const std::string& description,
               const std::string& ppd);
void resume_queue(const std::string& name);
// Returns whether it did.
bool make_default_if_none(const std::string& name);
// Returns the job's number.
int submit_job(const std::string& queue, const std::string& title, const char* format,
               const NextPiece& next_piece);

inline constexpr const char* raw_format = "application/vnd.cups-raw";
inline constexpr const char* command_format = "application/vnd.cups-command";

}  // namespace brlabel::cli
