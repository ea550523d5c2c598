#include "cli/label_run.hpp"
#include "cli/subcommands.hpp"
#include "core/formats/limits.hpp"

namespace brlabel::cli {
namespace {

struct PrintArguments {
  LabelFlags labels;
  std::vector<std::string> files;
};

ExitCode print_files(const PrintArguments& arguments) {
  const auto add_files = [&](PrintJob& job) {
    for (const std::string& path : arguments.files) {
      job.add_file(read_file(path, largest_document), path == "-" ? "Standard input" : path);
    }
  };
  return run_labels(arguments.labels, {.add_input = add_files});
}

}  // namespace

void add_print(Subcommand program) {
  Subcommand command =
      program.add("print", "Print PDF, image, text or CUPS raster files", "brlabel print label.pdf");
  auto& arguments = command.arguments<PrintArguments>();
  command.option("FILE", "FILE", arguments.files, "The files; - for standard input").required();
  arguments.labels.add_to(command);
  command.action([&] { return print_files(arguments); });
}

}  // namespace brlabel::cli
