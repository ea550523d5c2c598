#pragma once

#include <exception>

#include "core/delivery/job_pieces.hpp"
#include "core/printing/print_job.hpp"

namespace brlabel {

// The labels of a job as printer commands. Whether the job ends, fails or is interrupted, the pages that were
// handed out end with a whole last page; a failure is thrown after it.
class EncodedPages {
 public:
  explicit EncodedPages(PrintJob& job);
  EncodedPages(const EncodedPages&) = delete;

  // Empty at the end.
  std::optional<Bytes> next_page();
  // The pages for the job runner. This must outlive the result.
  NextPiece pieces();

 private:
  void encode_more();

  PrintJob& job_;
  JobEncoder encoder_;
  std::optional<Bytes> page_;
  int copies_left_ = 0;
  bool ended_ = false;
  std::exception_ptr failure_;
};

}  // namespace brlabel
