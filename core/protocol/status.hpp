#pragma once

#include <array>
#include <optional>

#include "core/base/bytes.hpp"
#include "core/catalog/media.hpp"

namespace brlabel {

inline constexpr std::size_t status_size = 32;
// Where network models offer the same 32 bytes by SNMP.
inline constexpr const char* status_oid = ".1.3.6.1.4.1.2435.3.3.9.1.6.1.0";

// Status bytes 8 (low) and 9 (high).
enum class Fault : std::uint16_t {
  no_media = 0x0001,
  end_of_media = 0x0002,
  cutter_jam = 0x0004,
  weak_battery = 0x0008,
  busy = 0x0010,
  switched_off = 0x0020,
  wrong_adapter = 0x0040,
  fan = 0x0080,
  replace_media = 0x0100,
  buffer_full = 0x0200,
  communication = 0x0400,
  image = 0x0800,
  cover_open = 0x1000,
  too_hot = 0x2000,
  cannot_feed = 0x4000,
  system = 0x8000,
};

enum class StatusType : std::uint8_t {
  reply = 0x00,
  page_completed = 0x01,
  error = 0x02,
  switched_off = 0x04,
  notification = 0x05,
  phase_change = 0x06,
  settings_reply = 0xF0,
};

enum class Phase : std::uint8_t { receiving = 0x00, printing = 0x01 };

enum class Notice : std::uint8_t {
  none = 0x00,
  cover_opened = 0x01,
  cover_closed = 0x02,
  cooling_started = 0x03,
  cooling_ended = 0x04,
  peel_off_started = 0x05,
  peel_off_ended = 0x06,
  pause_started = 0x07,
  pause_ended = 0x08,
  cut_awaited = 0x0B,  // by hand
  cut_done = 0x0C,
};

enum class TapeKind : std::uint8_t {
  laminated = 0x01,
  not_laminated = 0x03,
  fabric = 0x04,
  tube_2_to_1 = 0x11,
  flag_labels = 0x13,
  flexible = 0x14,
  satin = 0x15,
  tube_3_to_1 = 0x17,
  unusable = 0xFF,
};

// Status byte 7 of the PT-P900 series.
enum class ExtendedError : std::uint8_t {
  none = 0x00,
  flag_labels_ended = 0x10,
  resolution_needs_laminated_tape = 0x1D,
  adapter_pulled = 0x1E,
  unusable_cassette = 0x21,
};

// What a model with Feature::cassette reads from it. The defaults are black on white laminated tape.
struct Cassette {
  TapeKind kind = TapeKind::laminated;
  std::uint8_t tape_colour = 0x01;
  std::uint8_t ink_colour = 0x08;

  bool operator==(const Cassette&) const = default;
};

// For traces and reports, where the bytes that brlabel does not know may matter most. It makes no two differ.
struct ReceivedBlock {
  std::array<std::uint8_t, status_size> bytes{};

  bool operator==(const ReceivedBlock& /*other*/) const { return true; }
};

struct Status {
  std::uint8_t series_code = 0;
  std::uint8_t model_code = 0;
  std::uint8_t power = 0;  // with Feature::battery: 0 full, 1 half, 2 low, 3 needs charging, 4 mains
  Flags<Fault> faults;
  ExtendedError extended_error = ExtendedError::none;
  // Empty with no roll. Real printers then leave Fault::no_media clear.
  std::optional<RollCode> roll;
  bool two_colour_roll = false;
  Cassette cassette;  // has a meaning only with Feature::cassette and a roll
  std::uint8_t sensor_code = 0;
  std::uint8_t various_mode = 0;
  StatusType type = StatusType::reply;
  Phase phase = Phase::receiving;
  Notice notice = Notice::none;
  std::uint8_t setting_value = 0;  // byte 30
  std::uint8_t detail = 0;         // byte 31: 01 in a settings reply, 23 after two colours on a plain roll

  ReceivedBlock received;

  // Null for a model that the catalog lacks.
  const Model* model() const { return find_model_by_status_codes(series_code, model_code); }
  // An error may come with no fault bit at all.
  bool is_error() const {
    return type == StatusType::error || faults.any() || extended_error != ExtendedError::none;
  }
  bool operator==(const Status&) const = default;
};

// Empty unless these are 32 bytes that start like a status block.
std::optional<Status> parse_status(ByteView bytes);
// The block as real printers of that model send it, which is not always as their manuals say.
Bytes status_bytes(const Status& status);

// Collects status blocks from replies that may be split, or preceded by another program's leftovers.
class StatusStream {
 public:
  void feed(ByteView bytes) { append(pending_, bytes); }
  std::optional<Status> next();

 private:
  Bytes pending_;
};

// The catalog's entry for the reported roll. A TD may report a custom one; it is taken to have gaps.
std::optional<Medium> loaded_medium(const Model& model, const Status& status);

}  // namespace brlabel
