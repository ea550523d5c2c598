#include <csignal>
#include <filesystem>

#include "core/transport/address.hpp"
#include "server/common/limits.hpp"
#include "tests/server/server_rig.hpp"
#include "tests/support/labels.hpp"
#include "tests/support/test.hpp"

namespace brlabel::test {

static std::string state_of(const Json& job) { return job.at("state"); }

TEST(jobs_print_and_end_in_the_order_they_came) {
  Workshop shop;
  shop.open_cover();
  for (const int number : first_numbers(6)) {
    const Bytes raster = numbered_raster({number});
    EXPECT_EQ(number % 3 == 0 ? shop.server.print(raster) : shop.server.print_by_ipp(raster), number);
  }
  shop.server.await_ipp("printer-state-reasons", "cover-open");
  shop.server.await_ipp("job-state", "processing", 1);
  shop.server.await_ipp("job-state-reasons", "job-queued", 6);
  shop.close_cover();
  for (const int id : first_numbers(6)) shop.server.await_ipp("job-state", "completed", id);
  EXPECT_EQ(shop.printer.numbers(), first_numbers(6));
}

TEST(a_job_can_be_cancelled_by_either_interface) {
  Workshop shop;
  shop.open_cover();
  for (const int number : first_numbers(5)) shop.server.print_by_ipp(numbered_raster({number}));
  shop.server.await_ipp("printer-state-reasons", "cover-open");
  for (const int id : {3, 1}) EXPECT_EQ(shop.server.post(concat("/api/cancel?id=", id)).status, 200);
  for (const int id : {4, 2}) IppMessage(IPP_OP_CANCEL_JOB).for_job(id).send(shop.server.port());
  for (const int id : first_numbers(4)) {
    shop.server.await_ipp("job-state", "canceled", id);
    EXPECT_EQ(state_of(shop.server.ended_job(id)), "cancelled");
  }
  shop.close_cover();
  shop.server.ended_job(5);
  EXPECT_EQ(shop.printer.numbers(), std::vector{5});
  EXPECT_EQ(shop.server.post("/api/cancel?id=5").status, 409);
}

TEST(a_held_job_stays_held_through_a_kill_and_lets_others_pass) {
  Workshop shop;
  const int held = shop.server.print_by_ipp(numbered_raster({2}), "job-hold-until=indefinite");
  shop.server.print(numbered_raster({1}), "wait");
  shop.server.end_by(SIGKILL);
  shop.server.start();
  EXPECT(shop.server.job(held)["held"] == true);
  IppMessage(IPP_OP_RELEASE_JOB).for_job(held).send(shop.server.port());
  shop.server.await_ipp("job-state", "completed", held);
  EXPECT_EQ(shop.printer.numbers(), first_numbers(2));
}

TEST(a_reader_that_dies_costs_only_its_job) {
  Workshop shop;
  shop.open_cover();
  const int id = shop.server.print_by_ipp(numbered_raster({1}));
  shop.server.await_ipp("printer-state-reasons", "cover-open");
  EXPECT(
      eventually([&] { return shop.server.job(id)["message"].dump().find("cover") != std::string::npos; }));
  kill(shop.server.workers().at(0), SIGKILL);
  shop.close_cover();
  shop.server.await_ipp("job-state", "aborted", id);
  EXPECT_CONTAINS(shop.server.job(id)["message"].dump(), "crash");
  shop.server.print(numbered_raster({2}), "wait");
  EXPECT_EQ(shop.printer.numbers(), std::vector{2});
}

TEST(waiting_jobs_go_on_after_a_kill_and_no_number_is_used_again) {
  Workshop shop;
  shop.open_cover();
  shop.server.print_by_ipp(numbered_raster({1}));
  shop.server.print(numbered_raster({2}));
  shop.server.print_by_ipp(numbered_raster({3}));
  const int never_sent = std::stoi(IppMessage(IPP_OP_CREATE_JOB).send(shop.server.port())["job-id"]);
  shop.server.end_by(SIGKILL);
  shop.close_cover();
  shop.server.start();
  shop.server.await_ipp("job-state", "completed", 3);
  EXPECT_EQ(shop.printer.numbers(), first_numbers(3));
  EXPECT_CONTAINS(shop.server.ended_job(never_sent)["message"].dump(), "send it again");
  EXPECT_EQ(shop.server.print(numbered_raster({4})), never_sent + 1);
}

TEST(a_job_that_a_stop_interrupts_goes_on_where_it_was) {
  PrinterSetup setup = printer_with("QL-820NWB", "62x29");
  setup.label_time = Duration(100);
  setup.buffer_size = 4096;
  Workshop shop(setup);
  const int id = shop.server.print(numbered_raster(first_numbers(20)));
  EXPECT(eventually([&] { return !shop.printer.labels().empty(); }));
  EXPECT_EQ(shop.server.end_by(SIGTERM), 0);
  shop.server.start();
  EXPECT_EQ(state_of(shop.server.ended_job(id)), "completed");
  EXPECT_EQ(shop.printer.numbers(), first_numbers(20));
}

TEST(an_ipp_upload_past_the_limit_is_turned_away) {
  const Workshop shop;
  const IppMessage answer =
      IppMessage(IPP_OP_PRINT_JOB).send(shop.server.port(), Bytes(server::largest_upload + 1, 'x'));
  EXPECT_EQ(answer.status(), IPP_STATUS_ERROR_REQUEST_ENTITY);
  EXPECT_CONTAINS(answer["status-message"], "64 MB");
  EXPECT(shop.server.status()["jobs"].empty());
}

// The samples are frozen: a later server must go on reading them.
static void put_state_in_place(Workshop& shop, const std::string& sample) {
  shop.server.end_by(SIGTERM);
  const std::string folder = shop.server.state_folder();
  std::filesystem::copy(
      in_source("tests/server/" + sample), folder,
      std::filesystem::copy_options::recursive | std::filesystem::copy_options::overwrite_existing);
  write_file(folder + "/printers.json",
             bytes_of(with_replaced(read_text(folder + "/printers.json"), "brlabel://printer.example",
                                    device_uri(parse_address(shop.printer.uri())))));
}

TEST(state_of_format_2_is_taken_up) {
  Workshop shop;
  put_state_in_place(shop, "state-2");
  shop.server.start();
  EXPECT_EQ(shop.server.ended_job(2)["printed"].get<int>(), 2);
  shop.server.print({}, "wait&saved=Bin&field.Code=B-9");
  EXPECT_EQ(shop.codes(), std::vector<std::string>{"A-2", "A-3", "B-9"});
}

TEST(state_of_format_1_is_taken_up) {
  Workshop shop;
  put_state_in_place(shop, "state-1");
  const std::string folder = shop.server.state_folder();
  write_file(folder + "/jobs/Shelf/9.json", bytes_of("{\"format\": 1, \"id"));
  shop.server.start();
  EXPECT_EQ(shop.server.status()["printer"].get<std::string>(), "Shelf");
  EXPECT_EQ(shop.server.job(7)["name"].get<std::string>(), "Earlier");
  EXPECT_EQ(shop.server.ended_job(8)["printed"].get<int>(), 2);
  EXPECT_EQ(shop.server.post("/api/reprint?id=7").status, 410);
  EXPECT_CONTAINS(shop.server.job(9)["message"].dump(), "damaged");
  EXPECT_EQ(shop.server.print(bytes_of("Bin 8"), "key=order-8"), 8);
  EXPECT_EQ(shop.printer.labels().size(), 2);

  shop.server.end_by(SIGTERM);
  write_file(folder + "/jobs/Shelf/9.json", bytes_of("{\"format\": 3}"));
  EXPECT_CONTAINS(
      run({built("server/brlabel-server"), "--state", folder, "--port", "0", "-p", shop.printer.uri()}).err,
      "a later brlabel-server");
}

TEST(a_job_whose_progress_was_lost_with_the_server_is_not_printed_again) {
  for (const bool leaves_a_file : {false, true}) {
    PrinterSetup setup = printer_with("QL-820NWB", "62x29");
    setup.label_time = Duration(500);
    Workshop shop(setup);
    const int id = shop.server.print(numbered_raster(first_numbers(8)));
    EXPECT(eventually([&] { return shop.printer.labels().size() >= 3; }));
    shop.server.end_by(SIGKILL);
    for (const auto& entry :
         std::filesystem::directory_iterator(shop.server.state_folder() + "/jobs/QL-820NWB")) {
      if (entry.path().extension() != ".progress") continue;
      leaves_a_file ? std::filesystem::resize_file(entry, 0)
                    : static_cast<void>(std::filesystem::remove(entry));
    }
    shop.server.start();
    const Json job = shop.server.ended_job(id);
    EXPECT(job["state"] == "failed");
    EXPECT_CONTAINS(job["message"].dump(), "was lost, so it is not sent again");
    const std::vector<int> printed = shop.printer.numbers();
    EXPECT_EQ(printed, first_numbers(static_cast<int>(printed.size())));
  }
}

}  // namespace brlabel::test
