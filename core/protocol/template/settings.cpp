#include "core/protocol/template/settings.hpp"

#include "core/base/error.hpp"
#include "core/base/spelling.hpp"
#include "core/protocol/status.hpp"

namespace brlabel {
namespace {

using namespace std::string_view_literals;
using Type = Setting::Type;
using Choices = std::vector<Setting::Choice>;

// The non-printed string alone has a 01 before its value, and in the command that reads it.
constexpr std::string_view marked_key = "a";
constexpr std::string_view escape_letters = "trn\\";
constexpr std::string_view escaped_bytes = "\t\r\n\\";

Setting static_choice(std::string_view key, std::string_view name, std::string_view meaning,
                      Choices choices) {
  return {name, meaning, CommandKind::static_setting, key, Type::choice, std::move(choices)};
}

Setting static_range(std::string_view key, std::string_view name, std::string_view meaning, Type type,
                     int least, int most) {
  return {name, meaning, CommandKind::static_setting, key, type, {}, least, most};
}

std::vector<Setting> static_settings(TemplateFamily family) {
  const Choices off_on{{"off", 0}, {"on", 1}};
  Choices code_sets{{"brother", 0}, {"windows-1250", 1}, {"windows-1252", 2}};
  if (family == TemplateFamily::td_2000) code_sets.insert(code_sets.end(), {{"zpl", 3}, {"japan", 4}});
  // clang-format off
  std::vector<Setting> all{
      static_choice("i", "mode", "Command mode at power-on", {{"escp", 0}, {"raster", 1}, {"template", 3}}),
      static_range("n", "template", "Template selected at power-on", Type::number, 1, 99),
      static_choice("T", "trigger", "What starts printing", {{"string", 0}, {"filled", 1}, {"count", 2}}),
      static_range("P", "print-string", "String that starts printing", Type::text, 1, 20),
      static_range("r", "trigger-count", "Characters that start printing", Type::number, 1, 999),
      static_range("D", "delimiter", "String that moves to the next object", Type::text, 1, 20),
      static_range("R", "line-break", "String that breaks a line", Type::text, 1, 20),
      static_range("a", "non-printed", "String that is dropped from data", Type::text, 0, 20),
      static_range("f", "prefix", "First character of each command", Type::text, 1, 1),
      static_choice("c", "cut", "When to cut", {{"none", 0x00}, {"auto", 0x01}, {"end", 0x08}, {"auto+end", 0x09}}),
      static_range("y", "cut-every", "Labels between automatic cuts", Type::number, 1, 99),
      static_range("C", "copies", "Copies of each label", Type::number, 1, 999),
      static_range("N", "numbering", "Numbered labels for each print", Type::number, 1, 999),
      static_choice("m", "code-set", "Character code set", code_sets),
      static_choice("j", "international-set", "Replaces twelve ASCII characters",
                    {{"usa", 0}, {"france", 1}, {"germany", 2}, {"britain", 3}, {"denmark-1", 4}, {"sweden", 5},
                     {"italy", 6}, {"spain-1", 7}, {"japan", 8}, {"norway", 9}, {"denmark-2", 10},
                     {"spain-2", 11}, {"latin-america", 12}, {"south-korea", 13}, {"legal", 0x40}}),
      static_choice("F", "fnc1", "GS in barcode data becomes FNC1", off_on),
      static_choice("q", "priority", "What printing puts first", {{"speed", 0}, {"quality", 1}}),
  };
  // clang-format on
  if (family == TemplateFamily::td_2000) {
    all.push_back(static_choice("d", "recovery-print", "Print again after an error", off_on));
    all.push_back(static_choice("E", "barcode-margin", "Blank margin around barcodes", off_on));
    all.push_back(
        static_choice("h", "rotation", "Degrees by which labels are turned", {{"0", 0}, {"180", 1}}));
  }
  return all;
}

void add_power_settings(std::vector<Setting>& all, PowerCommand form) {
  if (form == PowerCommand::none) return;
  // The printer counts in tens of minutes.
  const Choices times =
      form == PowerCommand::long_timer
          ? Choices{{"never", 0}, {"1h", 6}, {"2h", 12}, {"4h", 24}, {"8h", 48}, {"12h", 72}}
          : Choices{{"never", 0}, {"10min", 1}, {"20min", 2}, {"30min", 3},
                    {"40min", 4}, {"50min", 5}, {"60min", 6}};
  all.push_back({"auto-power-off", "Idle time before switching off", CommandKind::auto_power_off,
                 form == PowerCommand::single_timer ? ""sv : "\0"sv, Type::choice, times});
  if (form == PowerCommand::timer_per_source) {
    all.push_back({"auto-power-off-battery", "The same on the battery", CommandKind::auto_power_off, "\1",
                   Type::choice, times});
  }
  all.push_back({"auto-power-on",
                 "Switch on when plugged in",
                 CommandKind::auto_power_on,
                 "",
                 Type::choice,
                 {{"off", 0}, {"on", 1}}});
}

// The words of the print option CutMedia mean the same here.
std::string_view cut_word(std::string_view word) {
  if (equal_ignoring_case(word, "EndOfPage") || equal_ignoring_case(word, "each")) return "auto+end";
  return equal_ignoring_case(word, "EndOfJob") ? "end" : word;
}

std::size_t number_size(const Setting& setting) { return setting.most > 0xFF ? 2 : 1; }

enum class Access : std::uint8_t { read, write };

Bytes setting_command(const Setting& setting, Access access, ByteView value) {
  Bytes arguments;
  if (setting.command == CommandKind::static_setting) {
    const int marks = setting.key == marked_key ? 1 : 0;
    const std::int64_t size = std::ssize(value) + marks;
    arguments = {byte_of(setting.key[0]), byte_of(access == Access::write ? '2' : '1'), byte_of(size, 0),
                 byte_of(size, 1)};
    arguments.insert(arguments.end(), marks, 1);
  } else {
    arguments = {byte_of(access == Access::write ? 0 : 1)};
    append(arguments, bytes_of(setting.key));
  }
  append(arguments, value);
  Bytes command;
  append_command(command, setting.command, arguments);
  return command;
}

}  // namespace

bool Setting::accepts(ByteView value) const {
  if (type == Type::text) return std::ssize(value) >= least && std::ssize(value) <= most;
  if (value.size() != number_size(*this)) return false;
  const auto number = static_cast<int>(little_endian(value));
  if (type == Type::number) return number >= least && number <= most;
  return any_of(choices, [&](const Choice& choice) { return choice.value == number; });
}

Bytes Setting::parse(std::string_view text) const {
  Bytes value;
  if (type == Type::text) append(value, bytes_of(unescaped(text)));
  if (const auto number = parse_integer(text); type == Type::number && number >= least && number <= most) {
    value = {byte_of(*number, 0), byte_of(*number, 1)};
    value.resize(number_size(*this));
  }
  for (const Choice& choice : choices) {
    if (equal_ignoring_case(choice.name, name == "cut" ? cut_word(text) : text)) value = {choice.value};
  }
  if (accepts(value)) return value;
  throw Error("\"", one_line(text, 100), "\" is no value for ", name, "; use ", accepted_values(), ".");
}

std::string Setting::format(ByteView value) const {
  if (type == Type::text) return escaped(text_of(value));
  for (const Choice& choice : choices) {
    if (value.size() == 1 && choice.value == value[0]) return std::string(choice.name);
  }
  return type == Type::number ? concat(little_endian(value)) : concat("unknown (", hex(value), ")");
}

std::string Setting::accepted_values() const {
  if (type == Type::number) return concat(least, " to ", most);
  if (type == Type::text) return least == most ? "one character" : concat(least, " to ", most, " characters");
  return join(mapped(choices, [](const Choice& choice) { return std::string(choice.name); }), ", ");
}

Bytes Setting::write_command(ByteView value) const { return setting_command(*this, Access::write, value); }

Bytes Setting::read_command() const { return setting_command(*this, Access::read, {}); }

std::optional<Bytes> Setting::value_in_reply(ByteView reply) const {
  if (command == CommandKind::static_setting) {
    if (reply.size() < 2 || reply.size() < 2 + little_endian(reply.first(2))) return std::nullopt;
    const ByteView value = reply.subspan(2, little_endian(reply.first(2)));
    return Bytes(value.begin(), value.end());
  }
  StatusStream statuses;
  statuses.feed(reply);
  while (const std::optional<Status> status = statuses.next()) {
    if (status->type == StatusType::settings_reply) return Bytes{status->setting_value};
  }
  return std::nullopt;
}

std::vector<Setting> settings_of(const Model& model) {
  std::vector<Setting> all;
  if (model.template_family != TemplateFamily::none) all = static_settings(model.template_family);
  add_power_settings(all, model.power_command);
  return all;
}

Setting setting_named(const Model& model, std::string_view name) {
  std::vector<std::string> names;
  for (Setting& setting : settings_of(model)) {
    if (equal_ignoring_case(setting.name, name)) return std::move(setting);
    names.emplace_back(setting.name);
  }
  throw Error("The ", model.name, " has no setting \"", one_line(name, 100), '"', did_you_mean(name, names),
              "; \"brlabel settings list -m ", model.name, "\" shows those it has.");
}

Bytes settings_opening() {
  Bytes opening;
  append_command(opening, CommandKind::initialise);
  append_command(opening, CommandKind::mode_switch, CommandMode::raster);
  return opening;
}

Bytes restore_mode(const Model& model, std::optional<CommandMode> stored_mode) {
  const bool by_name = model.template_family == TemplateFamily::td_2000;
  Bytes command;
  append_command(command, CommandKind::mode_switch,
                 by_name ? stored_mode.value_or(CommandMode::p_touch_template) : CommandMode::stored);
  return command;
}

std::string escaped(std::string_view bytes) {
  std::string text;
  for (const std::uint8_t byte : bytes_of(bytes)) {
    if (const std::size_t index = escaped_bytes.find(static_cast<char>(byte));
        index != std::string_view::npos) {
      text += concat('\\', escape_letters[index]);
    } else {
      text += byte >= ' ' && byte <= '~' ? to_text(static_cast<char>(byte)) : "\\x" + hex(Bytes{byte});
    }
  }
  return text;
}

std::string unescaped(std::string_view text) {
  std::string bytes;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const std::string_view rest = text.substr(i + 1);
    if (static_cast<std::uint8_t>(text[i]) > 0x7F) {
      throw Error("\"", one_line(text, 100),
                  "\" is not ASCII; write other bytes of the printer's code set like \\xE9.");
    }
    if (text[i] != '\\') {
      bytes += text[i];
    } else if (const std::size_t index = rest.empty() ? std::string_view::npos : escape_letters.find(rest[0]);
               index != std::string_view::npos) {
      bytes += escaped_bytes[index];
      ++i;
    } else if (const auto byte = rest.starts_with('x') ? parse_hex(rest.substr(1, 2)) : std::nullopt;
               byte && byte->size() == 1) {
      bytes += static_cast<char>(byte->front());
      i += 3;
    } else {
      throw Error("\"", one_line(text, 100), "\" holds an unknown escape; use \\t, \\r, \\n, \\\\ or \\xHH.");
    }
  }
  return bytes;
}

}  // namespace brlabel
