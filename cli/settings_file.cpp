#include "cli/settings_file.hpp"

#include "core/base/json.hpp"
#include "core/base/text_file.hpp"

namespace brlabel::cli {
namespace {

constexpr const char* settings_format = "brlabel-settings";
constexpr int settings_version = 1;

Json parsed(ByteView file) {
  const std::optional<DecodedText> text = decode_text(file);
  if (!text) throw Error("The settings file is not text; export it again.");
  // The format is two levels deep, and copying a deep value would overflow the stack.
  const auto limit_depth = [](int depth, Json::parse_event_t, const Json&) {
    if (depth > 4) throw Error("The settings file is nested too deeply; export it again.");
    return true;
  };
  try {
    return Json::parse(text->utf8, limit_depth);
  } catch (const Json::exception& error) {
    const std::string_view what = error.what();
    throw Error("The settings file is not valid JSON (", one_line(what.substr(what.find(' ') + 1), 200),
                "); correct it.");
  }
}

}  // namespace

std::string settings_file_text(const Model& model, const std::vector<SettingValue>& values) {
  Json settings = Json::object();
  for (const auto& [setting, value] : values) {
    // A printer may report what it cannot be told, such as an empty line-break string.
    settings[std::string(setting.name)] = setting.accepts(value) ? Json(setting.format(value)) : Json();
  }
  return json_text({{"format", settings_format},
                    {"version", settings_version},
                    {"model", model.name},
                    {"settings", settings}});
}

std::vector<SettingValue> parse_settings_file(ByteView file, const Model& model) {
  Json document = parsed(file);
  if (!document.is_object() || document["format"] != settings_format || !document["settings"].is_object()) {
    throw Error("The file is not a brlabel settings file; make one with \"brlabel settings export\".");
  }
  if (document["version"] != settings_version) {
    throw Error("The settings file is of version ", one_line(document["version"].dump(), 20),
                ", and this brlabel reads version ", settings_version, "; upgrade brlabel.");
  }
  std::vector<SettingValue> values;
  for (const auto& entry : document["settings"].items()) {
    const Json& value = entry.value();
    if (value.is_null()) continue;
    const Setting setting = setting_named(model, entry.key());
    values.push_back({setting, setting.parse(value.is_string() ? value.get<std::string>() : value.dump())});
  }
  return values;
}

}  // namespace brlabel::cli
