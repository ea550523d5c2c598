#include "cli/connection.hpp"
#include "cli/output.hpp"
#include "cli/subcommands.hpp"
#include "core/base/json.hpp"
#include "core/device/roll_json.hpp"
#include "core/device/stored_settings.hpp"

namespace brlabel::cli {
namespace {

struct StatusArguments {
  PrinterFlags printer;
  bool json = false;
};

ExitCode show_status(const StatusArguments& arguments) {
  Connection connection(arguments.printer);
  const std::optional<Status> status = connection.printer().ask_status();
  if (!status) {
    throw ExitError(
        ExitCode::unreachable,
        connection.answers()
            ? mute_printer().sentence
            : "The printer is there but gives no status; switch SNMP on in its network settings.");
  }
  const Model* reported = connection.printer().model();
  const Model& model = reported != nullptr ? *reported : connection.model();
  const std::optional<Problem> problem = find_problem(model, *status);
  const bool tells_firmware =
      connection.answers() && model.template_family != TemplateFamily::none && !status->is_error();
  const Json report{
      {"model", model.name},
      {"uri", connection.uri()},
      {"ready", !problem},
      {"roll", roll_json(model, *status)},
      {"problem", problem ? Json{{"reason", problem->reason()}, {"message", problem->sentence}} : Json()},
      {"errors", fault_names(status->faults)},
      {"battery", text_or_null(battery_level(model, *status))},
      {"firmware", tells_firmware ? Json(read_firmware_version(connection.printer(), model)) : Json()}};
  if (arguments.json) {
    print_text(json_text(report));
  } else {
    std::vector<std::vector<std::string>> table{
        {"Model:", concat(model.name)},
        {"Address:", without_community(connection.uri())},
        {"Roll:", status->roll ? report["roll"]["description"].get<std::string>() : "none"},
        {"State:", problem ? problem->sentence : "ready"}};
    if (status->roll && model.has(Feature::cassette)) {
      table.insert(table.end() - 1, {"Tape:", describe(status->cassette)});
    }
    if (status->faults.any()) table.push_back({"Errors:", join(fault_names(status->faults), ", ")});
    if (report["battery"].is_string()) table.push_back({"Battery:", report["battery"].get<std::string>()});
    if (tells_firmware) table.push_back({"Firmware:", report["firmware"].get<std::string>()});
    print_table(table);
  }
  return problem ? ExitCode::needs_attention : ExitCode::success;
}

}  // namespace

void add_status(Subcommand program) {
  Subcommand command =
      program.add("status", "Show the model, the roll and any error", "brlabel status --json");
  auto& arguments = command.runs(show_status);
  arguments.printer.add_to(command);
  command.flag("--json", arguments.json, "Write JSON");
}

}  // namespace brlabel::cli
