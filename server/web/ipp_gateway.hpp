#pragma once

#include "server/ipp/printer_registry.hpp"
#include "server/ipp/system.hpp"
#include "server/web/access.hpp"

namespace brlabel::server {

// Takes an IPP request with its whole document, and passes it on to PAPPL if its sender may ask that. So a
// document that breaks off is no job, and no client waits for the printer.
void serve_ipp(Exchange& exchange, const IppSystem& system, const PrinterRegistry& registry,
               const Access& access);

}  // namespace brlabel::server
