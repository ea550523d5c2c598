#include <algorithm>

#include "cli/connection.hpp"
#include "cli/output.hpp"
#include "cli/settings_file.hpp"
#include "cli/subcommands.hpp"
#include "core/base/json.hpp"

namespace brlabel::cli {
namespace {

constexpr std::size_t largest_settings_file = 1 << 20;

struct SettingsArguments {
  PrinterFlags printer;
  std::vector<std::string> words;
  std::optional<std::string> file;
  bool json = false;
};

std::vector<Setting> all_settings(const Model& model) {
  std::vector<Setting> settings = settings_of(model);
  if (settings.empty()) {
    throw Error("The ", model.name, " stores no settings that brlabel can reach; there is nothing to do.");
  }
  return settings;
}

// Before anything that would take time.
void require_answers(Connection& connection) {
  if (!connection.answers()) {
    throw Error(
        "Printers do not answer over the network, so settings cannot be read; connect it by USB, serial or "
        "Bluetooth.");
  }
}

// A printer that has been asked its status has been reset, and listens.
Printer& awake_printer(Connection& connection) {
  const std::optional<Status> status = connection.printer().ask_status();
  if (!status) throw ExitError(ExitCode::unreachable, mute_printer().sentence);
  check_model(connection.model(), *status);
  return connection.printer();
}

ExitCode list_settings(const SettingsArguments& arguments) {
  Json list = Json::array();
  std::vector<std::vector<std::string>> table{{"NAME", "MEANING", "VALUES"}};
  for (const Setting& setting : all_settings(Connection(arguments.printer).model())) {
    list.push_back(
        {{"name", setting.name}, {"meaning", setting.meaning}, {"values", setting.accepted_values()}});
    table.push_back({concat(setting.name), concat(setting.meaning), setting.accepted_values()});
  }
  arguments.json ? print_text(json_text(list)) : print_table(table);
  return ExitCode::success;
}

ExitCode get_settings(const SettingsArguments& arguments) {
  Connection connection(arguments.printer);
  require_answers(connection);
  const Model& model = connection.model();
  std::vector<Setting> wanted = arguments.words.empty() ? all_settings(model) : std::vector<Setting>{};
  for (const std::string& name : arguments.words) wanted.push_back(setting_named(model, name));
  Json values = Json::object();
  for (const auto& [setting, value] : read_settings(awake_printer(connection), model, wanted)) {
    values[std::string(setting.name)] = setting.format(value);
    if (!arguments.json) print_line(concat(setting.name, '=', setting.format(value)));
  }
  if (arguments.json) print_text(json_text(values));
  return ExitCode::success;
}

ExitCode store(Connection& connection, const PrinterFlags& flags, const std::vector<SettingValue>& values) {
  for (auto value = values.begin(); value != values.end(); ++value) {
    const auto is_same = [&](const SettingValue& other) { return other.setting.name == value->setting.name; };
    if (std::any_of(values.begin(), value, is_same)) {
      throw Error(value->setting.name, " is given twice; keep one.");
    }
  }
  if (flags.output || !connection.answers()) {
    const ExitCode code =
        connection.send_all(single_piece(settings_job(connection.model(), values, std::nullopt)));
    if (!flags.output) {
      tell("The settings could not be verified, because printers do not answer over the network.");
    }
    return code;
  }
  const std::vector<SettingValue> changes =
      write_settings(awake_printer(connection), connection.model(), values);
  for (const auto& [setting, value] : changes) print_line(concat(setting.name, '=', setting.format(value)));
  tell(concat(changes.size(), " changed and verified, ", values.size() - changes.size(), " already so."));
  return ExitCode::success;
}

ExitCode set_settings(const SettingsArguments& arguments) {
  Connection connection(arguments.printer);
  std::vector<SettingValue> values;
  for (const std::string& word : arguments.words) {
    const auto [name, text] = split_assignment(word, "A setting");
    const Setting setting = setting_named(connection.model(), name);
    values.push_back({setting, setting.parse(text)});
  }
  return store(connection, arguments.printer, values);
}

ExitCode export_settings(const SettingsArguments& arguments) {
  Connection connection(arguments.printer);
  require_answers(connection);
  const Model& model = connection.model();
  const std::vector<Setting> settings = all_settings(model);
  write_file(arguments.file.value_or("-"),
             bytes_of(settings_file_text(model, read_settings(awake_printer(connection), model, settings))));
  return ExitCode::success;
}

ExitCode import_settings(const SettingsArguments& arguments) {
  const Bytes file = read_file(*arguments.file, largest_settings_file);
  Connection connection(arguments.printer);
  return store(connection, arguments.printer, parse_settings_file(file, connection.model()));
}

}  // namespace

void add_settings(Subcommand program) {
  Subcommand parent =
      program.add("settings", "Read and change what the printer stores", "brlabel settings get");
  SettingsArguments* arguments = nullptr;  // of the subcommand added last
  const auto add = [&](const char* name, const char* summary, const char* example,
                       ExitCode (*run)(const SettingsArguments&)) {
    Subcommand command = parent.add(name, summary, example);
    arguments = &command.runs(run);
    const bool sends_job = run == set_settings || run == import_settings;
    sends_job ? arguments->printer.add_for_job(command) : arguments->printer.add_to(command);
    return command;
  };
  add("list", "List the settings of a model, and their values", "brlabel settings list -m QL-820NWB",
      list_settings)
      .flag("--json", arguments->json, "Write JSON");
  add("get", "Read settings, but not over the network", "brlabel settings get cut delimiter", get_settings)
      .option("NAME", "NAME", arguments->words, "The settings (default: all)")
      .flag("--json", arguments->json, "Write JSON");
  add("set", "Change settings", "brlabel settings set cut=auto+end delimiter='\\t'", set_settings)
      .option("SETTING", "NAME=VALUE", arguments->words, "The new values")
      .required();
  add("export", "Save all settings as JSON, but not over the network",
      "brlabel settings export settings.json", export_settings)
      .option("FILE", "FILE", arguments->file, "Where to (default: standard output)");
  add("import", "Restore saved settings", "brlabel settings import settings.json", import_settings)
      .option("FILE", "FILE", arguments->file, "An export; - for standard input")
      .required();
}

}  // namespace brlabel::cli
