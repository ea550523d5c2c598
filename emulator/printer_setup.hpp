#pragma once

#include <functional>

#include "core/device/transport.hpp"
#include "core/protocol/decoder.hpp"
#include "emulator/template_engine.hpp"

namespace brlabel {

// What can befall a label.
enum class Mishap : std::uint8_t {
  roll_end,
  cover_open,
  cutter_jam,
  feed_jam,  // in the feed after the label, which is spoiled although it was reported as completed
  cooling,
  peel_off,
  paused,         // by its button
  unplug,         // the cable is pulled while the label arrives
  unplug_at_end,  // the same between its last line and its print command
  late_unplug,    // the same once it is printing; the report of it waits in the printer
  lost_report,    // the same, and the report is lost
  power_cut,      // as the label is about to print; all that the printer held is gone
};

// What the lifetime count that SNMP gives is a count of. Only one printer's has been reported.
enum class LifetimeCount : std::uint8_t { labels, none, frozen, lagging, jobs };

// Ways in which printers differ, or may.
struct Oddities {
  LifetimeCount count = LifetimeCount::labels;
  Duration count_lag = std::chrono::seconds(8);
  Duration dozes_for{0};  // SNMP is silent for this long from the first request
  Duration gap{0};        // after each label, in the phase "receiving"
  int ignored_requests = 0;
  int labels_of_others = 0;  // another computer's, which print first
  bool keeps_connection = false;
  bool always_says_printing = false;
  bool says_printing_twice = false;
  bool drops_job_on_network = false;   // at a fault, as on USB
  bool cutter_always_fails = false;    // after each label, until a reset
  bool link_always_fails = false;      // Mishap::lost_report for each label
  bool ends_rest_unannounced = false;  // after a peel-off or a pause, as in the TD flow charts
  bool tube_passes_for_tape = false;
  bool hides_wrong_roll = false;  // it reports such a page as printed
};

struct PrinterSetup {
  const Model* model = nullptr;
  std::optional<Medium> roll;
  // On the network a printer says nothing, and holds its job through a fault. On USB it drops the job.
  bool networked = false;
  std::size_t buffer_size = 1 << 16;
  Duration label_time{0};
  std::optional<Duration> mends_after;           // empty: a mishap lasts until mend()
  std::multimap<std::uint32_t, Mishap> mishaps;  // by the number of the label, counted from power-on
  Oddities oddities;
  std::vector<std::string> template_objects;
  bool shift_jis = false;

  std::function<void(const DecodedPage&)> on_label;
  std::function<void(const TemplatePrint&)> on_template;
  // Anything else that a person beside the printer would notice: a refusal, a spoiled label, a feed, a cut.
  std::function<void(const std::string&)> on_event;
};

}  // namespace brlabel
