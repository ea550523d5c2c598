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
  std::shared_ptr<const Ticket> ticket;  // null once the job has ended
  bool held = false;
  // Its client gets no answer before it has printed, and so sends it again if the server stops.
  bool client_waits = false;
  bool may_be_unanswered =
      false;           // it has only just come by IPP, and PAPPL does not tell when it has answered
  bool begun = false;  // labels may have been sent, so it has a record of progress
  int labels = 0;      // 0 when not known
  int printed = 0;
  std::string message;
  std::vector<std::string> warnings;
  bool cancelling = false;

  bool has_ended() const { return state >= State::completed; }
};

// As the HTTP interface shows it.
Json public_json(const Job& job);
// As the state folder keeps it, and back; the latter throws for anything else.
Json stored_json(const Job& job);
Job stored_job(const Json& stored);

}  // namespace brlabel::server
