#include <algorithm>

#include "tests/support/labels.hpp"
#include "tests/support/process.hpp"
#include "tests/support/simulation.hpp"
#include "tests/support/test.hpp"

namespace brlabel::test {

using namespace std::chrono_literals;

namespace {

enum class Link : std::uint8_t { usb, network, serial };

// Ends a run of the job as SIGKILL does.
struct Killed {};

// One batch on a printer of random habits, with random mishaps, and a sender that may be stopped and run
// again.
class FaultRun {
 public:
  FaultRun(unsigned seed, const std::string& folder)
      : random_(seed),
        link_(static_cast<Link>(seed % 3)),
        count_(1 + below(9)),
        setup_(random_printer()),
        bench_(setup_, seed),
        folder_(folder),
        name_(concat(seed)) {
    if (link_ == Link::serial) bench_.serial_speed = one_in(2) ? 960 : 11'520;
    if (setup_.model->has(Feature::hangs_easily) && !setup_.networked) {
      bench_.notes_folder = concat(folder, '/', seed);
    }
    bench_.pause(0ms);
    bench_.rest(Duration(below(2000)));
  }

  // Returns whether the job ended with every label printed and nothing to check.
  bool run() {
    const JobResult result = print();

    const Context said(result.sentence);
    const std::vector<int> out_at_end = bench_.numbers();
    bench_.meanwhile = {};
    bench_.rest(setup_.label_time * 3 * count_ + 5s);
    const std::vector<int> out = bench_.numbers();
    const Context labels(shown(out));
    EXPECT(!has_text(join(bench_.events(), ""), "hung"));
    EXPECT(std::is_sorted(out.begin(), out.end()));
    for (const int label : first_numbers(count_)) {
      const Context context("label", label);
      const auto times = std::count(out.begin(), out.end(), label);
      EXPECT(times == 1 || result.to_check.contains(label) || label >= first_not_vouched_for(result));
      // Three tries in each of up to three runs.
      EXPECT(times <= (link_ == Link::network ? 1 : 9));
    }
    if (!result.to_check.empty()) EXPECT_CONTAINS(lower_case(result.sentence), "label");
    if (result.end != JobResult::End::confirmed) return false;
    EXPECT_EQ(result.labels, count_);
    EXPECT_EQ(LabelSet(out_at_end.begin(), out_at_end.end()), labels_from_to(1, count_));
    return result.to_check.empty();
  }

 private:
  int below(int limit) { return static_cast<int>(random_() % limit); }
  bool one_in(int cases) { return below(cases) == 0; }

  // A job that fails says where to go on. One that is not confirmed vouches for nothing after it has ended.
  int first_not_vouched_for(const JobResult& result) const {
    const std::string_view phrase = "print again from label ";
    const std::size_t at = result.sentence.find(phrase);
    if (at != std::string::npos) return std::stoi(result.sentence.substr(at + phrase.size()));
    const bool is_unconfirmed =
        result.end == JobResult::End::unconfirmed || has_text(result.sentence, "sent, not confirmed");
    return is_unconfirmed && printer_outlived_job_ ? 1 : count_ + 1;
  }

  PrinterSetup random_printer() {
    constexpr std::array models{"QL-800",      "QL-820NWB", "QL-1100",  "TD-2130N", "QL-570",
                                "TD-4550DNWB", "PT-P750W",  "PT-D600",  "PT-P900W", "PT-E560BT",
                                "PT-D610BT",   "PT-D460BT", "PT-P300BT"};
    PrinterSetup setup = printer_with(models[below(models.size())], "");
    setup.roll = default_tape(*setup.model);
    setup.networked = link_ == Link::network;
    setup.buffer_size = 2048 << below(6);
    setup.label_time = Duration(50 + below(2500));
    setup.mends_after = Duration(1500 + below(40'000));
    for (int left = below(4); left > 0; --left) {
      const auto mishap = static_cast<Mishap>(below(static_cast<int>(Mishap::power_cut) + 1));
      // The P-touch models that hang easily have no peeler, and are not known to rest.
      const bool is_rest =
          mishap == Mishap::cooling || mishap == Mishap::peel_off || mishap == Mishap::paused;
      if (!is_rest || !setup.model->has(Feature::hangs_easily)) {
        setup.mishaps.emplace(1 + below(count_), mishap);
      }
    }
    setup.oddities = {.count = one_in(2) ? LifetimeCount::labels : static_cast<LifetimeCount>(below(5)),
                      .count_lag = Duration(500 + below(30'000)),
                      .dozes_for = Duration(one_in(4) ? below(10'000) : 0),
                      .gap = Duration(one_in(2) ? below(900) : 0),
                      .ignored_requests = one_in(4) ? 1 + below(2) : 0,
                      .labels_of_others = setup.networked && one_in(5) ? 1 + below(4) : 0,
                      .keeps_connection = one_in(5),
                      .always_says_printing = setup.networked && one_in(8),
                      .says_printing_twice = one_in(5),
                      .drops_job_on_network = one_in(4),
                      .cutter_always_fails = !setup.networked && one_in(25),
                      .link_always_fails = !setup.networked && one_in(25),
                      .ends_rest_unannounced = one_in(2)};
    return setup;
  }

  JobResult print() {
    const Bytes job = numbered_job(*setup_.model, *setup_.roll, count_);
    for (int stops = one_in(2) ? 0 : 1 + below(2);; --stops) {
      const Duration stop_at = stops > 0 ? bench_.now() + Duration(below(15'000)) : Duration::max();
      const bool kills = one_in(2);
      bench_.cancel = false;
      bench_.meanwhile = [&] {
        play_the_person();
        bench_.cancel = bench_.now() >= stop_at;
        if (bench_.cancel && kills) throw Killed();
      };
      try {
        ProgressRecord record(folder_, name_);
        JobResult result = bench_.print(job, record);
        printer_outlived_job_ =
            bench_.with_printer([](VirtualPrinter& printer) { return printer.working(); });
        if (result.end != JobResult::End::cancelled) return result;
      } catch (const Killed&) {
        bench_.close();
        bench_.report(std::nullopt);
      }
      bench_.meanwhile = {};
      bench_.rest(Duration(below(3000)));
    }
  }

  // Who sees that the job has long been waiting opens the cover, and mends whatever there is.
  void play_the_person() {
    if (bench_.now() > 1h) {
      fail_at(__FILE__, __LINE__,
              bench_.problems.empty() ? "it hangs" : "it hangs: " + bench_.problems.back().sentence);
    }
    if (!bench_.is_waiting) waiting_since_ = bench_.now();
    const Duration waited = bench_.now() - waiting_since_;
    if (waited > 60s) bench_.with_printer([](VirtualPrinter& printer) { printer.open_cover(); });
    if (waited <= 65s) return;
    bench_.with_printer([](VirtualPrinter& printer) { printer.mend(); });
    waiting_since_ = bench_.now();
  }

  std::mt19937 random_;
  Link link_;
  int count_;
  PrinterSetup setup_;
  Simulation bench_;
  std::string folder_;
  std::string name_;
  Duration waiting_since_{};
  bool printer_outlived_job_ = false;
};

}  // namespace

TEST(in_seeded_fault_runs_a_label_comes_out_once_or_is_named) {
  const TempDir folder;
  // "COUNT" or "FIRST,COUNT"
  const char* asked = std::getenv("BRLABEL_FAULT_RUNS");
  const std::vector<std::string> numbers = split(asked != nullptr ? asked : "600", ',');
  const int first = numbers.size() > 1 ? std::stoi(numbers[0]) : 0;
  const int runs = std::stoi(numbers.back());
  int clean = 0;
  for (int seed = first; seed < first + runs; ++seed) {
    const Context context("seed", seed);
    clean += FaultRun(seed, folder.path()).run() ? 1 : 0;
  }
  // Naming every label would keep the rule too.
  EXPECT(clean > runs / 4);
}

TEST(faults_that_the_printer_reports_cost_no_label_and_leave_no_doubt) {
  using enum Mishap;
  constexpr std::array mishaps{roll_end, cover_open, cooling, peel_off, late_unplug};
  for (unsigned seed = 0; seed < 100; ++seed) {
    const Context context("seed", seed);
    std::mt19937 random(seed);
    PrinterSetup setup = printer_with(seed % 4 == 0 ? "QL-800" : "QL-820NWB", "62");
    setup.networked = seed % 2 == 1;
    setup.buffer_size = 2048 << random() % 6;
    setup.label_time = Duration(300 + random() % 1500);
    // Over the network nothing tells a printer that rests for long from one that has dropped its job.
    setup.mends_after = Duration(1500 + random() % (setup.networked ? 5000 : 200'000));
    const int count = 4 + static_cast<int>(random() % 6);
    setup.mishaps.emplace(3 + random() % (count - 2), mishaps[seed / 2 % mishaps.size()]);
    Simulation bench(setup, seed);
    EXPECT_EQ(bench.print(numbered_job(*setup.model, *setup.roll, count)).sentence,
              concat(count, " labels printed."));
    EXPECT_EQ(bench.numbers(), first_numbers(count));
    EXPECT_EQ(bench.events(), std::vector<std::string>{});
  }
}

TEST(a_cable_pulled_or_a_cover_opened_at_any_moment_leaves_two_labels_at_most_to_check) {
  for (unsigned seed = 0; seed < 300; ++seed) {
    const Context context("seed", seed);
    std::mt19937 random(seed);
    PrinterSetup setup = printer_with(seed % 2 == 0 ? "QL-800" : "QL-820NWB", "62");
    setup.networked = seed % 4 == 1;
    setup.buffer_size = 700 + random() % 3000;
    setup.label_time = Duration(random() % 30);
    Simulation bench(setup, seed);
    // Counted in steps of the conversation, so that the fault falls between any two of them.
    const auto step = static_cast<int>(random() % (seed % 2 == 0 ? 500 : 200));
    int steps = 0;
    Duration mend_at = Duration::max();
    bench.meanwhile = [&] {
      bench.with_printer([&](VirtualPrinter& printer) {
        if (steps++ == step) {
          seed % 3 == 0 ? printer.open_cover() : printer.unplug();
          mend_at = bench.now() + 4s;
        }
        if (bench.now() >= mend_at) printer.mend();
      });
    };
    const JobResult result = bench.print(numbered_job(*setup.model, *setup.roll, 5));
    const Context said(result.sentence);
    const std::vector<int> out = bench.numbers();
    for (const int label : first_numbers(5)) {
      EXPECT(std::count(out.begin(), out.end(), label) == 1 || result.to_check.contains(label));
    }
    EXPECT(result.to_check.size() <= 2);
  }
}

TEST(a_count_that_other_peoples_labels_or_an_unseen_jam_moved_vouches_for_no_lost_label) {
  const TempDir folder;
  // The seeds that have such runs: late steps for others, with a restart twice; a jam out of sight; a long
  // gap between another computer's labels; and a loss that is followed by labels that the count does not
  // confirm.
  for (const unsigned seed : {3172, 9211, 11'890, 13'030, 19'597}) {
    const Context context("seed", seed);
    EXPECT(!FaultRun(seed, folder.path()).run());
  }
}

}  // namespace brlabel::test
