#include "core/protocol/commands.hpp"

#include <algorithm>

#include "core/protocol/media_block.hpp"

namespace brlabel {
namespace {

using namespace std::string_view_literals;

struct Syntax {
  CommandKind kind;
  std::string_view name;
  std::string_view opening;
  std::size_t fixed_arguments;
};

// clang-format off
constexpr auto syntaxes = std::to_array<Syntax>({
    {CommandKind::line,                "line",                "g",              2},
    {CommandKind::line,                "line",                "G",              2},
    {CommandKind::blank_line,          "blank line",          "Z",              0},
    {CommandKind::colour_line,         "colour line",         "w",              2},
    {CommandKind::invalidate,          "invalidate",          "\0"sv,           0},
    {CommandKind::initialise,          "initialise",          "\033@",          0},
    {CommandKind::mode_switch,         "command mode",        "\033ia",         1},
    {CommandKind::notification_switch, "notifications",       "\033i!",         1},
    {CommandKind::status_request,      "status request",      "\033iS",         0},
    {CommandKind::job_id,              "job ID",              "\033iUJ",        14},
    {CommandKind::paper_file,          "paper file",          "\033iUO\020",    11},
    {CommandKind::media_block,         "media block",         "\033iUw\001",    media_block_size},
    {CommandKind::print_information,   "print information",   "\033iz",         10},
    {CommandKind::various_mode,        "various mode",        "\033iM",         1},
    {CommandKind::cut_every,           "cut every",           "\033iA",         1},
    {CommandKind::expanded_mode,       "expanded mode",       "\033iK",         1},
    {CommandKind::feed,                "feed margin",         "\033id",         2},
    {CommandKind::compression,         "compression",         "M",              1},
    {CommandKind::density,             "density",             "\033iJ",         1},
    {CommandKind::copies,              "copies",              "\033ikc",        2},
    {CommandKind::tape_extra,          "tape setting",        "\033ip\001",     0},
    {CommandKind::tape_extra,          "tape setting",        "\033iL\0\1\1"sv, 0},
    {CommandKind::tape_extra,          "tape setting",        "\033iC\1\377\377\377", 0},
    {CommandKind::print,               "print",               "\014",           0},
    {CommandKind::print_last,          "print last page",     "\032",           0},
    {CommandKind::static_setting,      "static setting",      "\033iX",         4},
    {CommandKind::auto_power_off,      "auto power-off",      "\033iUA",        1},
    {CommandKind::auto_power_on,       "on when plugged in",  "\033iUp",        1},
    {CommandKind::save_settings,       "save settings",       "\033~S",         0},
    {CommandKind::unknown,             "unknown",             "",               1},
});
// clang-format on

constexpr std::uint8_t cassette_line_letter = 'G';

const Syntax& syntax_of(CommandKind kind) {
  return *find_if(syntaxes, [&](const Syntax& row) { return row.kind == kind; });
}

// How many bytes follow the fixed arguments, which `rest` starts with.
std::size_t variable_size(CommandKind kind, ByteView rest, const Model* model) {
  switch (kind) {
    case CommandKind::invalidate:
      return find_if(rest, [](std::uint8_t byte) { return byte != 0; }) - rest.begin();
    case CommandKind::line:
    case CommandKind::colour_line: return rest[1];
    case CommandKind::static_setting: return little_endian(rest.subspan(2, 2));
    case CommandKind::auto_power_on: return rest[0] == 0 ? 1 : 0;
    case CommandKind::auto_power_off: {
      const bool names_source = model != nullptr && model->power_command != PowerCommand::single_timer;
      return (rest[0] == 0 ? 1 : 0) + (names_source ? 1 : 0);
    }
    default: return 0;
  }
}

}  // namespace

PrintInformation PrintInformation::parse(ByteView arguments) {
  // Status replies add 40 to the type, and some programs hand that back.
  const MediaType type{byte_of(arguments[1] & 0xBF)};
  const OtherCassette other = type == MediaType::tube_2_to_1   ? OtherCassette::tube_2_to_1
                              : type == MediaType::tube_3_to_1 ? OtherCassette::tube_3_to_1
                                                               : OtherCassette::none;
  const PagePosition position{arguments[page_flag_offset]};
  return {.flags = Flags<PrintFlag>::from_raw(arguments[0]),
          .roll = {type != MediaType::die_cut, arguments[2], arguments[3], other},
          .lines = little_endian(arguments.subspan(4, 4)),
          .first_page = position == PagePosition::first,
          .last_page = position == PagePosition::last,
          .type = type};
}

Bytes PrintInformation::arguments() const {
  Bytes bytes{flags.raw(), static_cast<std::uint8_t>(roll.continuous ? type : MediaType::die_cut), roll.width,
              roll.length};
  for (int i = 0; i < 4; ++i) bytes.push_back(byte_of(lines, i));
  const PagePosition unless_last = first_page ? PagePosition::first : PagePosition::later;
  bytes.push_back(static_cast<std::uint8_t>(last_page ? PagePosition::last : unless_last));
  bytes.push_back(0);
  return bytes;
}

std::optional<Command> next_command(ByteView input, const Model* model) {
  for (const Syntax& syntax : syntaxes) {
    if (!syntax.opening.starts_with(text_of(input).substr(0, syntax.opening.size()))) continue;
    const std::size_t fixed_size = syntax.opening.size() + syntax.fixed_arguments;
    if (input.size() < fixed_size) break;
    const ByteView rest = input.subspan(syntax.opening.size());
    const bool counts_first = input[0] == cassette_line_letter && syntax.kind == CommandKind::line;
    // No line is longer than 255 bytes, so this G is text.
    if (counts_first && rest[1] != 0) continue;
    const std::size_t size = fixed_size + (counts_first ? rest[0] : variable_size(syntax.kind, rest, model));
    if (input.size() < size) break;
    return Command{syntax.kind, input.first(size), input.first(size).subspan(syntax.opening.size())};
  }
  return std::nullopt;
}

void append_command(Bytes& out, CommandKind kind, ByteView arguments) {
  for (const char byte : syntax_of(kind).opening) out.push_back(byte);
  for (const std::uint8_t byte : arguments) out.push_back(byte);
}

std::array<std::uint8_t, 3> line_opening(const Model& model, std::optional<Plane> plane, std::size_t size) {
  const auto count = static_cast<std::uint8_t>(size);
  if (model.has(Feature::cassette)) return {cassette_line_letter, count, 0};
  return {plane ? std::uint8_t{'w'} : std::uint8_t{'g'}, static_cast<std::uint8_t>(plane.value_or(Plane{})),
          count};
}

bool is_cassette_line(const Command& command) { return command.bytes[0] == cassette_line_letter; }

Bytes reset_commands(const Model* model) {
  int zeros = 0;
  for (const Model& known : all_models()) zeros = std::max(zeros, known.invalidate_bytes);
  Bytes bytes(model != nullptr ? model->invalidate_bytes : zeros, 0);
  append_command(bytes, CommandKind::initialise);
  return bytes;
}

std::string_view command_name(CommandKind kind) { return syntax_of(kind).name; }

bool model_accepts(const Model& model, CommandKind kind) {
  const bool has_power_settings = model.power_command != PowerCommand::none;
  switch (kind) {
    // The power settings open with a mode switch even on models whose jobs need none.
    case CommandKind::mode_switch: return model.has(Feature::mode_switch) || has_power_settings;
    case CommandKind::notification_switch: return model.has(Feature::notification_switch);
    case CommandKind::cut_every: return model.has(Feature::cut_every);
    case CommandKind::expanded_mode: return model.has(Feature::expanded_mode);
    case CommandKind::compression: return model.has(Feature::compression_command);
    case CommandKind::density: return !model.has(Feature::cassette) && !model.has(Feature::media_block);
    case CommandKind::tape_extra:
    case CommandKind::copies: return model.has(Feature::cassette);
    case CommandKind::paper_file: return model.has(Feature::media_block);
    case CommandKind::colour_line: return model.has(Feature::two_colour);
    case CommandKind::blank_line: return model.has(Feature::packbits);
    case CommandKind::static_setting: return model.template_family != TemplateFamily::none;
    case CommandKind::auto_power_off:
    case CommandKind::auto_power_on:
    case CommandKind::save_settings: return has_power_settings;
    case CommandKind::unknown: return false;
    default: return true;
  }
}

}  // namespace brlabel
