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

static PrinterSetup usb_printer(const char* model = "QL-820NWB") {
  PrinterSetup setup = printer_with(model, "62");
  setup.label_time = 2s;
  setup.mends_after = 10s;
  return setup;
}

TEST(every_model_prints_a_batch_through_a_fault_on_every_link) {
  for (const Model& model : all_models()) {
    for (const std::string_view link : {"usb", "network", "serial"}) {
      const Context context(model.name, link);
      PrinterSetup setup{.model = &model, .roll = default_tape(model), .networked = link == "network"};
      setup.label_time = 400ms;
      setup.mends_after = 3s;
      setup.mishaps.emplace(3, Mishap::roll_end);
      Simulation bench(setup);
      if (link == "serial") bench.serial_speed = 11'520;
      const bool is_silent = model.may_print_silently() && !setup.networked;
      EXPECT_EQ(bench.print(batch_for(setup, 4)).sentence,
                is_silent ? "4 labels sent, not confirmed." : "4 labels printed.");
      EXPECT_EQ(bench.numbers(), first_numbers(4));
      EXPECT_EQ(bench.problems.at(0).reason(), "media-empty");
      EXPECT_EQ(bench.events(), std::vector<std::string>{});
    }
  }
}

TEST(a_label_that_jams_after_it_was_reported_is_printed_again_and_named) {
  for (const char* model : {"QL-820NWB", "QL-800", "QL-500"}) {
    for (const int victim : {1, 2, 3}) {
      const Context context(model, victim);
      PrinterSetup setup = usb_printer(model);
      setup.mishaps.emplace(victim, Mishap::feed_jam);
      Simulation bench(setup);
      EXPECT_EQ(bench.print(batch_for(setup, 3)).sentence,
                concat("3 labels printed. Check label ", victim, ", which may have come out twice."));
      EXPECT_EQ(bench.numbers(), first_numbers(3));
    }
  }
}

TEST(plain_data_that_lost_its_link_before_the_print_command_is_named) {
  PrinterSetup setup = usb_printer("QL-800");
  setup.mishaps.emplace(1, Mishap::unplug_at_end);
  Simulation bench(setup);
  EXPECT_EQ(bench.print(batch_for(setup, 2)).to_check, LabelSet{1});
  EXPECT_EQ(bench.numbers(), std::vector{1, 1, 2});
}

TEST(a_label_that_always_fails_comes_out_three_times_at_most) {
  for (const Oddities& oddities : {Oddities{.cutter_always_fails = true}, {.link_always_fails = true}}) {
    for (const int count : {1, 4}) {
      PrinterSetup setup = usb_printer();
      setup.oddities = oddities;
      Simulation bench(setup);
      bench.meanwhile = [&] { EXPECT(bench.now() < 200s); };
      const JobResult result = bench.print(batch_for(setup, count));
      EXPECT_EQ(result.end, End::failed);
      EXPECT_CONTAINS(result.sentence, "Label 1 failed 3 times");
      EXPECT_EQ(result.labels, 0);
      EXPECT_EQ(bench.numbers(), std::vector{1, 1, 1});
    }
  }
}

TEST(a_status_request_that_goes_unanswered_is_made_again) {
  PrinterSetup setup = usb_printer();
  setup.oddities.ignored_requests = 2;
  EXPECT(Simulation(setup).printer.ask_status());
}

TEST(the_usual_reports_from_a_printer_with_another_roll_count_no_label) {
  PrinterSetup setup = usb_printer();
  setup.oddities.hides_wrong_roll = true;
  Simulation bench(setup);
  bench.meanwhile = [&] {
    if (!contains(bench.written, "1B 69 7A")) return;
    bench.with_printer([](VirtualPrinter& printer) { printer.load(medium_named(printer.model(), "29")); });
    bench.cancel = bench.is_waiting;
  };
  EXPECT_EQ(bench.print(batch_for(setup, 2)).labels, 0);
  EXPECT_EQ(bench.problems.at(0).reason(), "media-needed");
}

TEST(a_label_whose_report_is_lost_with_the_link_is_named_and_sent_again) {
  PrinterSetup setup = printer_with("QL-820NWB", "62");
  setup.mends_after = 10s;
  setup.mishaps.emplace(3, Mishap::lost_report);
  Simulation bench(setup);
  EXPECT_EQ(bench.print(batch_for(setup, 4)).sentence,
            "4 labels sent, not all confirmed. Check label 2, which may not have come out. Check label 3, "
            "which may have come out twice.");
  EXPECT_EQ(bench.numbers(), std::vector{1, 2, 3, 3, 4});
  EXPECT_CONTAINS(bench.warnings.at(0),
                  "before label 3 was confirmed; it is sent again, and may come out twice");
}

TEST(a_page_is_sent_when_the_one_before_is_reported) {
  PrinterSetup setup = printer_with("QL-820NWB", "62");
  setup.label_time = 1s;
  Simulation bench(setup);
  bench.print(batch_for(setup, 6));
  EXPECT_EQ(bench.most_labels_ahead, 2);
  EXPECT(bench.now() < 6 * 1100ms + 1500ms);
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
  bench.meanwhile = [&] { bench.tells_status = bench.labels().size() < 2; };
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
                  "Label 1 failed 3 times");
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
      EXPECT(std::ssize(bench.labels()) <= (when + 125ms) / 500ms + (networked ? 3 : 1));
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

TEST(a_td_job_ends_when_only_completed_follows_a_peel_off_or_a_pause) {
  for (const Mishap mishap : {Mishap::peel_off, Mishap::paused}) {
    for (const int label : {1, 3}) {
      PrinterSetup setup = printer_with("TD-2130N", "57");
      setup.label_time = 1s;
      setup.mends_after = 5min;
      setup.mishaps.emplace(label, mishap);
      setup.oddities.ends_rest_unannounced = true;
      Simulation bench(setup);
      bench.meanwhile = [&] { EXPECT(bench.now() < 6min); };
      EXPECT_EQ(bench.print(numbered_job(*setup.model, *setup.roll, 3)).sentence, "3 labels printed.");
      EXPECT_CONTAINS(bench.problems.at(0).sentence, mishap == Mishap::paused ? "paused" : "peel it off");
    }
  }
}

TEST(a_notice_after_the_last_label_or_a_printer_that_repeats_itself_holds_no_job) {
  const PrinterSetup setup = printer_with("TD-2130N", "57");
  Simulation bench(setup);
  Duration next_notice{};
  bench.meanwhile = [&] {
    EXPECT(bench.now() < 1min);
    if (bench.labels().empty() || bench.now() < next_notice) return;
    next_notice = bench.now() + 1s;
    bench.with_printer([](VirtualPrinter& printer) {
      Status notice = printer.status();
      notice.type = StatusType::notification;
      notice.notice = Notice::peel_off_started;
      printer.queue_reply(status_bytes(notice));
    });
  };
  EXPECT_EQ(bench.print(numbered_job(*setup.model, *setup.roll, 1)).sentence, "1 label printed.");
}

}  // namespace brlabel::test
