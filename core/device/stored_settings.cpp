#include "core/device/stored_settings.hpp"

namespace brlabel {
namespace {

Bytes required_reply(const std::optional<Bytes>& reply, std::string_view subject) {
  if (reply) return *reply;
  throw LinkError(Problem::Kind::unreachable, "The printer did not answer when asked for its ", subject,
                  "; switch it off and on.");
}

Bytes read_value(Printer& printer, const Setting& setting) {
  const auto complete = [&](ByteView reply) { return setting.value_in_reply(reply).has_value(); };
  return *setting.value_in_reply(
      required_reply(printer.request(setting.read_command(), complete), concat("setting ", setting.name)));
}

std::optional<CommandMode> mode_in(const std::vector<SettingValue>& values) {
  for (const auto& [setting, value] : values) {
    if (setting.name == "mode" && setting.accepts(value)) return CommandMode{value[0]};
  }
  return std::nullopt;
}

// In raster mode.
std::optional<CommandMode> read_mode(Printer& printer, const Model& model) {
  if (model.template_family == TemplateFamily::none) return std::nullopt;
  const Setting mode = setting_named(model, "mode");
  return mode_in({{mode, read_value(printer, mode)}});
}

}  // namespace

std::vector<SettingValue> read_settings(Printer& printer, const Model& model,
                                        const std::vector<Setting>& settings) {
  printer.write(settings_opening());
  auto values = mapped(settings, [&](const Setting& own) {
    return SettingValue{own, read_value(printer, own)};
  });
  const std::optional<CommandMode> mode = mode_in(values);
  printer.write(restore_mode(model, mode ? mode : read_mode(printer, model)));
  return values;
}

StoredState read_stored_state(Printer& printer, const Model& model) {
  require_template_mode(model);
  const auto read = [&](const char* name) { return read_value(printer, setting_named(model, name)); };
  const auto read_byte = [&](const char* name) { return byte_of(little_endian(read(name))); };
  printer.write(settings_opening());
  StoredState state{.prefix = read_byte("prefix"),
                    .mode = read_mode(printer, model),
                    .international_set = read_byte("international-set"),
                    .non_printed = std::string(text_of(read("non-printed")))};
  // Nothing else marks a Japanese QL, whose code set is fixed.
  const bool japanese =
      model.template_family == TemplateFamily::ql_820 && state.international_set == international_set_japan;
  state.code_set = japanese ? CodeSet::shift_jis : CodeSet{read_byte("code-set")};
  printer.write(restore_mode(model, state.mode));
  return state;
}

std::string read_firmware_version(Printer& printer, const Model& model) {
  const StoredState stored = read_stored_state(printer, model);
  DynamicWriter writer(model, stored.prefix);
  const Bytes request = in_template_mode(model, stored, writer.put(Dynamic::version_request).take());
  return firmware_in_reply(required_reply(
      printer.request(request, [](ByteView bytes) { return bytes.size() >= version_reply_size; }),
      "version"));
}

Bytes settings_job(const Model& model, const std::vector<SettingValue>& values,
                   std::optional<CommandMode> stored_mode) {
  Bytes job = settings_opening();
  for (const auto& [setting, value] : values) append(job, setting.write_command(value));
  // Brother's tool sends this after writing; the manuals of the static settings do not ask for it.
  const auto is_power = [](const SettingValue& value) {
    return value.setting.command != CommandKind::static_setting;
  };
  if (any_of(values, is_power)) append_command(job, CommandKind::save_settings);
  const std::optional<CommandMode> new_mode = mode_in(values);
  append(job, restore_mode(model, new_mode ? new_mode : stored_mode));
  return job;
}

std::vector<SettingValue> write_settings(Printer& printer, const Model& model,
                                         const std::vector<SettingValue>& values) {
  const std::vector<SettingValue> before =
      read_settings(printer, model, mapped(values, &SettingValue::setting));
  std::vector<SettingValue> changes;
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (values[i].value != before[i].value) changes.push_back(values[i]);
  }
  if (changes.empty()) return changes;
  const auto is_code_set = [](const SettingValue& change) { return change.setting.name == "code-set"; };
  if (any_of(changes, is_code_set) && read_stored_state(printer, model).code_set == CodeSet::shift_jis) {
    throw Error("This looks like a Japanese ", model.name,
                ", whose code set is fixed; if it is not, change international-set first.");
  }
  printer.write(settings_job(model, changes, std::nullopt));
  const std::vector<SettingValue> after =
      read_settings(printer, model, mapped(changes, &SettingValue::setting));
  for (std::size_t i = 0; i < changes.size(); ++i) {
    const auto& [setting, value] = changes[i];
    if (after[i].value == value) continue;
    throw Error("The printer kept ", setting.name, "=", setting.format(after[i].value), " in place of ",
                setting.format(value), "; ",
                setting.name == "template" ? "transfer that template to it first."
                                           : "it may not support that value.");
  }
  return changes;
}

}  // namespace brlabel
