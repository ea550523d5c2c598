#pragma once

#include "server/ipp/printer_registry.hpp"

namespace brlabel::server {

// The printer, its roll, any fault, its jobs, and the names of all printers.
Json status_report(PrintQueue& queue, const PrinterRegistry& registry);

// The rolls, print options and kinds of barcode that a job for this model may name.
Json options_report(const Model& model);

}  // namespace brlabel::server
