#pragma once

#include <array>
#include <optional>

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
  paper_file,  // opens a file that only describes a roll to a TD
  media_block,
  print_information,
  various_mode,
  cut_every,
  expanded_mode,
  feed,
  compression,
  density,
  copies,
  tape_extra,  // unexplained, from Brother's software for the PT-E560BT
  line,        // g, or G on tape printers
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
  draft = 0x01,        // on tape printers
  unexplained = 0x02,  // Brother's drivers set it at 600 dpi
  half_cut = 0x04,
  cut_at_end = 0x08,  // without it a tape printer chains: the last label stays inside
  never_cut = 0x10,
  high_resolution = 0x40,
  keep_buffer = 0x80,
};
enum class PrintFlag : std::uint8_t {
  check_type = 0x02,
  check_width = 0x04,
  check_length = 0x08,
  quality = 0x40,
  recovery = 0x80,
};

enum class MediaType : std::uint8_t {
  any_cassette = 0x00,
  plain_cassette = 0x01,
  laminated_cassette = 0x09,
  tape = 0x0A,
  die_cut = 0x0B,
  tube_2_to_1 = 0x11,
  tube_3_to_1 = 0x17,
};

// The value at PrintInformation::page_flag_offset.
enum class PagePosition : std::uint8_t { first = 0, later = 1, last = 2 };

struct PrintInformation {
  Flags<PrintFlag> flags;
  RollCode roll;
  std::uint32_t lines = 0;
  bool first_page = true;
  bool last_page = false;  // said only with Feature::marks_last_page, and then in place of first_page
  MediaType type = MediaType::tape;

  static constexpr std::size_t page_flag_offset = 8;

  bool is_for_cassette() const { return type != MediaType::tape && type != MediaType::die_cut; }
  // Whether `roll` is what the page must be printed on. A PT-D600 is told its tape and not asked to check it.
  bool names_roll() const {
    return flags.has(PrintFlag::check_width) || (is_for_cassette() && roll.width != 0);
  }
  // Tape printers use the same bit for their draft resolution.
  bool is_two_colour(Flags<ExpandedMode> modes) const {
    return modes.has(ExpandedMode::two_colour) && !is_for_cassette();
  }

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

// The bytes of a line command before its data, which is `size` bytes long. Without a plane it has one colour.
std::array<std::uint8_t, 3> line_opening(const Model& model, std::optional<Plane> plane, std::size_t size);
// Whether it is the tape printers' form, whose first argument is no plane.
bool is_cassette_line(const Command& command);

// The invalidate run and ESC @, which bring a printer to a known state. With no model the run is long enough
// for all of them.
Bytes reset_commands(const Model* model);

constexpr bool is_line(CommandKind kind) {
  return kind == CommandKind::line || kind == CommandKind::colour_line || kind == CommandKind::blank_line;
}

std::string_view command_name(CommandKind kind);
bool model_accepts(const Model& model, CommandKind kind);

}  // namespace brlabel
