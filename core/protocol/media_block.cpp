#include "core/protocol/media_block.hpp"

#include <algorithm>

#include "core/base/error.hpp"

namespace brlabel {
namespace {

struct BlockField {
  std::size_t offset;
  std::size_t size;
};

namespace field {
constexpr BlockField sensor{0, 1};
constexpr BlockField energy{1, 1};
constexpr BlockField width{2, 1};
constexpr BlockField length{3, 1};
constexpr BlockField liner{5, 1};
constexpr BlockField left_pins{6, 2};
constexpr BlockField print_pins{8, 2};
constexpr BlockField print_lines{10, 2};
constexpr BlockField start_correction{12, 1};
constexpr BlockField brother_id{21, 2};
constexpr BlockField metric_name{77, 16};
constexpr BlockField inch_name{93, 16};
constexpr BlockField pitch{111, 2};
constexpr BlockField top_margin{115, 2};
constexpr BlockField mark_offset{117, 2};
constexpr BlockField mark_length{119, 2};
constexpr BlockField sensing{121, 1};
constexpr BlockField bottom_margin{122, 2};
}  // namespace field

// Brother cuts the decimals off and keeps trailing zeros: 30 mm is 1.1", 51 mm is 2.0".
std::string inches(Millimetres size, int decimals) {
  std::string digits = std::to_string(static_cast<int>(size.exact_dots(std::pow(10, decimals)) + 1e-6));
  digits.insert(0, std::max(0, decimals + 1 - static_cast<int>(digits.size())), '0');
  return digits.insert(digits.size() - decimals, ".") + '"';
}

std::string metric_name(const Medium& medium) {
  if (!medium.stock.metric_name.empty()) return concat(medium.stock.metric_name);
  return concat(medium.code.width, "mm", medium.is_tape() ? "" : concat(" x ", medium.code.length, "mm"));
}

std::string inch_name(const Medium& medium) {
  if (!medium.stock.inch_name.empty()) return concat(medium.stock.inch_name);
  return medium.is_tape() ? inches(medium.width, 2)
                          : concat(inches(medium.width, 1), " x ", inches(medium.length, 1));
}

int field_in(ByteView block, BlockField where) {
  return static_cast<int>(little_endian(block.subspan(where.offset, where.size)));
}

// Brother's Linux driver rounds down the figures of a stock roll, and leaves its number out.
bool loosely_describes(ByteView block, const Medium& stock) {
  const auto is_near = [&](BlockField where, int value, int slack) {
    return std::abs(field_in(block, where) - value) <= slack;
  };
  return field_in(block, field::liner) == 0 &&
         field_in(block, field::sensing) == static_cast<int>(stock.stock.sensing) &&
         field_in(block, field::left_pins) == stock.left_pins &&
         is_near(field::print_pins, stock.print_pins, 2) && is_near(field::print_lines, stock.print_lines, 1);
}

}  // namespace

Bytes media_block(const Medium& medium) {
  Bytes block(media_block_size);
  const auto put = [&](BlockField where, int value) {
    for (std::size_t i = 0; i < where.size; ++i) {
      block[where.offset + i] = byte_of(value, static_cast<int>(i));
    }
  };
  const auto put_text = [&](BlockField where, const std::string& text) {
    std::copy_n(text.begin(), std::min(text.size(), where.size - 1), &block[where.offset]);
  };
  put(field::sensor, medium.sensor_code);
  put(field::energy, medium.stock.energy);
  put(field::width, medium.code.width);
  put(field::length, medium.code.length);
  put(field::liner, medium.stock.liner_mm);
  put(field::left_pins, medium.left_pins);
  put(field::print_pins, medium.print_pins);
  put(field::print_lines, medium.print_lines);
  put(field::brother_id, medium.stock.brother_id);
  put(field::pitch, medium.stock.pitch);
  put(field::top_margin, medium.stock.top_margin);
  put(field::bottom_margin, medium.stock.bottom_margin);
  put(field::start_correction, medium.stock.start_correction);
  put(field::mark_offset, medium.stock.mark_offset);
  put(field::mark_length, medium.stock.mark_length);
  put(field::sensing, static_cast<int>(medium.stock.sensing));
  put_text(field::metric_name, metric_name(medium));
  put_text(field::inch_name, inch_name(medium));
  return block;
}

Medium medium_from_block(const Model& model, ByteView block) {
  const auto get = [&](BlockField where) { return field_in(block, where); };
  if (get(field::sensing) > static_cast<int>(Sensing::black_mark) || get(field::print_pins) == 0 ||
      get(field::left_pins) + get(field::print_pins) > model.head.pins) {
    throw Error("the media block does not fit the head of the ", model.name);
  }
  for (Medium& stock : media_for(model)) {
    if (loosely_describes(block, stock)) return std::move(stock);
  }
  const auto sensing = static_cast<Sensing>(get(field::sensing));
  const bool is_tape = sensing == Sensing::continuous;
  const RollCode code{is_tape, byte_of(get(field::width)), byte_of(is_tape ? 0 : get(field::length))};
  std::optional<Medium> medium = find_medium(model, code);
  if (!medium) medium = custom_medium(model, {{1.0 * code.width}, {1.0 * code.length}, sensing});
  medium->left_pins = get(field::left_pins);
  medium->print_pins = get(field::print_pins);
  medium->print_lines = get(field::print_lines);
  if (medium->side_margin() < 0_mm || medium->end_margin() < 0_mm) {
    throw Error("the media block prints outside the label it describes");
  }
  medium->stock = {.sensing = sensing,
                   .brother_id = static_cast<std::uint16_t>(get(field::brother_id)),
                   .energy = byte_of(get(field::energy)),
                   .liner_mm = byte_of(get(field::liner)),
                   .pitch = get(field::pitch),
                   .mark_offset = get(field::mark_offset),
                   .mark_length = get(field::mark_length),
                   .top_margin = get(field::top_margin),
                   .bottom_margin = get(field::bottom_margin),
                   .start_correction = byte_of(get(field::start_correction))};
  return *medium;
}

}  // namespace brlabel
