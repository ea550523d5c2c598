#include "emulator/template_engine.hpp"

#include <algorithm>
#include <array>

#include "core/base/text.hpp"

namespace brlabel {
namespace {

using Argument = DynamicSyntax::Argument;

struct DeliveredValue {
  const char* name;
  const char* text;
};
// Any other setting starts at its first choice or its least number.
constexpr auto delivered_values = std::to_array<DeliveredValue>({{"mode", "template"},
                                                                 {"print-string", "^FF"},
                                                                 {"trigger-count", "10"},
                                                                 {"delimiter", "\\t"},
                                                                 {"line-break", "^CR"},
                                                                 {"prefix", "^"},
                                                                 {"cut", "auto"},
                                                                 {"code-set", "windows-1252"},
                                                                 {"barcode-margin", "on"}});

std::optional<int> digits_in(std::string_view text) {
  return all_digits(text) ? parse_integer(text) : std::nullopt;
}

// Whether more bytes could still make `input` start with `text`.
bool may_become(std::string_view input, std::string_view text) {
  return input.size() < text.size() && text.starts_with(input);
}

}  // namespace

SettingsMemory::SettingsMemory(const Model& model) : model_(model) {
  for (const Setting& setting : settings_of(model)) {
    std::string text = setting.type == Setting::Type::choice   ? std::string(setting.choices[0].name)
                       : setting.type == Setting::Type::number ? concat(setting.least)
                                                               : "";
    for (const DeliveredValue& delivered : delivered_values) {
      if (setting.name == delivered.name) text = delivered.text;
    }
    set(setting.name, text);
  }
}

void SettingsMemory::set(std::string_view name, std::string_view text) {
  values_[std::string(name)] = setting_named(model_, name).parse(text);
}

std::optional<Bytes> SettingsMemory::obey(const Command& command) {
  const auto is = [&](const Bytes& bytes) { return text_of(bytes) == text_of(command.bytes); };
  for (const Setting& setting : settings_of(model_)) {
    if (is(setting.read_command())) return get(setting.name);
    const ByteView value =
        command.bytes.subspan(std::min(setting.write_command({}).size(), command.bytes.size()));
    if (!setting.accepts(value) || !is(setting.write_command(value))) continue;
    values_[std::string(setting.name)].assign(value.begin(), value.end());
    ++writes_;
  }
  return std::nullopt;
}

TemplateEngine::TemplateEngine(const Model& model, const SettingsMemory& memory,
                               std::vector<std::string> objects, bool shift_jis)
    : model_(model),
      memory_(memory),
      objects_(std::move(objects)),
      object_count_(objects_.size()),
      shift_jis_(shift_jis) {
  initialise();
}

void TemplateEngine::initialise() {
  const auto number = [&](const char* name) { return static_cast<int>(little_endian(memory_.get(name))); };
  const auto text = [&](const char* name) { return std::string(text_of(memory_.get(name))); };
  prefix_ = text("prefix")[0];
  strings_ = {{Dynamic::print_string, text("print-string")},
              {Dynamic::delimiter, text("delimiter")},
              {Dynamic::line_break_string, text("line-break")}};
  numbers_ = {{Dynamic::select_template, number("template")},
              {Dynamic::trigger, number("trigger") + 1},
              {Dynamic::trigger_count, number("trigger-count")},
              {Dynamic::copies, number("copies")},
              {Dynamic::numbering, number("numbering")},
              {Dynamic::cut_options,
               cut_options_argument(number("cut") % 2 == 1, number("cut-every"), number("cut") >= 8)},
              {Dynamic::quality, number("priority")},
              {Dynamic::fnc1, number("fnc1")}};
  object_ = 0;
  object_is_fresh_ = true;
  characters_ = 0;
}

TemplateEngine::Step TemplateEngine::step(ByteView input) {
  const std::string_view text = text_of(input);
  if (text[0] == prefix_) {
    if (text.size() < 3) return {};
    if (const auto command = find_dynamic(text.substr(1, 2))) return take_command(*command, input);
  }
  return take_data(text);
}

TemplateEngine::Step TemplateEngine::take_command(Dynamic command, ByteView input) {
  const DynamicSyntax syntax = dynamic_syntax(model_, command);
  const std::string_view rest = text_of(input).substr(3);
  const std::size_t head =
      syntax.argument == Argument::counted_string || syntax.argument == Argument::block ? 2 : 0;
  if (rest.size() < head) return {};
  std::size_t size = syntax.width;
  if (syntax.argument == Argument::byte) size = 1;
  if (syntax.argument == Argument::counted_string) size = digits_in(rest.substr(0, 2)).value_or(0);
  if (syntax.argument == Argument::block) size = little_endian(input.subspan(3, 2));
  if (syntax.argument == Argument::name) size = std::min<std::size_t>(rest.find('\0'), syntax.most + 1);
  const std::size_t tail = syntax.argument == Argument::name ? 1 : 0;
  if (rest.size() < head + size + tail) return {};

  Step step{.used = 3 + head + size + tail};
  const std::string_view text = rest.substr(head, size);
  const int number =
      syntax.argument == Argument::digits ? digits_in(text).value_or(-1) : static_cast<int>(size);
  if (is_valid_number(syntax, number)) obey(command, text, number, step);
  return step;
}

void TemplateEngine::obey(Dynamic command, std::string_view text, int number, Step& step) {
  switch (command) {
    case Dynamic::initialise: initialise(); break;
    case Dynamic::restore_contents: contents_ = {}; break;
    case Dynamic::select_object:
    case Dynamic::select_named_object:
      object_ = command == Dynamic::select_object
                    ? number - 1
                    : std::find(objects_.begin(), objects_.end(), text) - objects_.begin();
      if (command == Dynamic::select_named_object && object_ == objects_.size()) objects_.emplace_back(text);
      object_is_fresh_ = true;
      break;
    case Dynamic::insert:
      // As reported from a real printer: no line breaks in a block, and what follows goes to the next object.
      insert(join(split(join(split(text, '\n'), ""), '\r'), ""));
      ++object_;
      object_is_fresh_ = true;
      break;
    case Dynamic::line_break: insert("\n"); break;
    case Dynamic::print:
      if (Trigger{byte_of(numbers_[Dynamic::trigger])} == Trigger::print_string) step.print = print();
      break;
    case Dynamic::prefix: prefix_ = text[0]; break;
    case Dynamic::print_string:
    case Dynamic::delimiter:
    case Dynamic::line_break_string: strings_[command] = text; break;
    case Dynamic::operate:
    case Dynamic::status_request:
    case Dynamic::version_request:
      step.request = command;
      step.argument = number;
      break;
    default: numbers_[command] = number;
  }
}

TemplateEngine::Step TemplateEngine::take_data(std::string_view input) {
  const auto trigger = Trigger{byte_of(numbers_[Dynamic::trigger])};
  for (const auto& [command, text] : strings_) {
    if (may_become(input, text)) return {};
    if (!input.starts_with(text)) continue;
    Step step{.used = text.size()};
    if (command == Dynamic::delimiter) {
      object_is_fresh_ = true;
      if (++object_ == object_count_ && trigger == Trigger::all_objects) step.print = print();
    } else {
      obey(command == Dynamic::print_string ? Dynamic::print : Dynamic::line_break, {}, 0, step);
    }
    return step;
  }
  return take_character(input, trigger);
}

TemplateEngine::Step TemplateEngine::take_character(std::string_view input, Trigger trigger) {
  const std::string dropped(text_of(memory_.get("non-printed")));
  if (!dropped.empty() && input.starts_with(dropped)) return {.used = dropped.size()};
  if (input[0] == '\r' || input[0] == '\n') return {.used = 1};

  const auto first = static_cast<std::uint8_t>(input[0]);
  const bool two_bytes = shift_jis_ && first > 0x80 && (first < 0xA0 || first >= 0xE0);
  Step step{.used = first == '\\' && !input.starts_with("\\\\") ? 3U : first == '\\' || two_bytes ? 2U : 1U};
  if (input.size() < step.used || may_become(input, dropped)) return {};
  if (step.used == 3) {
    contents_.bitmaps[object_name()] = digits_in(input.substr(1, 2)).value_or(-1) + 1;
  } else {
    insert(input.substr(0, two_bytes ? 2 : 1));
  }
  if (++characters_ == numbers_[Dynamic::trigger_count] && trigger == Trigger::character_count) {
    step.print = print();
  }
  return step;
}

std::string TemplateEngine::object_name() const {
  return object_ < objects_.size() ? objects_[object_] : concat('#', object_ + 1);
}

void TemplateEngine::insert(std::string_view text) {
  std::string& field = contents_.fields[object_name()];
  if (std::exchange(object_is_fresh_, false)) field.clear();
  field += text;
}

// The objects keep their data for the next label, which is why a job starts by restoring them.
TemplatePrint TemplateEngine::print() {
  TemplatePrint result = contents_;
  result.template_number = numbers_[Dynamic::select_template];
  for (const auto& [command, number] : numbers_) {
    result.options[std::string(dynamic_syntax(model_, command).letters)] = number;
  }
  numbers_[Dynamic::copies] = static_cast<int>(little_endian(memory_.get("copies")));
  numbers_[Dynamic::numbering] = static_cast<int>(little_endian(memory_.get("numbering")));
  object_ = 0;
  object_is_fresh_ = true;
  characters_ = 0;
  return result;
}

}  // namespace brlabel
