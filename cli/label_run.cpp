#include "cli/label_run.hpp"

#include "cli/output.hpp"
#include "core/base/file_guard.hpp"
#include "core/catalog/medium_names.hpp"
#include "core/formats/limits.hpp"
#include "core/formats/raster_header.hpp"
#include "core/imaging/label_picture.hpp"
#include "core/printing/encoded_job.hpp"
#include "core/printing/job_options.hpp"

namespace brlabel::cli {
namespace {

// For a preview without a printer: the first model that takes the roll.
const Model& preview_model(const std::optional<std::string>& media) {
  for (const Model& model : all_models()) {
    if (!media || find_medium(model, *media)) return model;
  }
  return all_models().front();
}

std::string spell_as_flag(std::string_view keyword, std::string_view value) {
  std::string flag = concat("--", lower_case(keyword));
  for (const auto& [name, own] : {std::pair{"PageSize", "--media"},
                                  {"print-scaling", "--scaling"},
                                  {"outputorder", "--order"},
                                  {"page-ranges", "--pages"}}) {
    if (name == keyword) flag = own;
  }
  for (const Option& option : print_options(nullptr)) {
    if (option.keyword == keyword) flag = option.flag;
  }
  return concat(flag, ' ', value);
}

const char* heading_of(OptionGroup group) {
  switch (group) {
    case OptionGroup::finishing: return "Cutting";
    case OptionGroup::placement: return "Placement";
    case OptionGroup::picture: return "Picture";
    case OptionGroup::custom_roll: return "Custom rolls";
    default: return "Roll and quality";
  }
}

// "out.png", "out-2.png", "out-3.png"
std::string numbered(const std::string& path, int number) {
  const std::size_t stem = lower_case(path).ends_with(".png") ? path.size() - 4 : path.size();
  return number == 1 || path == "-" ? path : concat(path.substr(0, stem), '-', number, path.substr(stem));
}

bool is_sorted_pair_of_pngs(const std::vector<std::string>& words) {
  return words.size() >= 2 && lower_case(words[0]).ends_with(".png") &&
         lower_case(words[1]).ends_with(".png") &&
         (words[0] < words[1] || lower_case(words[0]) < lower_case(words[1]));
}

// Every preview has the same palette, which follows the header.
void require_older_preview(const std::string& path, ByteView preview) {
  constexpr std::size_t palette_start = 33;
  constexpr std::size_t palette_size = 24;
  const std::string old = start_of_file(path, palette_start + palette_size);
  if (old.empty() || old.ends_with(text_of(preview.subspan(palette_start, palette_size)))) return;
  throw Error(path,
              " looks like one of the pictures to print, and would be lost; give the preview another name.");
}

ExitCode write_previews(PrintJob& job, const LabelFlags& flags) {
  const JobOptions& options = job.settings().job;
  for (int number = 1; const std::optional<LabelCopies> next = job.next_label(); ++number) {
    const std::string path = numbered(*flags.preview, number);
    const Bytes picture = outlined_label_png(padded(job.model(), options, next->label),
                                             feed_lines(job.model(), options, next->label));
    if (flags.preview_heads_a_list) require_older_preview(path, picture);
    write_file(path, picture);
    if (path != "-") print_line(path);
  }
  if (interrupted()) throw Interrupted();
  return ExitCode::success;
}

ExitCode send_labels(PrintJob& job, Connection& connection, const LabelRun& run) {
  connection.console().expect_labels(job.label_count());
  EncodedJob encoded(job);
  const NextPiece pieces = encoded.pieces();
  // The first label may ask the printer for its roll, which must be over before the job runner starts.
  std::optional<Piece> first = pieces();
  if (interrupted()) throw Interrupted();
  if (!first) return ExitCode::success;
  JobResult result = connection.send([&] { return first ? std::exchange(first, std::nullopt) : pieces(); });
  run.explain(result);
  return Connection::finish(result);
}

}  // namespace

std::optional<std::string> LabelFlags::find(std::string_view name) const {
  if (name == "PageSize") return media;
  if (const auto on = switches.find(name); on != switches.end() && on->second) return "true";
  const auto given = values.find(name);
  return given == values.end() ? std::nullopt : given->second;
}

void LabelFlags::add_to(Subcommand& command) {
  if (!command.is_named()) return;
  preview_heads_a_list = is_sorted_pair_of_pngs(command.words_after("--preview"));
  printer.add_to(command.group("Printer"), true);
  command
      .option("--media,--page-size", "NAME", media, "The roll, or Custom.62x40mm (default: the loaded roll)")
      .option("--preview", "PNG", preview, "Draw the labels here, and print nothing")
      .option("-n,--copies", copies, 1, most_copies, "Copies of each label")
      .show_first({"--printer", "--model", "--media", "--preview", "--copies"})
      .group("Pages")
      .flag("--collate", switches["collate"], "Print whole copies one after another")
      .option("--pages", "RANGES", values["page-ranges"], "Only these pages, such as 1-3,5")
      .option("--page-set", "SET", values["page-set"], "all, odd or even")
      .option("--order", "ORDER", values["outputorder"], "normal or reverse")
      .option("--number-up", "N", values["number-up"], "Pages on each label: 1, 2, 4, 6, 9 or 16")
      .option("--scaling", "HOW", values["print-scaling"], "auto, fit, fill or none");
  for (const Option& option : print_options(nullptr)) {
    // TableFlags has this one.
    if (option.flag == "--encoding") continue;
    command.group(heading_of(option.flag == "--cut-every" ? OptionGroup::finishing : option.group));
    if (option.is_switch()) {
      command.flag(option.flag, switches[option.keyword], option.label);
    } else {
      command.option(option.flag, "VALUE", values[option.keyword],
                     concat(option.label, ": ", option.accepted_values()));
    }
  }
}

ExitCode run_labels(const LabelFlags& flags, const LabelRun& run) {
  enforce_limits("brlabel: ");
  Connection connection(flags.printer);
  const bool without_printer = flags.preview && !flags.printer.printer;
  const Model& model =
      without_printer && !flags.printer.model ? preview_model(flags.media) : connection.model();
  const Voice voice{tell, spell_as_flag};
  auto [settings, order] = read_job_options(
      model,
      {.given = [&](std::string_view name) { return flags.find(name); }, .voice = voice, .typed = true});
  settings.reading = run.reading;
  if (without_printer && !settings.roll) settings.roll = default_tape(model).name;
  order.copies = flags.copies.value_or(1);
  const auto ask = [&](const std::optional<RollNeed>& need) {
    return without_printer ? std::nullopt : connection.ready_status(need);
  };
  PrintJob job({model, settings, order, ask, voice});
  run.add_input(job);
  return flags.preview ? write_previews(job, flags) : send_labels(job, connection, run);
}

}  // namespace brlabel::cli
