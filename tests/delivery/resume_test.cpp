#include <sys/time.h>

#include <filesystem>

#include "core/device/printer_notes.hpp"
#include "tests/support/labels.hpp"
#include "tests/support/process.hpp"
#include "tests/support/simulation.hpp"
#include "tests/support/test.hpp"

namespace brlabel::test {

using namespace std::chrono_literals;

TEST(a_job_that_was_stopped_while_it_waited_goes_on) {
  for (const bool networked : {false, true}) {
    const Context context(networked);
    const TempDir folder;
    PrinterSetup setup = printer_with("QL-820NWB", "62");
    setup.networked = networked;
    setup.label_time = 1s;
    setup.mishaps.emplace(4, Mishap::roll_end);
    Simulation bench(setup);
    const auto run = [&] {
      ProgressRecord record(folder.path(), "job");
      return bench.print(numbered_job(*setup.model, *setup.roll, 6), record).sentence;
    };
    bench.meanwhile = [&] { bench.cancel = bench.cancel || bench.is_waiting; };
    EXPECT_CONTAINS(run(), "Cancelled after 3 labels.");
    bench.meanwhile = {};
    bench.cancel = false;
    bench.with_printer([](VirtualPrinter& printer) { printer.mend(); });
    EXPECT_EQ(run(), "6 labels printed.");
    EXPECT_EQ(run(), "6 labels printed.");
    EXPECT_EQ(bench.numbers(), first_numbers(6));
  }
}

TEST(a_template_job_that_was_begun_is_not_sent_again) {
  const TempDir folder;
  Simulation bench(printer_with("QL-1110NWB", "62"));
  bench.meanwhile = [&] { bench.cancel = !bench.prints().empty(); };
  ProgressRecord record(folder.path(), "job");
  const ByteView job = bytes_of("\x1Bia\x03^II^TS003Ada^FF");
  EXPECT_EQ(bench.print(job, record).end, JobResult::End::cancelled);
  bench.meanwhile = {};
  bench.cancel = false;
  EXPECT_CONTAINS(bench.print(job, record).sentence, "is not sent again");
  EXPECT_EQ(bench.prints().size(), 1);
}

TEST(progress_and_notes_of_format_1_open_whole) {
  const TempDir folder;
  folder.write("job-1.progress", read_text(in_source("tests/delivery/format-1.progress")));
  EXPECT(ProgressRecord(folder.path(), "job-1").read() == JobProgress{.settled = 11,
                                                                      .sent = 13,
                                                                      .begun = 14,
                                                                      .counted = 8,
                                                                      .confirmed = false,
                                                                      .sent_other_data = true,
                                                                      .in_doubt = {2},
                                                                      .missing = {4, 5, 9},
                                                                      .repeated = {1},
                                                                      .lifetime_count = 3'000'000'000});
  folder.write("host.printer", read_text(in_source("tests/delivery/format-1.printer")));
  EXPECT(PrinterNotes::read(StoredValues(folder.path(), "printer", "host")) ==
         PrinterNotes{true, true, true, 4711});
}

TEST(a_record_that_cannot_be_understood_prints_nothing) {
  for (const char* text : {"brlabel progress 2\nend\n", "brlabel progress 1\nsent 3\n"}) {
    const TempDir folder;
    folder.write("job.progress", text);
    const PrinterSetup setup = printer_with("QL-800", "62");
    Simulation bench(setup);
    ProgressRecord record(folder.path(), "job");
    EXPECT_CONTAINS(bench.print(numbered_job(*setup.model, *setup.roll, 2), record).sentence,
                    "cannot be read");
    EXPECT_EQ(bench.written.size(), 0);
  }
}

TEST(records_stay_in_their_folder_have_one_holder_and_go_when_stale) {
  const TempDir folder;
  const std::string stale = folder.write("old.progress", "");
  const std::string foreign = folder.write("old.other", "");
  const std::array<timeval, 2> long_ago{};
  EXPECT(utimes(stale.c_str(), long_ago.data()) == 0 && utimes(foreign.c_str(), long_ago.data()) == 0);
  ProgressRecord first(folder.path(), "../job");
  ProgressRecord second(folder.path(), "../job");
  EXPECT(!std::filesystem::exists(stale) && std::filesystem::exists(foreign));
  EXPECT(first.try_lock() && !second.try_lock() && first.try_lock());
  EXPECT(std::filesystem::exists(folder / "_2E_2E_2Fjob.progress"));
  first = {};
  EXPECT(second.try_lock());
  EXPECT(!ProgressRecord(foreign, "job").is_kept());
}

TEST(a_job_whose_record_was_lost_names_the_labels_that_it_may_double) {
  for (const bool networked : {false, true}) {
    const TempDir folder;
    PrinterSetup setup = printer_with("QL-820NWB", "62");
    setup.networked = networked;
    setup.label_time = 1s;
    Simulation bench(setup);
    const auto run = [&] {
      ProgressRecord record(folder.path(), "job");
      return bench.print(numbered_job(*setup.model, *setup.roll, 8), record).sentence;
    };
    bench.meanwhile = [&] { bench.cancel = bench.labels().size() >= 3; };
    run();
    // As a power cut leaves a file that was never synced.
    folder.write("job.progress", "");
    bench.meanwhile = {};
    bench.cancel = false;
    bench.rest(20s);
    EXPECT_CONTAINS(run(), "Check labels 1 to 8, which may have come out twice.");
    EXPECT_CONTAINS(bench.warnings.at(0), "starts over");
  }
}

TEST(a_record_that_cannot_be_written_does_not_pass_for_an_earlier_one) {
  const TempDir folder;
  ProgressRecord record(folder.path(), "job");
  EXPECT(record.try_lock() && !record.read().value().started_over);
  record.write({.sent = 1});
  std::filesystem::create_directory(folder / "job.progress.new");
  record.write({.sent = 2});
  EXPECT(ProgressRecord(folder.path(), "job").read() == JobProgress{.started_over = true});
}

}  // namespace brlabel::test
