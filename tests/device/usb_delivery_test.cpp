#include "core/catalog/medium_names.hpp"
#include "tests/support/labels.hpp"
#include "tests/support/simulation.hpp"
#include "tests/support/test.hpp"

namespace brlabel::test {

using namespace std::chrono_literals;
using End = JobResult::End;

static Bytes batch_for(const PrinterSetup& setup, int count) {
  return numbered_job(*setup.model, *setup.roll, count);
}

TEST(seeded_faults_lose_no_label_and_print_none_twice) {
  using enum Mishap;
  constexpr std::array mishaps{roll_end, cover_open, cutter_jam,  cooling,
                               peel_off, unplug,     late_unplug, power_cut};
  constexpr std::array models{"QL-800", "QL-820NWB", "QL-1100", "TD-2130N", "QL-570"};
  for (unsigned seed = 0; seed < 400; ++seed) {
    const Context context("seed", seed);
    std::mt19937 random(seed);
    PrinterSetup setup = printer_with(models[seed % models.size()], "");
    setup.roll = default_tape(*setup.model);
    setup.networked = seed % 3 == 0;
    setup.buffer_size = 2048 << random() % 6;
    setup.label_time = Duration(50 + random() % 1500);
    setup.mends_after = Duration(1500 + random() % 200'000);
    const int count = 2 + static_cast<int>(random() % 9);
    // A network printer that loses power loses labels that it took; another test covers that.
    const std::size_t kinds = mishaps.size() - (setup.networked ? 1 : 0);
    std::vector<int> victims = first_numbers(count);
    std::shuffle(victims.begin(), victims.end(), random);
    victims.resize(1 + random() % 2);
    for (std::size_t i = 0; i < victims.size(); ++i) {
      const Mishap mishap = mishaps[i == 0 ? seed / 3 % kinds : random() % kinds];
      // Over the network nothing tells a printer that rests from one that has dropped its job.
      if (setup.networked && (mishap == cooling || mishap == peel_off)) setup.mends_after = 5s;
      setup.mishaps.emplace(victims[i], mishap);
    }
    Simulation bench(setup, seed);
    const JobResult result = bench.print(batch_for(setup, count));
    const Context said(result.sentence);
    EXPECT_EQ(bench.numbers(), first_numbers(count));
    EXPECT_EQ(result.end, End::confirmed);
    EXPECT_EQ(result.labels, count);
    EXPECT_EQ(bench.events(), std::vector<std::string>{});
  }
}

TEST(a_cable_pulled_or_a_cover_opened_at_any_moment_costs_no_label) {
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
    const JobResult result = bench.print(batch_for(setup, 5));
    const Context said(result.sentence);
    EXPECT_EQ(bench.numbers(), first_numbers(5));
    EXPECT_EQ(result.end, End::confirmed);
  }
}

TEST(a_label_whose_report_is_lost_with_the_link_is_named_and_sent_again) {
  PrinterSetup setup = printer_with("QL-820NWB", "62");
  setup.mends_after = 10s;
  setup.mishaps.emplace(3, Mishap::lost_report);
  Simulation bench(setup);
  EXPECT_EQ(bench.print(batch_for(setup, 4)).end, End::confirmed);
  EXPECT_EQ(bench.numbers(), std::vector{1, 2, 3, 3, 4});
  EXPECT_CONTAINS(bench.warnings.at(0),
                  "before label 3 was confirmed; it is sent again, and may come out twice");
}

TEST(one_page_at_most_is_unconfirmed) {
  PrinterSetup setup = printer_with("QL-820NWB", "62");
  setup.label_time = 1s;
  Simulation bench(setup);
  bench.print(batch_for(setup, 6));
  EXPECT_EQ(bench.most_labels_ahead, 1);
  EXPECT(bench.now() < 6 * 1200ms);
}

TEST(no_page_is_sent_until_the_printer_can_print_it) {
  for (const bool networked : {false, true}) {
    PrinterSetup setup = printer_with("QL-820NWB", "");
    setup.networked = networked;
    Simulation bench(setup);
    const Medium wanted = medium_named(*setup.model, "29x90");
    bench.with_printer([](VirtualPrinter& printer) { printer.unplug(); });
    bench.meanwhile = [&] {
      bench.with_printer([&](VirtualPrinter& printer) {
        if (bench.now() < 40s) EXPECT(!contains(bench.written, "1B 69 7A"));
        if (bench.now() > 10s && !printer.connected()) printer.mend();
        if (bench.now() > 20s) printer.open_cover();
        if (bench.now() > 30s) printer.load(bench.now() > 40s ? wanted : default_tape(*setup.model));
      });
    };
    EXPECT_EQ(bench.print(numbered_job(*setup.model, wanted, 2)).end, End::confirmed);
    std::vector<std::string_view> reasons;
    for (const Problem& problem : bench.problems) reasons.push_back(problem.reason());
    EXPECT_EQ(reasons,
              std::vector<std::string_view>{"offline-report", "media-empty", "cover-open", "media-needed"});
    EXPECT_EQ(bench.numbers(), first_numbers(2));
  }
}

TEST(a_job_for_two_rolls_waits_for_the_second) {
  for (const bool networked : {false, true}) {
    PrinterSetup setup = printer_with("QL-810W", "62");
    setup.networked = networked;
    setup.label_time = 1s;
    Simulation bench(setup);
    const Medium red = medium_named(*setup.model, "62red");
    bench.meanwhile = [&] {
      if (bench.is_waiting) bench.with_printer([&](VirtualPrinter& printer) { printer.load(red); });
    };
    EXPECT_EQ(bench.print(job_of(*setup.model, {numbered_label(*setup.roll, 1), numbered_label(red, 2)})).end,
              End::confirmed);
    EXPECT_EQ(bench.numbers(), first_numbers(2));
    // As two jobs, so that the first label is cut and the printer is not left waiting.
    EXPECT(bench.labels()[0].last && bench.labels()[1].information.first_page);
  }
}

TEST(replies_left_by_another_program_confirm_nothing) {
  PrinterSetup setup = printer_with("QL-800", "62");
  setup.mends_after = 5s;
  setup.mishaps.emplace(1, Mishap::roll_end);
  Simulation bench(setup);
  bench.with_printer([](VirtualPrinter& printer) {
    Status stale = printer.status();
    stale.type = StatusType::page_completed;
    for (int i = 0; i < 5; ++i) printer.queue_reply(status_bytes(stale));
  });
  bench.print(batch_for(setup, 2));
  EXPECT_EQ(bench.numbers(), first_numbers(2));
}

TEST(a_job_that_switches_reports_off_is_still_confirmed) {
  const PrinterSetup setup = printer_with("QL-820NWB", "62");
  for (const char* foreign_command : {"\x1Bi!\x01", ""}) {
    Simulation bench(setup);
    bench.feed(from_hex("1B 69 61 01 1B 69 21 01"));
    std::string job(text_of(batch_for(setup, 1)));
    job.replace(job.find("\x1Bi!"), 4, foreign_command);
    EXPECT_EQ(bench.print(bytes_of(job)).sentence, "1 label printed.");
  }
}

TEST(a_job_that_sets_its_modes_only_once_can_be_resumed) {
  PrinterSetup setup = printer_with("QL-820NWB", "62");
  setup.mends_after = 5s;
  setup.mishaps.emplace(2, Mishap::power_cut);
  Bytes job;
  int pages = 0;
  const auto thin_out = [&](std::size_t, const Command& command) {
    const bool ends_page = command.kind == CommandKind::print || command.kind == CommandKind::print_last;
    if (pages == 0 || is_line(command.kind) || ends_page || command.kind == CommandKind::print_information) {
      append(job, command.bytes);
    }
    if (ends_page) ++pages;
  };
  decode_job(batch_for(setup, 3), *setup.model, {.on_command = thin_out});
  Simulation bench(setup);
  bench.print(job);
  EXPECT_EQ(bench.numbers(), first_numbers(3));
}

TEST(a_silent_printer_is_sent_the_job_unconfirmed) {
  const PrinterSetup setup = printer_with("QL-700", "62");
  Simulation bench(setup);
  bench.tells_status = false;
  EXPECT_EQ(bench.print(batch_for(setup, 3)).sentence, "3 labels sent, not confirmed.");
  EXPECT_EQ(bench.numbers(), first_numbers(3));
}

TEST(a_printer_that_goes_silent_ends_the_job_without_a_reprint) {
  const PrinterSetup setup = printer_with("QL-700", "62");
  Simulation bench(setup);
  bench.meanwhile = [&] { bench.tells_status = bench.labels_counted < 1; };
  const JobResult result = bench.print(batch_for(setup, 4));
  EXPECT_EQ(result.end, End::failed);
  EXPECT_CONTAINS(result.sentence, "went silent at label 2");
  EXPECT_EQ(bench.numbers(), first_numbers(2));
}

TEST(a_fault_whose_report_never_comes_is_found_by_asking) {
  PrinterSetup setup = printer_with("QL-700", "62");
  setup.mends_after = 100s;
  setup.mishaps.emplace(2, Mishap::cover_open);
  Simulation bench(setup);
  bench.meanwhile = [&] {
    bench.with_printer([&](VirtualPrinter& printer) {
      if (printer.status().is_error() && bench.now() < 20s) printer.take_reply(status_size);
    });
  };
  EXPECT_EQ(bench.print(batch_for(setup, 3)).end, End::confirmed);
  EXPECT_EQ(bench.numbers(), first_numbers(3));
}

TEST(a_page_that_is_always_refused_ends_the_job) {
  const PrinterSetup setup = printer_with("QL-800", "62");
  Simulation bench(setup);
  bench.meanwhile = [&] {
    if (bench.is_waiting) bench.with_printer([](VirtualPrinter& printer) { printer.mend(); });
  };
  EXPECT_CONTAINS(bench.print(numbered_job(model_named("QL-820NWB"), *setup.roll, 2)).sentence,
                  "refused label 1 three times");
}

TEST(cancelling_stops_after_the_label_in_hand_and_leaves_the_printer_ready) {
  for (const bool networked : {false, true}) {
    for (Duration when = 0ms; when < 2500ms; when += 37ms) {
      const Context context(networked, when.count());
      PrinterSetup setup = printer_with("QL-810W", "62");
      setup.networked = networked;
      setup.buffer_size = 1024;
      setup.label_time = 500ms;
      Simulation bench(setup);
      bench.meanwhile = [&] { bench.cancel = bench.now() >= when; };
      EXPECT_EQ(bench.print(batch_for(setup, 20)).end, End::cancelled);
      for (int i = 0; i < 10; ++i) bench.pause(1s);
      EXPECT(std::ssize(bench.labels()) <= when / 500ms + (networked ? 3 : 1));
      EXPECT(!bench.with_printer([](VirtualPrinter& printer) { return printer.status().is_error(); }));
    }
  }
}

TEST(of_a_job_that_is_cut_short_only_whole_pages_are_sent) {
  for (const bool networked : {false, true}) {
    PrinterSetup setup = printer_with("QL-800", "62");
    setup.networked = networked;
    Simulation bench(setup);
    const Bytes job = batch_for(setup, 3);
    const JobResult result = bench.print(ByteView(job).first(job.size() - 100));
    EXPECT_EQ(result.end, End::failed);
    EXPECT_CONTAINS(result.sentence, "ends in the middle of a page, which was not sent");
    EXPECT_EQ(bench.numbers(), first_numbers(2));
    EXPECT(bench.labels().back().last);
  }
}

TEST(a_template_job_passes_through_unchanged) {
  for (const bool networked : {false, true}) {
    PrinterSetup setup = printer_with("QL-1110NWB", "62");
    setup.networked = networked;
    Simulation bench(setup);
    const std::string job = "\x1Bia\x03^II^TS003Zg\x0C\x1A^FF";
    EXPECT_EQ(bench.print(bytes_of(job)).sentence, "Job sent, not confirmed.");
    EXPECT(text_of(bench.written).ends_with(job));
    EXPECT_EQ(bench.prints().at(0).fields.at("#1"), "Zg\x0C\x1A");
  }
}

TEST(the_virtual_printer_latches_on_a_job_for_another_roll) {
  const Model& model = model_named("QL-800");
  const auto is_error = [](VirtualPrinter& printer) { return printer.status().is_error(); };
  for (const auto& [loaded, wanted, cover_clears] :
       {std::tuple{"62", "29x90", true}, {"62", "62red", false}, {"62red", "62", false}}) {
    Simulation bench(printer_with("QL-800", loaded));
    bench.feed(numbered_job(model, medium_named(model, wanted), 1));
    bench.feed(numbered_job(model, medium_named(model, loaded), 1));
    EXPECT(bench.labels().empty() && bench.with_printer(is_error));
    EXPECT_EQ(bench.printer.ask_status().has_value(), !cover_clears);
    bench.with_printer([](VirtualPrinter& printer) { printer.close_cover(); });
    EXPECT_EQ(bench.with_printer(is_error), !cover_clears);
  }
}

}  // namespace brlabel::test
