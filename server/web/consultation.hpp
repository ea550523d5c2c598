#pragma once

#include "server/queue/print_queue.hpp"
#include "server/web/exchange.hpp"
#include "server/worker/worker.hpp"

// Putting a request's document to a worker, while its client waits.
namespace brlabel::server {

struct WorkerAnswer {
  Json facts = Json::object();
  Bytes picture;
  std::vector<std::string> warnings;
  int label_count = 0;
  // What stood for the loaded roll; empty if that was the client's choice, or a guess.
  std::optional<std::string> roll;
};

// Adds the queue's model and defaults to the task. Throws HttpError.
WorkerAnswer consult(WorkerTask task, PrintQueue& queue, const Exchange& exchange);

// The worker for previews of text is kept, with its fonts loaded. This ends it when it has long been idle.
void retire_idle_worker();

}  // namespace brlabel::server
