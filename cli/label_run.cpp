#include "cli/label_run.hpp"

#include "cli/output.hpp"
#include "cli/previews.hpp"
#include "core/catalog/medium_names.hpp"
#include "core/document/limits.hpp"
#include "core/options/job_options.hpp"
#include "core/printing/encoded_pages.hpp"
#include "core/readers/raster_header.hpp"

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

ExitCode send_labels(PrintJob& job, Connection& connection, const LabelRun& run) {
  connection.console().expect_labels(job.label_count());
  EncodedPages encoded(job);
  const NextPiece pieces = with_first_made([&] { return encoded.next(); });
  if (interrupted()) throw Interrupted();
  if (!pieces) return ExitCode::success;
  JobResult result = connection.send(pieces);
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
  const Messages messages{tell, spell_as_flag};
  auto [settings, order] =
      read_job_options(model, {.given = [&](std::string_view name) { return flags.find(name); },
                               .messages = messages,
                               .typed = true});
  settings.reading = run.reading;
  if (without_printer && !settings.roll) settings.roll = default_tape(model).name;
  order.copies = flags.copies.value_or(1);
  const auto ask = [&](const std::optional<RollNeed>& need) {
    return without_printer ? std::nullopt : connection.ready_status(need);
  };
  PrintJob job({model, settings, order, ask, messages});
  run.add_input(job);
  if (!flags.preview) return send_labels(job, connection, run);
  write_previews(job, *flags.preview, flags.preview_heads_a_list);
  return ExitCode::success;
}

}  // namespace brlabel::cli
