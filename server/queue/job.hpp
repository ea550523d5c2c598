#pragma once

#include <ctime>
#include <memory>
#include <vector>

#include "core/base/json.hpp"
#include "server/worker/ticket.hpp"

namespace brlabel::server {

struct Job {
  enum class State : std::uint8_t { arriving, waiting, printing, completed, cancelled, failed };

  int id = 0;
  State state = State::arriving;
  std::string name;
  std::string user;
  std::string key;  // by which a client can send the job again without doubling it
  std::time_t created = 0;
  std::time_t ended = 0;
  std::shared_ptr<const Ticket> ticket;  // null once the job has ended and its document is gone
  std::uintmax_t document_size = 0;
  bool held = false;
  // Only in format 1: its client got no answer, and so sends it again.
  bool client_waits = false;
  bool may_be_unanswered = false;  // it has only just come by IPP
  bool accepted = false;           // in this run, its document has reached the store
  bool begun = false;              // labels may have been sent, so it has a record of progress
  int labels = 0;                  // 0 when not known
  int printed = 0;
  std::string message;
  std::vector<std::string> warnings;
  bool cancelling = false;
  bool deleted = false;  // only its number and its key are left, so that neither is used again

  bool can_be_reprinted() const { return has_ended() && ticket; }
  bool has_ended() const { return state >= State::completed; }
};

std::string_view name_of(Job::State state);

// As the HTTP interface shows it.
Json public_json(const Job& job);
// As the state folder keeps it, and back; the latter throws for anything else.
Json stored_json(const Job& job);
Job stored_job(const Json& stored);

}  // namespace brlabel::server
