#pragma once

#include <exception>

#include "core/printing/print_job.hpp"
#include "core/protocol/piece.hpp"

namespace brlabel {

// The labels of a job as printer commands. Whether the job ends, fails or is interrupted, the pages that were
// handed out end with a whole last page; a failure is thrown after it.
class EncodedPages {
 public:
  explicit EncodedPages(PrintJob& job) : job_(job), encoder_(job.model(), job.settings().finishing) {}

  // Empty at the end.
  std::optional<Piece> next();

 private:
  void encode_more();

  PrintJob& job_;
  JobEncoder encoder_;
  NextPiece ready_ = in_turn({});
  int copies_left_ = 0;
  bool ended_ = false;
  std::exception_ptr failure_;
};

}  // namespace brlabel
