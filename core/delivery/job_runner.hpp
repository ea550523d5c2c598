#pragma once

#include "core/delivery/job_progress.hpp"
#include "core/device/printer.hpp"
#include "core/protocol/piece.hpp"

namespace brlabel {

struct JobResult {
  enum class End : std::uint8_t {
    confirmed,    // the printer reported every label
    unconfirmed,  // all was sent, but the printer did not say what came of it
    cancelled,
    failed,  // sending it again would repeat labels
  };

  End end = End::confirmed;
  int labels = 0;        // counted through Host::label_done
  std::string sentence;  // for the user
  LabelSet to_check;     // may be missing or have come out twice; the sentence names them
};

// Makes the first piece now: that may ask the printer for its roll, which must be over before run_job starts.
// Null for a job without a piece.
NextPiece with_first_made(NextPiece next_piece);

// Checks the printer, sends the job and follows it to its end; docs/delivery.md gives the rules. It waits for
// whatever can be mended, until the host cancels or throws.
JobResult run_job(Printer& printer, const NextPiece& next_piece);
// The same for a job that may be stopped and run again with the same pieces: it goes on where the record
// says, so a job that has ended prints nothing more until the caller removes its record.
JobResult run_job(Printer& printer, const NextPiece& next_piece, ProgressRecord& record);

}  // namespace brlabel
