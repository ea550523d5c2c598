#include <unistd.h>

#include <array>
#include <future>
#include <list>
#include <map>

#include "cli/connection.hpp"
#include "cli/output.hpp"
#include "cli/subcommands.hpp"
#include "core/catalog/medium_names.hpp"
#include "core/formats/limits.hpp"
#include "core/formats/raster.hpp"
#include "core/formats/raster_header.hpp"
#include "core/imaging/label_picture.hpp"
#include "core/printing/document_job.hpp"

namespace brlabel::cli {
namespace {

struct PrintArguments {
  PrinterFlags printer;
  std::vector<std::string> files;
  std::optional<std::string> media;
  std::optional<std::string> preview;
  std::optional<int> copies;
  // By the option's name in CUPS.
  std::map<std::string, std::optional<std::string>, std::less<>> values;
  std::map<std::string, bool, std::less<>> switches;

  std::optional<std::string> find(std::string_view name) const {
    if (const auto on = switches.find(name); on != switches.end() && on->second) return "true";
    const auto given = values.find(name);
    return given == values.end() ? std::nullopt : given->second;
  }
};

// For a preview without a printer: the first model that takes the roll.
const Model& preview_model(const std::optional<std::string>& media) {
  for (const Model& model : all_models()) {
    if (!media || find_medium(model, *media)) return model;
  }
  return all_models().front();
}

PrintSettings settings_from(const PrintArguments& arguments, const Model& model) {
  PrintSettings settings;
  if (arguments.media) settings.page_size = *arguments.media;
  for (const Option& option : print_options(&model)) {
    if (const auto value = arguments.find(option.keyword)) {
      apply_option(settings, model, option, option.flag, *value);
    }
  }
  return settings;
}

// The files of one command, opened and checked before the first label is printed.
class Batch {
 public:
  Batch(const PrintArguments& arguments, const Model& model, RollChoice& rolls, LabelJob& labels,
        const PageOrder& order) {
    for (const std::string& path : arguments.files) {
      Bytes file = read_file(path, largest_document);
      if (looks_like_raster(file)) {
        steps_.emplace_back([&model, &rolls, &labels, copies = order.copies, raster = std::move(file)] {
          print_raster(reader_of(raster), model, rolls, labels, copies);
        });
        continue;
      }
      const Target target = rolls.for_document();
      try {
        const DocumentJob& document = documents_.emplace_back(std::move(file), model, target, order, labels);
        label_count_ += document.label_count();
        steps_.emplace_back([&document] { document.print(); });
      } catch (const Error& error) {
        throw error.within(path == "-" ? "Standard input" : path);
      }
    }
  }

  int label_count() const { return label_count_; }
  void print() const {
    for (const auto& step : steps_) step();
  }

 private:
  std::list<DocumentJob> documents_;
  std::vector<std::function<void()>> steps_;
  int label_count_ = 0;
};

// "out.png", "out-2.png", "out-3.png"
std::string numbered(const std::string& path, int number) {
  const std::size_t stem = lower_case(path).ends_with(".png") ? path.size() - 4 : path.size();
  return number == 1 || path == "-" ? path : concat(path.substr(0, stem), '-', number, path.substr(stem));
}

// Labels are made on a thread of their own while the printer works, and pass through a pipe as they do from a
// filter to the backend. The maker asks the printer only before its first page, while the sender waits for
// that.
ExitCode make_and_send(Connection& connection, Descriptor& pipe_in, const std::function<void()>& make) {
  std::array<int, 2> ends{};
  if (pipe(ends.data()) != 0) {
    throw Error("Cannot make a pipe (", last_system_error(), "); close some programs.");
  }
  pipe_in = Descriptor(ends[1]);
  std::future<void> maker;
  const Descriptor pipe_out(ends[0]);
  maker = std::async(std::launch::async, [&] {
    const std::unique_ptr<Descriptor, void (*)(Descriptor*)> closer(&pipe_in,
                                                                    [](Descriptor* end) { *end = {}; });
    make();
  });
  JobSplitter splitter([&](std::span<std::uint8_t> buffer) {
    const std::size_t count = read_some(pipe_out.get(), buffer, "the labels");
    if (count == 0 && !interrupted() && maker.valid()) maker.get();
    return count;
  });
  std::optional<Piece> first = splitter.next();
  if (interrupted()) throw Interrupted();
  if (!first) return ExitCode::success;
  return connection.send_all([&] { return first ? std::exchange(first, std::nullopt) : splitter.next(); });
}

ExitCode print_files(const PrintArguments& arguments) {
  enforce_limits("brlabel: ");
  Connection connection(arguments.printer);
  const bool without_printer = arguments.preview && !arguments.printer.printer;
  const Model& model =
      without_printer && !arguments.printer.model ? preview_model(arguments.media) : connection.model();
  PrintSettings settings = settings_from(arguments, model);
  if (without_printer && !settings.roll) settings.roll = default_tape(model).name;
  PageOrder order =
      read_standard_options([&](std::string_view name) { return arguments.find(name); }, settings.appearance);
  order.copies = arguments.copies.value_or(1);
  RollChoice rolls(
      model, settings,
      [&](const std::optional<RollNeed>& need) {
        return without_printer ? std::nullopt : connection.ready_status(need);
      },
      concat("name it with --media, as in \"--media ", default_tape(model).name, "\""));

  Descriptor pipe_in;
  JobEncoder encoder(model, settings.job,
                     [&](ByteView page) { write_all(pipe_in.get(), page, "the printer"); });
  int previews = 0;
  const LabelJob::TakeLabel preview = [&](const Label& label, int /*copies*/) {
    const std::string path = numbered(*arguments.preview, ++previews);
    write_file(
        path, outlined_label_png(padded(model, settings.job, label), feed_lines(model, settings.job, label)));
    if (path != "-") print_line(path);
  };
  LabelJob labels(settings, arguments.preview ? preview : encode_with(encoder), tell);
  const Batch batch(arguments, model, rolls, labels, order);
  const auto make = [&] {
    run_to_clean_end(encoder, [&] { batch.print(); });
    labels.finish();
  };
  if (arguments.preview) {
    make();
    if (interrupted()) throw Interrupted();
    return ExitCode::success;
  }
  connection.console().expect_labels(batch.label_count());
  return make_and_send(connection, pipe_in, make);
}

}  // namespace

void add_print(Subcommand program) {
  Subcommand command =
      program.add("print", "Print PDF, image, text or CUPS raster files", "brlabel print label.pdf");
  auto& arguments = command.arguments<PrintArguments>();
  command.option("FILE", "FILE", arguments.files, "The files; - for standard input").required();
  arguments.printer.add_to(command, true);
  command
      .option("--media,--page-size", "NAME", arguments.media,
              "The roll, or Custom.62x40mm (default: the loaded roll)")
      .option("--preview", "PNG", arguments.preview, "Draw the labels here, and print nothing")
      .option("-n,--copies", arguments.copies, 1, most_copies, "Copies of each label")
      .flag("--collate", arguments.switches["collate"], "Print whole copies one after another")
      .option("--pages", "RANGES", arguments.values["page-ranges"], "Only these pages, such as 1-3,5")
      .option("--page-set", "SET", arguments.values["page-set"], "all, odd or even")
      .option("--order", "ORDER", arguments.values["outputorder"], "normal or reverse")
      .option("--number-up", "N", arguments.values["number-up"], "Pages on each label: 1, 2, 4, 6, 9 or 16")
      .option("--scaling", "HOW", arguments.values["print-scaling"], "auto, fit, fill or none");
  for (const Option& option : print_options(nullptr)) {
    if (option.is_switch()) {
      command.flag(option.flag, arguments.switches[option.keyword], option.label);
    } else {
      command.option(option.flag, "VALUE", arguments.values[option.keyword],
                     concat(option.label, ": ", option.accepted_values()));
    }
  }
  command.action([&] { return print_files(arguments); });
}

}  // namespace brlabel::cli
