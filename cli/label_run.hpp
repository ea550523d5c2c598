#pragma once

#include <map>

#include "cli/connection.hpp"
#include "core/options/options.hpp"
#include "core/printing/print_job.hpp"

// What the subcommands that make raster labels share: their flags, and the way to the printer or a preview.
namespace brlabel::cli {

struct LabelFlags {
  PrinterFlags printer;

  std::optional<std::string> preview;
  bool preview_heads_a_list = false;  // as the shell makes of `--preview *.png`

  // By the option's keyword.
  std::map<std::string, std::optional<std::string>, std::less<>> values;
  std::map<std::string, bool, std::less<>> switches;
  std::map<std::string, std::vector<std::string>, std::less<>> lists;

  void add_to(Subcommand& command);
  void add_option(Subcommand& command, const Option& option);
  std::optional<std::string> find(std::string_view keyword) const;
  // What is the same for any printer: the copies and the text label.
  PrintSettings read() const;
};

struct LabelRun {
  PrintSettings settings;
  // Puts the files or the made pages into the job.
  std::function<void(PrintJob&)> add_input;
  // May add to the words of a job that stopped early.
  std::function<void(JobResult&)> explain = [](JobResult&) {};
};

ExitCode run_labels(const LabelFlags& flags, LabelRun run);

}  // namespace brlabel::cli
