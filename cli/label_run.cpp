#include "cli/label_run.hpp"

#include "cli/output.hpp"
#include "cli/previews.hpp"
#include "core/catalog/medium_names.hpp"
#include "core/document/limits.hpp"
#include "core/options/job_options.hpp"
#include "core/printing/encoded_pages.hpp"

namespace brlabel::cli {
namespace {

// For a preview without a printer: the first model that takes the roll.
const Model& preview_model(const std::optional<std::string>& media) {
  for (const Model& model : all_models()) {
    if (!media || find_medium(model, *media)) return model;
  }
  return all_models().front();
}

const char* heading_of(OptionGroup group) {
  switch (group) {
    case OptionGroup::queue:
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

std::optional<std::string> LabelFlags::find(std::string_view keyword) const {
  if (const auto on = switches.find(keyword); on != switches.end() && on->second) return "true";
  const auto given = values.find(keyword);
  return given == values.end() ? std::nullopt : given->second;
}

void LabelFlags::add_to(Subcommand& command) {
  if (!command.is_named()) return;
  preview_heads_a_list = is_sorted_pair_of_pngs(command.words_after("--preview"));
  printer.add_for_job(command.group("Printer"));
  command
      .option("--media,--page-size", "NAME", values["PageSize"],
              "The roll, or Custom.62x40mm (default: the loaded roll)")
      .option("--preview", "PNG", preview,
              "Draw the labels here, or with - in the terminal, and print nothing")
      .option("-n,--copies", "N", values["copies"], "Copies of each label")
      .show_first({"--printer", "--model", "--media", "--preview", "--copies"})
      .group("Pages");
  for (const Option& option : page_options()) add_option(command, option);
  for (const Option& option : print_options(nullptr)) {
    // TableFlags has the encoding.
    if (option.keyword != "Encoding") add_option(command.group(heading_of(option.group)), option);
  }
}

void LabelFlags::add_option(Subcommand& command, const Option& option) {
  if (option.label.empty()) return;
  const std::string accepted = option.accepted_values();
  const std::string help = concat(option.label, accepted.empty() ? "" : ": ", accepted);
  if (option.is_switch()) {
    command.flag("--" + option.name, switches[option.keyword], option.label);
  } else if (option.repeats) {
    command.option("--" + option.name, "VALUE", lists[option.keyword], help + "; give it again for another");
  } else {
    command.option("--" + option.name, "VALUE", values[option.keyword], help);
  }
}

PrintSettings LabelFlags::read() const try {
  Options options = text_options();
  options.push_back(copies_option());
  PrintSettings settings;
  apply_options(settings, options, [&](std::string_view keyword) { return find(keyword); });
  for (const Option& option : options) {
    const auto list = lists.find(option.keyword);
    if (list == lists.end()) continue;
    for (const std::string& value : list->second) apply_option(settings, option, value);
  }
  return settings;
} catch (const Error& error) {
  throw ExitError(ExitCode::usage, error.what());
}

ExitCode run_labels(const LabelFlags& flags, LabelRun run) {
  enforce_limits("brlabel: ");
  Connection connection(flags.printer);
  const bool without_printer = flags.preview && !flags.printer.printer;
  const Model& model =
      without_printer && !flags.printer.model ? preview_model(flags.find("PageSize")) : connection.model();
  const auto find = [&](std::string_view keyword) { return flags.find(keyword); };
  PrintSettings settings = read_job_options(model, {.given = find, .typed = true}, std::move(run.settings));
  settings.roll_is_assumed = without_printer && !settings.roll;
  if (settings.roll_is_assumed) settings.roll = default_tape(model).name;

  const auto ask = [&](const std::optional<RollNeed>& need) {
    return without_printer ? std::nullopt : connection.ready_status(need);
  };
  PrintJob job({model, std::move(settings), ask, {tell}});
  run.add_input(job);
  if (!flags.preview) return send_labels(job, connection, run);
  write_previews(job, *flags.preview, flags.preview_heads_a_list);
  return ExitCode::success;
}

}  // namespace brlabel::cli
