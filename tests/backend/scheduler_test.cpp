#include <csignal>
#include <filesystem>

#include "tests/support/labels.hpp"
#include "tests/support/network_rig.hpp"
#include "tests/support/test.hpp"
#include "tests/support/usb_rig.hpp"

// What a real cupsd does to a job that is under way.
namespace brlabel::test {

using namespace std::chrono_literals;

namespace {

PrinterSetup roll_ends_at(std::uint32_t label) {
  PrinterSetup setup = printer_with("QL-820NWB", "62");
  setup.label_time = 10ms;
  setup.mishaps.emplace(label, Mishap::roll_end);
  return setup;
}

class LabelQueue {
 public:
  LabelQueue(const PrinterSetup& setup, bool on_usb) {
    if (on_usb) {
      usb_.emplace(setup).install_backend(cupsd, "brlabel", built("backend/brlabel"));
    } else {
      network_.emplace(setup);
    }
    cupsd.add_queue("labels", on_usb ? "brlabel://usb/QL-820NWB" : network_->uri(), built_ppd("QL-820NWB"));
  }

  Bench& printer() { return usb_ ? static_cast<Bench&>(*usb_) : *network_; }
  void mend() {
    printer().with_printer([](VirtualPrinter& device) { device.mend(); });
  }
  void command(const std::vector<std::string>& words) const { run_ok(words, cupsd.client()); }

  std::string submit_batch(int count) {
    const PrinterSetup setup = printer_with("QL-820NWB", "62");
    return cupsd.submit("labels",
                        {"-o", "raw", files.write("job", numbered_job(*setup.model, *setup.roll, count))});
  }

  bool shows(std::string_view text) const {
    return eventually([&] { return cupsd.lpstat({"-l", "-p"}).find(text) != std::string::npos; });
  }

  // Whether the job has been started that often, and now waits for a roll.
  bool waits_in_run(int run) const {
    return eventually([&] {
      const std::string log = cupsd.error_log();
      std::size_t at = 0;
      for (int i = 0; i < run && at != std::string::npos; ++i) at = log.find("Started backend", at + 1);
      return log.find("+media-empty", at) != std::string::npos;
    });
  }

  void expect_whole(const std::string& job, int count) {
    EXPECT(cupsd.wait_for(job));
    EXPECT_EQ(printer().numbers(), first_numbers(count));
    EXPECT(eventually([&] { return cupsd.page_log().ends_with(concat(" total ", count, '\n')); }));
    EXPECT_CONTAINS(cupsd.error_log(), concat(count, " labels printed."));
    for (const auto& file : std::filesystem::directory_iterator(cupsd.cache_folder() + "/brlabel")) {
      EXPECT(file.path().extension() != ".progress");
    }
  }

 private:
  std::optional<UsbRig> usb_;
  std::optional<NetworkRig> network_;

 public:
  TempDir files;
  Cupsd cupsd;
};

void expect_batch_goes_on(bool on_usb, int count) {
  LabelQueue queue(roll_ends_at(4), on_usb);
  const std::string job = queue.submit_batch(count);
  EXPECT(queue.waits_in_run(1));
  queue.command({"/usr/sbin/cupsdisable", "labels"});
  queue.command({"/usr/sbin/cupsenable", "labels"});
  EXPECT(queue.waits_in_run(2));
  // A scheduler that is stopped kills its backends; one that is killed leaves them running.
  queue.cupsd.restart(SIGTERM);
  EXPECT(queue.waits_in_run(3));
  queue.cupsd.restart(SIGKILL);
  EXPECT(queue.waits_in_run(4));
  queue.mend();
  queue.expect_whole(job, count);

  queue.command({"lp", "-i", job, "-H", "restart"});
  EXPECT(eventually([&] { return std::ssize(queue.printer().labels()) == 2 * count; }));
}

}  // namespace

TEST(over_usb_a_waiting_batch_goes_on_after_a_pause_a_restart_and_a_kill) { expect_batch_goes_on(true, 8); }
// More than the printer and its socket hold.
TEST(over_tcp_a_waiting_batch_goes_on_after_a_pause_a_restart_and_a_kill) { expect_batch_goes_on(false, 90); }

TEST(a_batch_that_is_killed_as_it_prints_names_any_label_that_is_not_out_once) {
  PrinterSetup setup = printer_with("QL-820NWB", "62");
  setup.label_time = 200ms;
  LabelQueue queue(setup, true);
  const std::string job = queue.submit_batch(15);
  EXPECT(eventually([&] { return queue.printer().labels().size() >= 3; }));
  queue.cupsd.restart(SIGTERM);
  EXPECT(queue.cupsd.wait_for(job));
  const std::vector<int> out = queue.printer().numbers();
  EXPECT(out.size() >= 14 && std::adjacent_find(out.begin(), out.end(), std::greater_equal()) == out.end());
  if (out.size() < 15) EXPECT_CONTAINS(queue.cupsd.error_log(), "may not have come out");
}

TEST(a_cancelled_job_that_is_printed_again_prints_whole) {
  LabelQueue queue(roll_ends_at(3), true);
  const std::string job = queue.submit_batch(4);
  EXPECT(queue.shows("media-empty"));
  queue.command({"cancel", job});
  EXPECT(queue.shows("is idle"));
  queue.mend();
  queue.command({"lp", "-i", job, "-H", "restart"});
  EXPECT(queue.cupsd.wait_for(job));
  EXPECT_EQ(queue.printer().numbers(), std::vector{1, 2, 1, 2, 3, 4});
}

static void expect_files_outlast_the_roll(bool on_usb, int files) {
  LabelQueue queue(roll_ends_at(2), on_usb);
  const std::string job = queue.cupsd.submit("labels", std::vector(files, in_source("samples/label.pdf")));
  EXPECT(queue.shows("media-empty"));
  // Long enough for the filters of the next files to ask.
  std::this_thread::sleep_for(2s);
  queue.mend();
  EXPECT(queue.cupsd.wait_for(job));
  EXPECT_EQ(queue.printer().labels().size(), files);
}

TEST(over_usb_a_job_of_several_files_outlasts_its_roll) { expect_files_outlast_the_roll(true, 4); }
TEST(over_tcp_a_job_of_several_files_outlasts_its_roll) { expect_files_outlast_the_roll(false, 12); }

TEST(a_printer_that_dozes_prints_a_job_that_names_no_roll) {
  PrinterSetup setup = printer_with("QL-820NWB", "29x90");
  setup.oddities.dozes_for = 4s;
  LabelQueue queue(setup, false);
  queue.cupsd.submit("labels", {in_source("samples/label.pdf")});
  EXPECT(eventually([&] { return queue.printer().labels().size() == 1; }));
}

TEST(report_status_tells_a_printer_that_is_off_from_one_that_is_ready) {
  LabelQueue queue(printer_with("QL-820NWB", "62"), false);
  const auto report = [&] {
    EXPECT(queue.cupsd.wait_for(
        queue.cupsd.submit("labels", {queue.files.write("ask", "#CUPS-COMMAND\nReportStatus\n")})));
    return queue.cupsd.lpstat({"-l", "-p"});
  };
  queue.printer().with_printer([](VirtualPrinter& device) { device.unplug(); });
  const std::string off = report();
  EXPECT_CONTAINS(off, "Alerts: offline");
  EXPECT_CONTAINS(off, "The printer cannot be reached");
  queue.mend();
  const std::string ready = report();
  EXPECT_CONTAINS(ready, "Alerts: none");
  EXPECT(ready.find("cannot be reached") == std::string::npos);
}

}  // namespace brlabel::test
