#pragma once

#include "core/base/file.hpp"
#include "core/options/job_options.hpp"
#include "core/printing/print_job.hpp"

namespace brlabel {

// A job as cupsd hands it to a filter: the queue's PPD, the options and the input.
class FilterRequest {
 public:
  // Throws Error for a foreign PPD.
  FilterRequest(int argc, char** argv);

  const Model& model() const { return *model_; }
  // Throws Error for a wrong option.
  PrintSettings settings(bool laid_out) const;
  // The scheduler's count, which only the first filter of a chain may act on.
  int copies() const { return copies_; }
  const std::string& input_path() const { return input_path_; }

 private:
  const Model* model_ = nullptr;
  FindOption options_;
  FindOption defaults_;
  int copies_ = 1;
  std::string input_path_;
};

// The main function of a filter.
int run_filter(int argc, char** argv, void (*work)(FilterRequest&));

// What is left to this filter.
struct CupsInput {
  int copies = 1;
  bool laid_out = true;  // see OptionSource
};

// Writes the labels of what `add_input` adds to standard output. Whatever happens, that ends with a whole
// last page.
void print_labels(const FilterRequest& cups, const CupsInput& input,
                  const std::function<void(PrintJob&)>& add_input);

}  // namespace brlabel
