#pragma once

#include "server/ipp/printer_registry.hpp"
#include "server/ipp/system.hpp"
#include "server/web/access.hpp"
#include "server/web/saved_labels.hpp"

namespace brlabel::server {

// All that is behind the port. Every request passes the guards here.
struct Site {
  const IppSystem& ipp;
  const PrinterRegistry& registry;
  SavedLabels& saved;
  const Access& access;

  void serve(Exchange& exchange) const;
};

}  // namespace brlabel::server
