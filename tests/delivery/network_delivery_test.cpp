#include "core/catalog/medium_names.hpp"
#include "tests/support/labels.hpp"
#include "tests/support/process.hpp"
#include "tests/support/simulation.hpp"
#include "tests/support/test.hpp"

namespace brlabel::test {

using namespace std::chrono_literals;

static PrinterSetup network_printer(const Oddities& oddities = {}) {
  PrinterSetup setup = printer_with("QL-820NWB", "62");
  setup.networked = true;
  setup.label_time = 1s;
  setup.mends_after = 30s;
  setup.oddities = oddities;
  return setup;
}

static Bytes labels_for_62(int count) {
  return numbered_job(*network_printer().model, *network_printer().roll, count);
}

TEST(on_the_network_a_job_arrives_byte_for_byte) {
  Simulation bench(network_printer());
  EXPECT_EQ(bench.print(labels_for_62(5)).sentence, "5 labels printed.");
  EXPECT_EQ(bench.written, labels_for_62(5));
}

TEST(labels_that_a_printer_took_and_lost_are_named_and_not_sent_again) {
  PrinterSetup setup = network_printer();
  setup.mishaps.emplace(3, Mishap::power_cut);
  Simulation bench(setup);
  const JobResult result = bench.print(labels_for_62(5));
  EXPECT_EQ(result.end, JobResult::End::failed);
  // The step for label 2 is seen only after the link is back, and might as well be a later label's.
  EXPECT_CONTAINS(result.sentence, "took labels 2 to 5 but did not count them all");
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
  EXPECT_CONTAINS(result.sentence, concat("took labels 2 to ", printed[2] - 1, " but"));
  EXPECT_EQ(result.labels, printed.size());
}

TEST(without_snmp_or_a_counter_labels_are_sent_and_not_confirmed) {
  for (const bool tells_status : {false, true}) {
    Simulation bench(network_printer({.count = LifetimeCount::none}));
    bench.tells_status = tells_status;
    EXPECT_EQ(bench.print(labels_for_62(5)).sentence, "5 labels sent, not confirmed.");
    bench.rest(10s);
    EXPECT_EQ(bench.numbers(), first_numbers(5));
  }
}

TEST(a_good_job_is_not_failed_by_a_count_that_is_absent_frozen_lagging_or_of_jobs) {
  using enum LifetimeCount;
  for (const LifetimeCount count : {none, frozen, lagging, jobs}) {
    for (const Mishap mishap : {Mishap::cover_open, Mishap::late_unplug}) {
      const Context context(static_cast<int>(count), static_cast<int>(mishap));
      PrinterSetup setup = network_printer({.count = count, .count_lag = 20s});
      setup.mishaps.emplace(4, mishap);
      Simulation bench(setup);
      const JobResult result = bench.print(labels_for_62(5));
      EXPECT_EQ(result.end, JobResult::End::unconfirmed);
      EXPECT(result.to_check.contains(4));
      EXPECT_EQ(bench.problems.at(0).reason(),
                mishap == Mishap::cover_open ? "cover-open" : "offline-report");
      bench.rest(10s);
      EXPECT_EQ(bench.numbers(), first_numbers(5));
    }
  }
}

TEST(the_labels_of_another_computer_confirm_none_of_ours) {
  for (Duration start = 0ms; start < 4s; start += 250ms) {
    for (const int count : {1, 2}) {
      const Context context(start.count(), count);
      Simulation bench(network_printer({.gap = 900ms, .labels_of_others = 4}));
      bench.pause(0ms);
      bench.rest(start);
      EXPECT_CONTAINS(bench.print(labels_for_62(count)).sentence, "sent, not confirmed.");
    }
  }
}

TEST(a_single_label_does_not_wait_for_a_look_at_other_computers) {
  Simulation bench(network_printer({}));
  Duration first_bytes{};
  bench.meanwhile = [&] { first_bytes = bench.written.empty() ? bench.now() : first_bytes; };
  const Duration start = bench.now();
  EXPECT_EQ(bench.print(labels_for_62(1)).sentence, "1 label printed.");
  EXPECT(first_bytes - start < 200ms);
}

TEST(a_printer_that_dozes_is_still_asked_for_its_roll) {
  for (const Duration doze : {4s, 10s}) {
    PrinterSetup setup = network_printer({.dozes_for = doze});
    setup.roll = medium_named(*setup.model, "29x90");
    Simulation bench(setup);
    bench.meanwhile = [&] { bench.cancel = bench.is_waiting; };
    bench.print(labels_for_62(1));
    EXPECT_EQ(bench.written.size(), 0);
    EXPECT_EQ(bench.problems.at(0).reason(), "media-needed");
  }
}

TEST(a_refused_job_is_not_counted) {
  for (const LifetimeCount count : {LifetimeCount::labels, LifetimeCount::none}) {
    PrinterSetup setup = network_printer({.count = count});
    setup.roll = medium_named(*setup.model, "62red");
    Simulation bench(setup);
    bench.meanwhile = [&] { EXPECT(bench.now() < 60s); };
    // Without the width check, nothing shows beforehand which roll the job is for.
    std::string job(text_of(labels_for_62(1)));
    job[job.find("\x1Biz") + 3] = '\x80';
    const JobResult result = bench.print(bytes_of(job));
    EXPECT_EQ(result.end, JobResult::End::failed);
    EXPECT_CONTAINS(result.sentence, "refused");
    EXPECT_EQ(result.labels, 0);
  }
}

// The share of the time in which it prints, once the first job has shown what the printer is like.
static double busy_share(const Oddities& oddities, bool tells_status = true) {
  constexpr int jobs = 20;
  const TempDir folder;
  Simulation bench(network_printer(oddities));
  bench.tells_status = tells_status;
  bench.notes_folder = folder.path();
  bench.print(labels_for_62(1));
  EXPECT(bench.now() < 17s);
  const Duration start = bench.now();
  for (int job = 0; job < jobs; ++job) {
    bench.pause(100ms);
    bench.print(labels_for_62(1));
  }
  while (std::ssize(bench.labels()) <= jobs) bench.pause(10ms);
  return jobs * 1000.0 / static_cast<double>((bench.now() - start).count());
}

TEST(single_labels_as_separate_jobs_keep_the_printer_busy) {
  using enum LifetimeCount;
  EXPECT(busy_share({.count = none}) > 0.9);
  EXPECT_NEAR(busy_share({}), 0.91, 0.015);
  EXPECT(busy_share({}, false) > 0.9);
  EXPECT(busy_share({.count = frozen}) > 0.9);
  EXPECT(busy_share({.keeps_connection = true}) > 0.8);
  EXPECT(busy_share({.keeps_connection = true}, false) > 0.9);
  EXPECT(busy_share({.count = none, .keeps_connection = true, .always_says_printing = true}) > 0.9);
  EXPECT(busy_share({.always_says_printing = true}) > 0.4);
}

TEST(a_late_step_for_another_computer_s_label_does_not_stand_in_for_one_that_was_lost) {
  PrinterSetup setup =
      network_printer({.count = LifetimeCount::lagging, .count_lag = 25s, .labels_of_others = 1});
  setup.mishaps.emplace(2, Mishap::power_cut);
  Simulation bench(setup);
  bench.pause(0ms);
  bench.rest(4s);
  const JobResult result = bench.print(labels_for_62(2));
  EXPECT_EQ(bench.numbers(), first_numbers(1));
  EXPECT(result.to_check.contains(2));
}

}  // namespace brlabel::test
