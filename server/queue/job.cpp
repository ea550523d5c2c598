#include "server/queue/job.hpp"

#include <algorithm>
#include <array>

#include "core/base/error.hpp"

namespace brlabel::server {
namespace {

constexpr auto job_state_names =
    std::to_array<std::string_view>({"arriving", "waiting", "printing", "completed", "cancelled", "failed"});

}  // namespace

std::string_view name_of(Job::State state) { return job_state_names.at(static_cast<std::size_t>(state)); }

Json public_json(const Job& job) {
  return {{"id", job.id},
          {"state", name_of(job.state)},
          {"name", job.name},
          {"user", job.user},
          {"created", job.created},
          {"held", job.held},
          {"labels", job.labels},
          {"printed", job.printed},
          {"message", job.message},
          {"warnings", job.warnings},
          {"kept", job.can_be_reprinted()}};
}

Json stored_json(const Job& job) {
  Json stored = public_json(job);
  stored["ended"] = job.ended;
  stored["deleted"] = job.deleted;
  stored["key"] = job.key;
  stored["client_waits"] = job.client_waits;
  stored["may_be_unanswered"] = job.may_be_unanswered;
  stored["begun"] = job.begun;
  stored["cancelling"] = job.cancelling;
  if (job.ticket) stored["ticket"] = job.ticket->json();
  return stored;
}

Job stored_job(const Json& stored) {
  const auto* const state =
      std::find(job_state_names.begin(), job_state_names.end(), stored.at("state").get<std::string>());
  if (state == job_state_names.end()) throw Error("The job's state is not known.");
  Job job{.id = stored.at("id"),
          .state = static_cast<Job::State>(state - job_state_names.begin()),
          .name = stored.at("name"),
          .user = stored.at("user"),
          .key = stored.at("key"),
          .created = stored.at("created"),
          .ended = stored.value("ended", std::time_t{0}),
          .held = stored.at("held"),
          .client_waits = stored.at("client_waits"),
          .may_be_unanswered = stored.value("may_be_unanswered", false),
          .begun = stored.value("begun", false),
          .labels = stored.at("labels"),
          .printed = stored.at("printed"),
          .message = stored.at("message"),
          .warnings = stored.at("warnings"),
          .cancelling = stored.at("cancelling"),
          .deleted = stored.value("deleted", false)};
  if (!job.has_ended() || stored.contains("ticket")) {
    job.ticket = std::make_shared<Ticket>(Ticket::from(stored.at("ticket")));
  }
  return job;
}

}  // namespace brlabel::server
