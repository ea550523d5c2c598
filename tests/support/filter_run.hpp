#pragma once

#include "tests/support/labels.hpp"
#include "tests/support/process.hpp"

namespace brlabel::test {

// A filter run by hand, as cupsd would run it but with no backend to ask.
struct FilterRun {
  FilterRun(const std::string& filter, std::string_view model_name, ByteView input,
            const std::string& options = "", int copies = 1);

  ByteView job() const { return bytes_of(outcome.out); }
  // Fails the test unless the filter succeeded and the model takes the job.
  std::vector<DecodedPage> pages() const;
  DecodedPage page() const;
  // Fails the test unless the filter failed, sent nothing and said so in one ERROR line.
  std::string refusal() const;

  const Model& model;
  Outcome outcome;
};

}  // namespace brlabel::test
