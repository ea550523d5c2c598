#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "core/base/flags.hpp"
#include "core/base/units.hpp"

namespace brlabel {

inline constexpr std::uint16_t brother_usb_vendor = 0x04F9;

struct Head {
  Dots pins;
  int dpi;
  Dots min_feed;

  constexpr int bytes_per_line() const { return pins / 8; }
  constexpr bool operator==(const Head&) const = default;
};

inline constexpr Head ql_narrow_head{720, 300, 35};
inline constexpr Head ql_wide_head{1296, 300, 35};
inline constexpr Head td_203_head{448, 203, 24};
inline constexpr Head td_300_head{672, 300, 35};
inline constexpr Head td4_203_head{832, 203, 24};
inline constexpr Head td4_300_head{1280, 300, 35};
inline constexpr Head pt_180_head{128, 180, 14};
inline constexpr Head pt_360_head{560, 360, 14};

enum class Feature : std::uint32_t {
  mode_switch = 1U << 0U,          // ESC i a
  notification_switch = 1U << 1U,  // ESC i !
  compression_command = 1U << 2U,  // M
  packbits = 1U << 3U,             // M 02, and Z for a blank line
  expanded_mode = 1U << 4U,        // ESC i K
  two_colour = 1U << 5U,
  high_resolution = 1U << 6U,  // twice the lines per inch
  cutter = 1U << 7U,
  cut_every = 1U << 8U,  // ESC i A
  peeler = 1U << 9U,
  // The printer cannot sense its roll: each job describes it, and status reports the last description.
  media_block = 1U << 10U,
  restores_mode = 1U << 11U,  // a job ends with ESC i a FF
  density = 1U << 12U,        // Brother's driver sends a density with each line
  network = 1U << 13U,
  marks_high_resolution = 1U << 14U,  // Brother's driver adds bit 02 of ESC i K at 600 dpi
  serial_link = 1U << 15U,            // RS-232 or Bluetooth, built in or as an accessory
  text_along_tape = 1U << 16U,        // the tape is narrow: text reads from the first line to the last
  // Takes TZe cassettes, and speaks their dialect: G lines, and the tape's kind and colours in status.
  cassette = 1U << 17U,
  half_cut = 1U << 18U,         // cuts the tape and leaves its backing whole
  chain_printing = 1U << 19U,   // can keep the last label inside, which saves the next job's blank lead
  marks_last_page = 1U << 20U,  // the last page's print information says so
  // Has half the lines per inch as well. That and the high resolution need laminated tape, and must ask for
  // it.
  draft = 1U << 21U,
  unchecked_tape = 1U << 22U,   // Brother's driver sets no flag in the print information
  optional_cutter = 1U << 23U,  // the cutter is an accessory, so Brother's driver cuts only when asked
  pads_lines = 1U << 24U,       // Brother's driver brings the lines alone to min_length
  battery = 1U << 25U,          // status gives its level
  // It hangs until it is switched off if it is asked for its status while it prints, or if a job stops after
  // a page that promised another.
  hangs_easily = 1U << 26U,
  tube_2_to_1 = 1U << 27U,  // heat-shrink tube, by how much it shrinks
  tube_3_to_1 = 1U << 28U,
  short_head = 1U << 29U,  // only the middle 64 pins print
  // Known to work only with ESC i K before ESC i M, the quality flag, and the tape's type.
  expanded_mode_first = 1U << 30U,
};

// Which P-touch Template manual describes the model.
enum class TemplateFamily : std::uint8_t { none, ql_720, ql_1100, ql_820, td_2000 };

// The form of the auto power-off command. All but `none` also have "on when plugged in".
enum class PowerCommand : std::uint8_t {
  none,
  single_timer,      // one value, 0 to 6 times ten minutes
  timer_per_source,  // the same, once for mains and once for the battery
  long_timer,        // a zero byte, then 0, 6, 12, 24, 48 or 72 times ten minutes
};

struct Model {
  std::string_view name;
  std::uint16_t usb_product;          // 0 without USB
  std::uint16_t editor_lite_product;  // 0 when there is none or it is not known
  std::uint8_t series_code;
  std::uint8_t model_code;
  Head head;
  int invalidate_bytes;
  Dots min_length;  // both limits apply to the cut length: the lines and both feed margins
  Dots max_length;
  Flags<Feature> features;
  TemplateFamily template_family = TemplateFamily::none;
  PowerCommand power_command = PowerCommand::none;
  Millimetres widest_cassette{36};  // where the slot is narrower than the head

  constexpr bool has(Feature feature) const { return features.has(feature); }
  Dots min_feed() const { return head.min_feed; }
  // 127 mm. The TD-2000's 203 dpi head, for which no figure is known, is held to the same length.
  Dots max_feed() const { return (127_mm).dots(head.dpi); }
  // The least cut length of a page that is to be cut off.
  Dots min_length_to_cut() const;
  // The most labels between two cuts; 1 without Feature::cut_every.
  int max_cut_every() const;
  // Whether it may print a page without a report, since they cannot be switched on.
  bool may_print_silently() const { return has(Feature::hangs_easily) && !has(Feature::notification_switch); }
  // In template mode.
  bool reads_zpl() const { return template_family == TemplateFamily::td_2000; }
  // Whether it has the head and all the commands that a job for `other` may use.
  bool prints_jobs_for(const Model& other) const;
  // "300 x 600 dpi" or "300 dpi".
  std::string high_resolution_text() const;
  // The IEEE 1284 fields that CUPS matches a printer to its PPD by.
  std::string device_id() const;
  std::string ppd_file_name() const;
};

std::span<const Model> all_models();

// These return null for a model that the catalog lacks.
// The name may be in any case, lack its hyphen, start with "Brother" or end in a revision letter (QL-810Wc).
const Model* find_model(std::string_view name);
// In printer mode or in Editor Lite mode.
const Model* find_model_by_usb_product(std::uint16_t product);
// The QL-500 and QL-550 share their codes; the QL-500, whose commands both accept, is returned.
const Model* find_model_by_status_codes(std::uint8_t series_code, std::uint8_t model_code);

// Like find_model, but throws Error.
const Model& model_named(std::string_view name);

}  // namespace brlabel
