#include "core/device/job_runner.hpp"

#include "core/device/delivery.hpp"

namespace brlabel {

JobResult run_job(Printer& printer, const NextPiece& next_piece) {
  return (printer.transport().answers() ? usb_delivery : network_delivery)(printer, next_piece)->run();
}

}  // namespace brlabel
