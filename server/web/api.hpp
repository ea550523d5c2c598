#pragma once

#include "server/ipp/roster.hpp"

namespace brlabel::server {

// The HTTP interface under /api, as docs/server.md describes it.
void add_api(pappl_system_t* system, const Roster& roster);

}  // namespace brlabel::server
