#include "cli/merge_flags.hpp"
#include "cli/subcommands.hpp"
#include "core/document/limits.hpp"

namespace brlabel::cli {
namespace {

struct TextArguments {
  LabelFlags labels;
  MergeFlags merge;
  std::vector<std::string> lines;
  std::optional<std::string> picture;
  std::optional<int> count;
  std::optional<std::string> start;
  std::optional<int> step;
};

// "001" counts in three digits.
Serial serial_from(const TextArguments& arguments) {
  constexpr std::size_t most_digits = 18;
  const std::string start = arguments.start.value_or("1");
  if (start.empty() || start.size() > most_digits || !all_digits(start)) {
    throw ExitError(ExitCode::usage, concat("--start takes up to ", most_digits,
                                            " digits; letters go in the text, as in \"A-{n}\"."));
  }
  return {std::stoll(start), arguments.step.value_or(1),
          start[0] == '0' ? static_cast<int>(start.size()) : 0};
}

ExitCode print_text_labels(const TextArguments& arguments) {
  if (arguments.count && arguments.merge.table.file) {
    throw ExitError(ExitCode::usage, "Give --count or --csv, not both; a table makes one label a row.");
  }

  MergeData merge = arguments.merge.read();
  merge.count = arguments.count.value_or(1);
  merge.serial = serial_from(arguments);
  LabelRun run = merge_run(std::move(merge), arguments.labels);
  TextLabel& label = run.settings.text;
  label.lines = arguments.lines;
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
  constexpr int most_labels = 1'000'000;
  Subcommand command = program.add("text", "Make labels from text, a QR code or a barcode",
                                   "brlabel text \"Bin {n}\" --qr \"https://stock.example/{n}\" --count 2");
  auto& arguments = command.runs(print_text_labels);
  command
      .option("LINE", "LINE", arguments.lines, "The lines; {Column}, {n} and {date} stand for their values")
      .group("Look");
  for (const Option& option : text_options()) arguments.labels.add_option(command, option);
  command.option("--picture", "FILE", arguments.picture, "Add a picture, such as a logo")
      .group("Serial numbers")
      .option("--count", arguments.count, 1, most_labels, "Make this many labels, with {n} counting")
      .option("--start", "DIGITS", arguments.start, "The first {n}; write 001 for leading zeros")
      .option("--step", arguments.step, -most_labels, most_labels, "From one {n} to the next");
  arguments.labels.add_to(command);
  arguments.merge.add_to(command);
  command.show_first({"--qr", "--barcode", "--csv"});
}

}  // namespace brlabel::cli
