#include "core/delivery/job_runner.hpp"

#include "core/delivery/delivery.hpp"

namespace brlabel {

NextPiece with_first_made(NextPiece next_piece) {
  std::optional<Piece> first = next_piece();
  if (!first) return nullptr;
  return [first = std::move(first), rest = std::move(next_piece)]() mutable {
    return first ? std::exchange(first, std::nullopt) : rest();
  };
}

JobResult run_job(Printer& printer, const NextPiece& next_piece) {
  ProgressRecord none;
  return run_job(printer, next_piece, none);
}

JobResult run_job(Printer& printer, const NextPiece& next_piece, ProgressRecord& record) {
  return (printer.transport().answers() ? deliver_by_reports : deliver_by_network)(printer, next_piece,
                                                                                   record);
}

}  // namespace brlabel
