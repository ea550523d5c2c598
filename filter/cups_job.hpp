#pragma once

#include "core/base/file.hpp"
#include "core/printing/print_job.hpp"

namespace brlabel {

// A job as cupsd hands it to a filter: the queue's PPD, the options and the input.
class CupsJob {
 public:
  // Throws Error for a foreign PPD or a wrong option.
  CupsJob(int argc, char** argv);

  const Model& model() const { return *model_; }
  PrintSettings& settings() { return settings_; }
  // As the job gives it, without the PPD's default.
  std::optional<std::string> option(std::string_view name) const;
  // The scheduler's count, which only the first filter of a chain may act on.
  int copies() const { return copies_; }
  const std::string& input_path() const { return input_path_; }

 private:
  std::optional<std::string> page_size_option() const;

  const Model* model_ = nullptr;
  std::vector<std::pair<std::string, std::string>> options_;
  PrintSettings settings_;
  int copies_ = 1;
  std::string input_path_;
};

// The main function of a filter.
int run_filter(int argc, char** argv, void (*work)(CupsJob&));

// Writes the labels of what `add_input` adds to standard output. Whatever happens, that ends with a whole
// last page.
void print_labels(CupsJob& cups, const PageOrder& order, const std::function<void(PrintJob&)>& add_input);

}  // namespace brlabel
