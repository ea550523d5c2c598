#include "cli/merge_flags.hpp"
#include "cli/output.hpp"
#include "cli/subcommands.hpp"
#include "core/base/text_file.hpp"
#include "core/document/limits.hpp"

namespace brlabel::cli {
namespace {

struct TextArguments {
  LabelFlags labels;
  MergeFlags merge;
  std::vector<std::string> lines;
  std::optional<std::string> picture;
};

// They are text as it stands, like a table's cells, so their braces are doubled.
std::vector<std::string> lines_from_standard_input(const TextArguments& arguments) {
  if (arguments.merge.table.file == "-" || arguments.picture == "-") {
    throw ExitError(ExitCode::usage,
                    "Standard input can give the lines, the table or the picture, but only one of them.");
  }
  const std::optional<std::string>& encoding = arguments.merge.table.options.encoding;
  const std::optional<DecodedText> text = decode_text(read_file("-", largest_text), encoding);
  if (!text) throw Error(unknown_encoding_sentence(encoding));
  if (trimmed(text->utf8).empty()) {
    throw Error("Standard input holds no text; check the command that feeds it.");
  }
  if (text->assumed_windows_1252) tell(assumed_encoding_note());
  std::string literal;
  for (const char letter : trimmed(text->utf8)) {
    literal.append(letter == '{' || letter == '}' ? 2 : 1, letter);
  }
  return split(literal, '\n');
}

ExitCode print_text_labels(const TextArguments& arguments) {
  const std::vector<std::string> lines = arguments.lines == std::vector<std::string>{"-"}
                                             ? lines_from_standard_input(arguments)
                                             : arguments.lines;
  MergeData merge = arguments.merge.read();
  if (merge.layout_sheet && merge.table) {
    throw Error("The file is no workbook, and has no sheets; leave --sheet out.");
  }
  if (merge.layout_sheet) throw ExitError(ExitCode::usage, "Give --sheet only with --csv and a workbook.");
  LabelRun run = merge_run(std::move(merge), arguments.labels);
  TextLabel& label = run.settings.text;
  label.lines = lines;
  if (arguments.picture) {
    label.picture = read_file(*arguments.picture, largest_document);
    if (label.picture.empty()) throw Error(*arguments.picture, " is empty; check how it was made.");
  } else if (!label.has_words()) {
    throw ExitError(ExitCode::usage,
                    "Give the lines of the label, as in: brlabel text \"Cables\" \"Shelf 2\"");
  }
  run.add_input = &PrintJob::add_text_labels;
  return run_labels(arguments.labels, std::move(run));
}

}  // namespace

void add_text(Subcommand program) {
  Subcommand command = program.add("text", "Make labels from text, a QR code or a barcode",
                                   "brlabel text \"Bin {n}\" --qr \"https://stock.example/{n}\" --count 2");
  auto& arguments = command.runs(print_text_labels);
  command
      .option("LINE", "LINE", arguments.lines,
              "The lines, or - for standard input; {Column}, {n} and {date} stand for their values")
      .group("Look");
  for (const Option& option : text_options()) arguments.labels.add_option(command, option);
  command.option("--picture", "FILE", arguments.picture, "Add a picture, such as a logo");
  arguments.labels.add_to(command);
  arguments.merge.add_to(command);
  command.show_first({"--qr", "--barcode", "--csv"});
}

}  // namespace brlabel::cli
