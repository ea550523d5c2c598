#include "core/protocol/status.hpp"

#include <algorithm>

#include "core/base/error.hpp"

namespace brlabel {
namespace {

constexpr std::array<std::uint8_t, 3> status_opening{0x80, 0x20, 0x42};

namespace offset {
constexpr std::size_t series = 3;
constexpr std::size_t model = 4;
constexpr std::size_t country = 5;
constexpr std::size_t power = 6;
constexpr std::size_t extended_error = 7;
constexpr std::size_t faults = 8;
constexpr std::size_t width = 10;
constexpr std::size_t media_type = 11;
constexpr std::size_t sensor = 14;
constexpr std::size_t various_mode = 15;
constexpr std::size_t length = 17;
constexpr std::size_t type = 18;
constexpr std::size_t phase = 19;
constexpr std::size_t notice = 22;
constexpr std::size_t tape_colour = 24;
constexpr std::size_t ink_colour = 25;
constexpr std::size_t roll_colour = 25;
constexpr std::size_t setting_value = 30;
constexpr std::size_t detail = 31;
}  // namespace offset

// QL printers send 0A and 0B; TD printers, and all the manuals, add 40.
constexpr std::uint8_t continuous_roll = 0x0A;
constexpr std::uint8_t die_cut_roll = 0x0B;
constexpr std::uint8_t td_roll_bit = 0x40;

// Undocumented: byte 25 is 01 on two-colour models, and 81 when the black/red roll is in.
constexpr std::uint8_t two_colour_model_bit = 0x01;
constexpr std::uint8_t two_colour_roll_bit = 0x80;

bool comes_from(const Status& status, Feature feature) {
  const Model* model = status.model();
  return model != nullptr && model->has(feature);
}

OtherCassette other_cassette(TapeKind kind) {
  if (kind == TapeKind::tube_2_to_1) return OtherCassette::tube_2_to_1;
  if (kind == TapeKind::tube_3_to_1) return OtherCassette::tube_3_to_1;
  return kind == TapeKind::unusable ? OtherCassette::unusable : OtherCassette::none;
}

void read_roll(ByteView bytes, Status& status) {
  const std::uint8_t type = bytes[offset::media_type];
  const std::uint8_t width = bytes[offset::width];
  const std::uint8_t length = bytes[offset::length];
  if (width == 0 || type == 0) return;
  if (comes_from(status, Feature::cassette)) {
    status.cassette = {TapeKind{type}, bytes[offset::tape_colour], bytes[offset::ink_colour]};
    status.roll = {length == 0, width, length, other_cassette(status.cassette.kind)};
  } else {
    status.roll = {(type & 0x0FU) == continuous_roll, width, length};
    status.two_colour_roll = (bytes[offset::roll_colour] & two_colour_roll_bit) != 0;
  }
}

void write_roll(const Status& status, Bytes& bytes) {
  if (comes_from(status, Feature::two_colour)) bytes[offset::roll_colour] = two_colour_model_bit;
  if (!status.roll) return;
  bytes[offset::width] = status.roll->width;
  bytes[offset::length] = status.roll->length;
  if (comes_from(status, Feature::cassette)) {
    bytes[offset::media_type] = static_cast<std::uint8_t>(status.cassette.kind);
    bytes[offset::tape_colour] = status.cassette.tape_colour;
    bytes[offset::ink_colour] = status.cassette.ink_colour;
  } else {
    bytes[offset::media_type] = byte_of((status.roll->continuous ? continuous_roll : die_cut_roll) |
                                        (comes_from(status, Feature::media_block) ? td_roll_bit : 0));
    if (status.two_colour_roll) bytes[offset::roll_colour] |= two_colour_roll_bit;
  }
}

}  // namespace

std::optional<Status> parse_status(ByteView bytes) {
  if (bytes.size() != status_size ||
      !std::equal(status_opening.begin(), status_opening.end(), bytes.begin())) {
    return std::nullopt;
  }
  Status status{.series_code = bytes[offset::series],
                .model_code = bytes[offset::model],
                .power = bytes[offset::power],
                .faults = Flags<Fault>::from_raw(
                    static_cast<std::uint16_t>(little_endian(bytes.subspan(offset::faults, 2)))),
                .sensor_code = bytes[offset::sensor],
                .various_mode = bytes[offset::various_mode],
                .type = StatusType{bytes[offset::type]},
                .phase = Phase{bytes[offset::phase]},
                .notice = Notice{bytes[offset::notice]},
                .setting_value = bytes[offset::setting_value],
                .detail = bytes[offset::detail]};
  if (comes_from(status, Feature::cassette)) {
    status.extended_error = ExtendedError{bytes[offset::extended_error]};
  }
  read_roll(bytes, status);
  std::copy(bytes.begin(), bytes.end(), status.received.bytes.begin());
  return status;
}

Bytes status_bytes(const Status& status) {
  Bytes bytes(status_size);
  std::copy(status_opening.begin(), status_opening.end(), bytes.begin());
  bytes[offset::series] = status.series_code;
  bytes[offset::model] = status.model_code;
  bytes[offset::country] = '0';
  bytes[offset::power] = status.power;
  bytes[offset::faults] = byte_of(status.faults.raw(), 0);
  bytes[offset::faults + 1] = byte_of(status.faults.raw(), 1);
  bytes[offset::extended_error] = static_cast<std::uint8_t>(status.extended_error);
  write_roll(status, bytes);
  bytes[offset::sensor] = status.sensor_code;
  bytes[offset::various_mode] = status.various_mode;
  bytes[offset::type] = static_cast<std::uint8_t>(status.type);
  bytes[offset::phase] = static_cast<std::uint8_t>(status.phase);
  bytes[offset::notice] = static_cast<std::uint8_t>(status.notice);
  bytes[offset::setting_value] = status.setting_value;
  bytes[offset::detail] = status.detail;
  return bytes;
}

std::optional<Status> StatusStream::next() {
  const auto opening_from = [&](Bytes::iterator from, Bytes::iterator to) {
    return std::search(from, to, status_opening.begin(), status_opening.end());
  };
  for (;;) {
    auto start = opening_from(pending_.begin(), pending_.end());
    // The last two bytes may be the start of an opening.
    if (start == pending_.end()) start -= std::min<std::ptrdiff_t>(start - pending_.begin(), 2);
    pending_.erase(pending_.begin(), start);
    if (pending_.size() < status_size) return std::nullopt;
    // A second opening inside the block means that the first was cut short.
    const auto block_end = pending_.begin() + status_size;
    const auto next_start = opening_from(pending_.begin() + 1, block_end);
    const auto status =
        next_start == block_end ? parse_status(ByteView(pending_).first(status_size)) : std::nullopt;
    pending_.erase(pending_.begin(), next_start);
    if (status) return status;
  }
}

std::optional<Medium> loaded_medium(const Model& model, const Status& status) {
  if (!status.roll) return std::nullopt;
  const RollCode& roll = *status.roll;
  if (auto medium = find_medium(model, roll, status.two_colour_roll)) return medium;
  try {
    return custom_medium(
        model,
        {{1.0 * roll.width}, {1.0 * roll.length}, roll.continuous ? Sensing::continuous : Sensing::gap});
  } catch (const Error&) {
    return std::nullopt;
  }
}

}  // namespace brlabel
