#include "tests/support/network_rig.hpp"
#include "tests/support/process.hpp"
#include "tests/support/test.hpp"
#include "tests/support/trial_replay.hpp"
#include "tests/support/usb_rig.hpp"

namespace brlabel::test {

static std::string report_of(std::vector<std::string> arguments, const Launch& launch = {}) {
  const TempDir folder;
  arguments.insert(arguments.begin(), {built("cli/brlabel"), "doctor", "--report", folder / "report"});
  run(arguments, launch);
  return read_text(folder / "report");
}

static PrinterSetup slow_printer(const char* model, const char* roll) {
  PrinterSetup setup = printer_with(model, roll);
  setup.label_time = 1200ms;
  return setup;
}

TEST(a_report_prints_nothing_unasked) {
  NetworkRig printer(printer_with("QL-820NWB", "62"));
  EXPECT_CONTAINS(report_of({"-p", printer.uri()}), "No test labels were printed");
  EXPECT(printer.labels().empty());
}

TEST(a_report_from_usb_tells_the_order_of_the_printer_s_reports_and_replays) {
  for (const auto& [model, roll] : {std::pair{"QL-820NWB", "62red"}, {"PT-E560BT", "12"}}) {
    UsbRig printer(slow_printer(model, roll));
    const std::string report = report_of({"--test"}, {.environment = printer.environment()});
    const Context context(report);
    EXPECT_EQ(printer.labels().size(), 2);
    EXPECT(has_text(report, "held:     Each label brings") && !has_text(report, "not held"));
    EXPECT(!has_text(report, UsbRig::serial));
    TrialReplay replay(report);
    EXPECT_EQ(replay.fact("firmware").ends_with("V1.00"), replay.fact("model") == "QL-820NWB");
    EXPECT_EQ(replay.fact("outcome"), "2 labels printed.");
    EXPECT_EQ(replay.run().sentence, "2 labels printed.");
  }
}

TEST(a_report_from_the_network_tells_how_the_count_moved_and_replays) {
  for (const LifetimeCount count : {LifetimeCount::labels, LifetimeCount::none}) {
    PrinterSetup setup = slow_printer("QL-820NWB", "62x29");
    setup.oddities.count = count;
    NetworkRig printer(setup);
    const std::string report = report_of({"--test", "-p", printer.uri()});
    const Context context(report);
    const bool counts = count == LifetimeCount::labels;
    EXPECT_CONTAINS(report, concat(counts ? "held:     " : "not held: ", "The count rises by one"));
    EXPECT_CONTAINS(report, concat(counts ? "held:     " : "untested: ", "The count has risen within"));
    EXPECT(!has_text(report, "127.0.0.1"));
    TrialReplay replay(report);
    EXPECT_EQ(replay.fact("outcome"), counts ? "2 labels printed." : "2 labels sent, not confirmed.");
    EXPECT_EQ(replay.run().sentence, replay.fact("outcome"));
  }
}

TEST(a_report_of_a_printer_that_is_not_reached_names_no_address_or_community) {
  NetworkRig printer(printer_with("QL-820NWB", "62"));
  printer.with_printer([](VirtualPrinter& device) { device.unplug(); });
  const std::string report = report_of({"-p", printer.uri() + "&community=s3cret"});
  EXPECT_CONTAINS(report, "The printer at *** port");
  EXPECT(!has_text(report, "127.0.0.1") && !has_text(report, "s3cret"));
}

}  // namespace brlabel::test
