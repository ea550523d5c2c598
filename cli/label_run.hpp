#pragma once

#include <map>

#include "cli/connection.hpp"
#include "core/printing/print_job.hpp"

// What the subcommands that make raster labels share: their flags, and the way to the printer or a preview.
namespace brlabel::cli {

struct LabelFlags {
  PrinterFlags printer;
  std::optional<std::string> media;
  std::optional<std::string> preview;
  bool preview_heads_a_list = false;  // as the shell makes of `--preview *.png`
  std::optional<int> copies;
  // By the option's name in CUPS.
  std::map<std::string, std::optional<std::string>, std::less<>> values;
  std::map<std::string, bool, std::less<>> switches;

  void add_to(Subcommand& command);
  std::optional<std::string> find(std::string_view name) const;
};

struct LabelRun {
  ReadOptions reading;
  // Puts the files or the made pages into the job.
  std::function<void(PrintJob&)> add_input;
  // May add to the words of a job that stopped early.
  std::function<void(JobResult&)> explain = [](JobResult&) {};
};

ExitCode run_labels(const LabelFlags& flags, const LabelRun& run);

}  // namespace brlabel::cli
