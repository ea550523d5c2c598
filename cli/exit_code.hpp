#pragma once

#include "core/base/error.hpp"

namespace brlabel::cli {

// Public: scripts act on these.
enum class ExitCode : int {
  success = 0,
  failure = 1,          // bad input, or anything not listed below
  usage = 2,            // the command line is wrong
  needs_attention = 3,  // the printer answered: no roll, a wrong roll, an open cover, a jam
  unreachable = 4,      // no printer was found, or it gave no answer
  interrupted = 130,
};

// An Error that ends the program with a code other than `failure`.
class ExitError : public Error {
 public:
  template <typename... Parts>
  explicit ExitError(ExitCode code, const Parts&... parts) : Error(parts...), code_(code) {}
  ExitCode code() const { return code_; }

 private:
  ExitCode code_;
};

}  // namespace brlabel::cli
