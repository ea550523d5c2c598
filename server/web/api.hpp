#pragma once

#include "server/ipp/printer_registry.hpp"

namespace brlabel::server {

// The HTTP interface under /api, as docs/server.md describes it.
void add_api(pappl_system_t* system, const PrinterRegistry& registry);

}  // namespace brlabel::server
