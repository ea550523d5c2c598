#include "core/device/job_runner.hpp"

#include "core/device/delivery.hpp"

namespace brlabel {

JobResult run_job(Printer& printer, const NextPiece& next_piece) {
  return (printer.transport().answers() ? usb_delivery : network_delivery)(printer, next_piece)->run();
}

JobResult run_job(Printer& printer, const NextPiece& next_piece, ProgressRecord& record) {
  JobResult result = run_job(printer, next_piece);
  if (result.end != JobResult::End::cancelled) record.remove();
  return result;
}

}  // namespace brlabel
