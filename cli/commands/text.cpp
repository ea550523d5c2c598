#include "cli/merge_flags.hpp"
#include "cli/subcommands.hpp"
#include "core/document/limits.hpp"
#include "core/drawing/text_label.hpp"

namespace brlabel::cli {
namespace {

struct TextArguments {
  LabelFlags labels;
  MergeFlags merge;
  TextLabel label;
  bool no_caption = false;
  std::optional<std::string> picture;
  std::optional<std::string> size;
  std::optional<std::string> alignment;
  std::optional<std::string> direction;
  std::optional<std::string> length;
  std::optional<int> count;
  std::optional<std::string> start;
  std::optional<int> step;
};

double measure_from(std::string_view text, std::string_view flag, std::string_view unit, double least,
                    double most) {
  const std::optional<double> number =
      parse_decimal(trimmed(text.ends_with(unit) ? text.substr(0, text.size() - unit.size()) : text));
  if (!number || !(*number >= least && *number <= most)) {
    throw ExitError(ExitCode::usage,
                    concat(flag, " takes a number from ", least, " to ", most, ", in ", unit, "."));
  }
  return *number;
}

std::size_t word_number(const std::string& word, std::string_view flag,
                        const std::vector<std::string>& words) {
  const auto found = std::find(words.begin(), words.end(), word == "center" ? "centre" : lower_case(word));
  if (found == words.end()) {
    throw ExitError(ExitCode::usage, concat(flag, " takes one of ", join(words, ", "), "."));
  }
  return found - words.begin();
}

TextLabel text_label_from(const TextArguments& arguments) {
  TextLabel label = arguments.label;
  if (label.lines.empty() && !label.qr && !label.barcode && !arguments.picture) {
    throw ExitError(ExitCode::usage,
                    "Give the lines of the label, as in: brlabel text \"Cables\" \"Shelf 2\"");
  }
  label.caption = !arguments.no_caption;
  if (arguments.picture) {
    label.picture = read_file(*arguments.picture, largest_document);
    if (label.picture.empty()) throw Error(*arguments.picture, " is empty; check how it was made.");
  }
  if (arguments.size) label.size = measure_from(*arguments.size, "--size", "pt", 4, 500);
  if (arguments.length) {
    label.length = Millimetres{measure_from(*arguments.length, "--length", "mm", 1, 3000)};
  }
  if (arguments.alignment) {
    label.alignment =
        static_cast<Alignment>(word_number(*arguments.alignment, "--align", {"left", "centre", "right"}));
  }
  if (arguments.direction) {
    label.direction =
        static_cast<Direction>(word_number(*arguments.direction, "--direction", {"auto", "across", "along"}));
  }
  return label;
}

// "001" counts in three digits.
Serial serial_from(const TextArguments& arguments) {
  constexpr std::size_t most_digits = 18;
  const std::string start = arguments.start.value_or("1");
  if (start.empty() || start.size() > most_digits ||
      start.find_first_not_of("0123456789") != std::string::npos) {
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
  const TextLabel label = text_label_from(arguments);
  MergeData merge = arguments.merge.read();
  merge.count = arguments.count.value_or(1);
  merge.serial = serial_from(arguments);
  LabelRun run = merge_run(std::move(merge), arguments.labels);
  run.add_input = [&](PrintJob& job) {
    job.add_document([&](const ReadContext& context) { return make_text_labels(label, context); });
  };
  return run_labels(arguments.labels, run);
}

}  // namespace

void add_text(Subcommand program) {
  constexpr int most_labels = 1'000'000;
  Subcommand command = program.add("text", "Make labels from text, a QR code or a barcode",
                                   "brlabel text \"Bin {n}\" --qr \"https://stock.example/{n}\" --count 2");
  auto& arguments = command.arguments<TextArguments>();
  TextLabel& label = arguments.label;
  command.option("LINE", "LINE", label.lines, "The lines; {Column}, {n} and {date} stand for their values")
      .option("--qr", "DATA", label.qr, "Add a QR code")
      .option("--barcode", "[KIND:]DATA", label.barcode,
              concat("Add a barcode: ", join(barcode_kind_names(), ", ")))
      .group("Look")
      .option("--font", "NAME", label.font, "An installed font, or serif or monospace")
      .option("--size", "POINTS", arguments.size, "Of the text (default: as large as fits)")
      .flag("--bold", label.bold, "Bold text")
      .flag("--italic", label.italic, "Italic text")
      .option("--align", "SIDE", arguments.alignment, "left, centre or right")
      .option("--direction", "WAY", arguments.direction, "The lines run across or along the roll")
      .option("--length", "MM", arguments.length, "Of a label on tape (default: as long as needed)")
      .flag("--frame", label.frame, "Draw a frame around the label")
      .flag("--red", label.red, "Text and frame in red, on the black/red roll")
      .option("--picture", "FILE", arguments.picture, "Add a picture, such as a logo")
      .flag("--no-caption", arguments.no_caption, "Leave out the data below the barcode")
      .group("Serial numbers")
      .option("--count", arguments.count, 1, most_labels, "Make this many labels, with {n} counting")
      .option("--start", "DIGITS", arguments.start, "The first {n}; write 001 for leading zeros")
      .option("--step", arguments.step, -most_labels, most_labels, "From one {n} to the next");
  arguments.labels.add_to(command);
  arguments.merge.add_to(command);
  command.show_first({"--csv"}).action([&] { return print_text_labels(arguments); });
}

}  // namespace brlabel::cli
