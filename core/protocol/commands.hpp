#pragma once

#include <optional>
#include <string>

#include "core/base/bytes.hpp"
#include "core/catalog/media.hpp"

// The commands of raster mode: their bytes, their arguments, and how to find them in a stream.
namespace brlabel {

enum class CommandKind : std::uint8_t {
  invalidate,  // a run of zeros
  initialise,
  mode_switch,
  notification_switch,
  status_request,
  job_id,
  media_block,
  print_information,
  various_mode,
  cut_every,
  expanded_mode,
  feed,
  compression,
  density,
  line,
  colour_line,
  blank_line,
  print,
  print_last,
  static_setting,  // ESC i X
  auto_power_off,
  auto_power_on,
  save_settings,
  unknown,  // one byte that starts no command
};

enum class CommandMode : std::uint8_t { esc_p = 0x00, raster = 0x01, p_touch_template = 0x03, stored = 0xFF };
enum class Notifications : std::uint8_t { on = 0x00, off = 0x01 };
enum class Compression : std::uint8_t { none = 0x00, packbits = 0x02 };
enum class Plane : std::uint8_t { black = 0x01, red = 0x02 };
enum class VariousMode : std::uint8_t { rotate = 0x08, peel = 0x10, auto_cut = 0x40, mirror = 0x80 };
enum class ExpandedMode : std::uint8_t {
  two_colour = 0x01,
  unexplained = 0x02,  // Brother's drivers set it at 600 dpi
  cut_at_end = 0x08,
  high_resolution = 0x40,
};
enum class PrintFlag : std::uint8_t {
  check_type = 0x02,
  check_width = 0x04,
  check_length = 0x08,
  quality = 0x40,
  recovery = 0x80,
};

struct PrintInformation {
  Flags<PrintFlag> flags;
  RollCode roll;
  std::uint32_t lines = 0;
  bool first_page = true;

  static constexpr std::size_t page_flag_offset = 8;  // 0 on the first page of a job

  // From the ten argument bytes.
  static PrintInformation parse(ByteView arguments);
  Bytes arguments() const;
};

// Both views point into the scanned input.
struct Command {
  CommandKind kind;
  ByteView bytes;
  ByteView arguments;  // what follows the fixed opening bytes
};

// The command that `input` starts with; empty when more bytes are needed. The model decides only how long the
// auto power-off command is, and may be null.
std::optional<Command> next_command(ByteView input, const Model* model);

void append_command(Bytes& out, CommandKind kind, ByteView arguments = {});
template <typename Argument>
requires(sizeof(Argument) == 1) void append_command(Bytes& out, CommandKind kind, Argument argument) {
  const auto byte = static_cast<std::uint8_t>(argument);
  append_command(out, kind, ByteView(&byte, 1));
}

// The invalidate run and ESC @, which bring a printer to a known state. With no model the run is long enough
// for all of them.
Bytes reset_commands(const Model* model);

constexpr bool is_line(CommandKind kind) {
  return kind == CommandKind::line || kind == CommandKind::colour_line || kind == CommandKind::blank_line;
}

std::string_view command_name(CommandKind kind);
bool model_accepts(const Model& model, CommandKind kind);

}  // namespace brlabel
