#include "tests/support/labels.hpp"
#include "tests/support/simulation.hpp"
#include "tests/support/test.hpp"

namespace brlabel::test {

using namespace std::chrono_literals;

static PrinterSetup network_printer() {
  PrinterSetup setup = printer_with("QL-820NWB", "62");
  setup.networked = true;
  setup.label_time = 1s;
  setup.mends_after = 30s;
  return setup;
}

static Bytes five_labels() { return numbered_job(*network_printer().model, *network_printer().roll, 5); }

TEST(on_the_network_a_job_arrives_byte_for_byte) {
  Simulation bench(network_printer());
  EXPECT_EQ(bench.print(five_labels()).sentence, "5 labels printed.");
  EXPECT_EQ(bench.written, five_labels());
}

TEST(labels_that_a_printer_took_and_lost_are_named_and_not_sent_again) {
  PrinterSetup setup = network_printer();
  setup.mishaps.emplace(3, Mishap::power_cut);
  Simulation bench(setup);
  const JobResult result = bench.print(five_labels());
  EXPECT_EQ(result.end, JobResult::End::failed);
  EXPECT_CONTAINS(result.sentence, "took labels 3 to 5 but did not count them");
  EXPECT_EQ(bench.numbers(), first_numbers(2));
  EXPECT_EQ(result.labels, 2);
}

TEST(a_loss_in_the_middle_of_a_long_job_is_named_where_it_happened) {
  PrinterSetup setup = network_printer();
  setup.buffer_size = 5000;
  setup.mishaps.emplace(3, Mishap::power_cut);
  Simulation bench(setup);
  const JobResult result = bench.print(numbered_job(*setup.model, *setup.roll, 12));
  const std::vector<int> printed = bench.numbers();
  EXPECT(printed[1] == 2 && printed[2] > 4 && printed.back() == 12 &&
         std::is_sorted(printed.begin(), printed.end()));
  EXPECT_EQ(result.end, JobResult::End::failed);
  EXPECT_CONTAINS(result.sentence, concat("took labels 3 to ", printed[2] - 1, " but"));
  EXPECT_EQ(result.labels, printed.size());
}

TEST(without_snmp_or_a_counter_labels_are_sent_and_not_confirmed) {
  for (const bool tells_status : {false, true}) {
    Simulation bench(network_printer());
    bench.tells_status = tells_status;
    bench.counts_labels = false;
    EXPECT_EQ(bench.print(five_labels()).sentence, "5 labels sent, not confirmed.");
    for (int i = 0; i < 10; ++i) bench.pause(1s);
    EXPECT_EQ(bench.numbers(), first_numbers(5));
  }
}

TEST(a_fault_is_shown_even_without_a_counter) {
  PrinterSetup setup = network_printer();
  setup.mishaps.emplace(4, Mishap::cover_open);
  Simulation bench(setup);
  bench.counts_labels = false;
  bench.print(five_labels());
  EXPECT_EQ(bench.problems.at(0).reason(), "cover-open");
  EXPECT_CONTAINS(bench.warnings.at(0), "check that every label came out");
  EXPECT_EQ(bench.numbers(), first_numbers(5));
}

}  // namespace brlabel::test
