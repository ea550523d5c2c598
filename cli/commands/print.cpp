#include <filesystem>

#include "cli/explain.hpp"
#include "cli/merge_flags.hpp"
#include "cli/subcommands.hpp"
#include "core/document/file_kind.hpp"
#include "core/document/limits.hpp"

namespace brlabel::cli {
namespace {

struct PrintArguments {
  LabelFlags labels;
  MergeFlags merge;
  std::vector<std::string> files;
  std::vector<std::string> fields;
  std::vector<std::string> fills;
  std::optional<std::string> explain;
};

ExitCode print_files(const PrintArguments& arguments) {
  MergeData merge = arguments.merge.read();
  for (const std::string& field : arguments.fields) {
    auto [name, value] = split_assignment(field, "--field");
    merge.fields.push_back({std::move(name), std::move(value)});
  }
  for (const std::string& fill : arguments.fills) {
    auto [name, pattern] = split_assignment(fill, "--fill");
    merge.fields.push_back({std::move(name), std::move(pattern), /*is_pattern=*/true});
  }
  const bool is_run = merge.table || arguments.merge.count;
  if ((!merge.table && merge.copies_column) || (!is_run && (merge.first_row > 1 || !merge.rows.empty()))) {
    throw ExitError(ExitCode::usage, "Give --from-row, --rows and --copies-from only with --csv.");
  }
  if (arguments.fills.empty() && (arguments.merge.count || arguments.merge.start || arguments.merge.step)) {
    throw ExitError(ExitCode::usage,
                    "Say what counts, as in --fill \"Number={n}\"; --copies prints the same label again.");
  }
  if (is_run && arguments.files.size() > 1) {
    throw ExitError(ExitCode::usage, concat(merge.table ? "--csv" : "--count",
                                            " fills one layout; print the other files by themselves."));
  }
  const bool fills = merge.table || !merge.fields.empty() || merge.layout_sheet;
  LabelRun run = merge_run(std::move(merge), arguments.labels);
  run.settings.encoding = arguments.merge.table.options.encoding;
  const auto add_files = [&](PrintJob& job) {
    for (const std::string& path : arguments.files) {
      const std::string name = path == "-" ? "Standard input" : path;
      const auto read = [path, name, fills] {
        Bytes file = read_file(path, largest_document);
        if (fills && kind_of_file(file) != FileKind::lbx) {
          throw Error(name,
                      " is no P-touch Editor layout, and has no fields or sheets; \"brlabel text\" fills "
                      "labels without one.");
        }
        return file;
      };
      // A pipe can be read only once.
      std::error_code ignored;
      if (path != "-" && std::filesystem::is_regular_file(path, ignored)) {
        job.add_file_from(read, name);
      } else {
        job.add_file(read(), name);
      }
    }
  };
  if (arguments.explain) {
    return explain_pages(*arguments.explain, arguments.labels, std::move(run), add_files);
  }
  run.add_input = add_files;
  return run_labels(arguments.labels, std::move(run));
}

}  // namespace

void add_print(Subcommand program) {
  Subcommand command =
      program.add("print", "Print PDF, image, text, P-touch Editor (.lbx) or CUPS raster files",
                  "brlabel print label.pdf");
  auto& arguments = command.runs(print_files);
  command.option("FILE", "FILE", arguments.files, "The files; - for standard input").required();
  arguments.labels.add_to(command);
  command.group("Placement")
      .option("--explain", "PNG", arguments.explain,
              "Draw each page here with what is kept, what is left out and why, and print nothing");
  command.group("Layouts")
      .option("--field", "NAME=VALUE", arguments.fields,
              "Fill a field of a layout; \"brlabel fields\" lists them")
      .option("--fill", "NAME=PATTERN", arguments.fills,
              "The same, where {Column}, {n} and {date} stand for their values");
  arguments.merge.add_to(command);
}

}  // namespace brlabel::cli
