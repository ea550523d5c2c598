#include <csignal>
#include <set>

#include "core/catalog/medium_names.hpp"
#include "tests/server/server_rig.hpp"
#include "tests/support/artwork.hpp"
#include "tests/support/cupsd.hpp"
#include "tests/support/labels.hpp"
#include "tests/support/raster_file.hpp"
#include "tests/support/test.hpp"

namespace brlabel::test {

static Bytes qr_pdf(double width, double height) {
  Artwork page{width, height};
  page.add_qr_code("parcel 17", 5, 5, 0.7);
  return pdf_of({page});
}

TEST(the_ready_media_and_the_state_reasons_follow_the_printer) {
  Workshop shop;
  shop.server.await_ipp("media-ready", "om_62x29mm_62x29mm");
  shop.load("62");
  shop.server.await_ipp("media-ready", "om_62mm_62x137mm");
  shop.server.await_ipp("media-default", "om_62mm_62x137mm");
  shop.load("none");
  shop.server.await_ipp("printer-state-reasons", "media-empty");
  shop.server.await_ipp("media-ready", "");
}

TEST(a_job_for_another_roll_waits_and_says_why) {
  Workshop shop;
  const int id =
      shop.server.print_by_ipp(qr_pdf(29, 90), "media-col={media-size={x-dimension=2893 y-dimension=8996}}");
  shop.server.await_ipp("printer-state-reasons", "media-needed");
  EXPECT_CONTAINS(shop.server.job(id)["message"].dump(), "29 x 90 mm labels");
  shop.load("29x90");
  shop.server.await_ipp("job-state", "completed", id);
  shop.server.await_ipp("job-impressions-completed", "1", id);
  shop.server.await_ipp("printer-state-reasons", "none");
  EXPECT_EQ(shop.printer.labels().at(0).label.medium.name, "29x90");
}

TEST(sheets_go_on_the_loaded_roll_and_a_custom_size_is_exact) {
  Workshop shop(printer_with("QL-820NWB", "62"));
  shop.server.print_by_ipp(qr_pdf(210, 297), "media=iso_a4_210x297mm");
  shop.server.print_by_ipp(qr_pdf(101.6, 152.4), "media=na_index-4x6_4x6in");
  shop.server.ended_job(
      shop.server.print_by_ipp(qr_pdf(62, 40), "media-col={media-size={x-dimension=6200 y-dimension=4000}}"));
  const std::vector<DecodedPage> labels = shop.printer.labels();
  EXPECT_EQ(labels.size(), 3);
  for (const DecodedPage& page : labels) {
    EXPECT_EQ(read_barcodes(page.label), std::vector<std::string>{"parcel 17"});
  }
  EXPECT_NEAR(labels[2].label.black.height() + 2 * labels[2].feed, (40_mm).dots(300), 1);
}

TEST(text_without_a_type_prints_with_its_copies) {
  Workshop shop;
  const int id = shop.server.print_by_ipp(bytes_of("Bin 7\n"), "copies=3");
  shop.server.await_ipp("job-state", "completed", id);
  EXPECT_EQ(shop.printer.labels().size(), 3);
}

TEST(a_wrong_value_of_our_own_option_aborts_the_job_with_its_sentence) {
  Workshop shop;
  const int id = shop.server.print_by_ipp(qr_pdf(62, 29), "brlabel-cut-every=999");
  shop.server.await_ipp("job-state", "aborted", id);
  EXPECT_CONTAINS(
      IppMessage(IPP_OP_GET_JOB_ATTRIBUTES).for_job(id).send(shop.server.port())["job-state-message"], "999");
  EXPECT(shop.printer.labels().empty());
}

TEST(pwg_and_apple_raster_give_the_dots_that_the_utility_gives) {
  for (const cups_mode_t mode : {CUPS_RASTER_WRITE_PWG, CUPS_RASTER_WRITE_APPLE}) {
    Workshop shop;
    const TempDir files;
    const Bytes raster = numbered_raster({1, 2}, mode);
    run_ok({built("cli/brlabel"), "print", "-p", shop.printer.uri(), files.write("raster", raster)});
    shop.server.await_ipp("job-state", "completed", shop.server.print_by_ipp(raster));
    const std::vector<DecodedPage> labels = shop.printer.labels();
    EXPECT_EQ(labels.size(), 4);
    for (const int page : {0, 1}) EXPECT(labels[page].label.black == labels[page + 2].label.black);
  }
}

TEST(a_truncated_raster_prints_none_of_its_pages) {
  Workshop shop;
  for (const cups_mode_t mode : {CUPS_RASTER_WRITE_PWG, CUPS_RASTER_WRITE_COMPRESSED}) {
    Bytes raster = numbered_raster({1, 2}, mode);
    raster.resize(raster.size() - 300);
    const int id = shop.server.print_by_ipp(raster);
    shop.server.await_ipp("job-state", "aborted", id);
    EXPECT_CONTAINS(shop.server.job(id)["message"].dump(), "print the document again");
    EXPECT_EQ(shop.server.post("/api/print", raster).status, 422);
  }
  EXPECT(shop.printer.labels().empty());
}

TEST(a_streamed_raster_of_one_bit_prints_dot_for_dot) {
  Workshop shop;
  const Label label = numbered_label(medium_named(model_named("QL-820NWB"), "62x29"), 1);
  const Bytes raster = raster_file({RasterPage::of(label)}, CUPS_RASTER_WRITE_PWG);
  shop.server.await_ipp("job-state", "completed",
                        shop.server.print_by_ipp(raster, "document-format=image/pwg-raster"));
  const TempDir files;
  run_ok({built("cli/brlabel"), "print", "-p", shop.printer.uri(), files.write("raster", raster)});
  EXPECT(shop.printer.labels().at(0).label.black == shop.printer.labels().at(1).label.black);
  EXPECT(!shop.printer.labels()[0].label.is_blank());
}

TEST(a_raster_is_answered_while_the_cover_is_open_and_prints_once_after_a_kill) {
  Workshop shop;
  shop.open_cover();
  shop.server.print_by_ipp(numbered_raster({1}, CUPS_RASTER_WRITE_PWG));
  const int last =
      shop.server.print_by_ipp(numbered_raster({2}, CUPS_RASTER_WRITE_APPLE), "document-format=image/urf");
  shop.server.end_by(SIGKILL);
  shop.close_cover();
  shop.server.start();
  EXPECT(shop.server.ended_job(last)["state"] == "completed");
  EXPECT_EQ(shop.printer.labels().size(), 2);
}

TEST(an_ipp_upload_that_breaks_off_leaves_no_job_to_print_or_to_wait) {
  Workshop shop;
  const int port = shop.server.port();
  const Bytes text(200, 'x');
  for (const HttpRequest& cut :
       {HttpRequest{.bytes_withheld = 50}, HttpRequest{.bytes_withheld = 65, .is_chunked = true}}) {
    EXPECT_CONTAINS(IppMessage(IPP_OP_PRINT_JOB).send(port, text, cut)["status-message"], "broke off");
  }
  EXPECT(shop.server.status()["jobs"].empty());
  const int id = std::stoi(IppMessage(IPP_OP_CREATE_JOB).send(port)["job-id"]);
  IppMessage(IPP_OP_SEND_DOCUMENT).for_job(id).send(port, text, {.bytes_withheld = 50});
  EXPECT_CONTAINS(shop.server.job(id)["message"].dump(), "broke off");
  EXPECT(shop.server.job(id)["state"] == "failed");
  EXPECT(shop.printer.labels().empty());
}

TEST(a_compressed_document_prints) {
  Workshop shop;
  const TempDir files;
  const std::string packed =
      run_ok({"gzip", "-c", files.write("raster", numbered_raster({1}, CUPS_RASTER_WRITE_PWG))});
  IppMessage request(IPP_OP_PRINT_JOB);
  ippAddString(request.get(), IPP_TAG_OPERATION, IPP_TAG_KEYWORD, "compression", nullptr, "gzip");
  EXPECT(shop.server.ended_job(std::stoi(
             request.send(shop.server.port(), bytes_of(packed))["job-id"]))["state"] == "completed");
  EXPECT_EQ(shop.printer.labels().size(), 1);
}

TEST(the_commands_of_cups_take_the_server_for_one_of_theirs) {
  Workshop shop;
  const TempDir files;
  const std::string path = files.write("label.pdf", qr_pdf(62, 29));
  const auto cups = [&](const char* program, std::vector<std::string> words) {
    words.insert(words.begin(), {program, "-h", shop.server.address()});
    return run_ok(words, {.environment = {"LC_ALL=C"}});
  };
  cups("/usr/sbin/cupsdisable", {"QL-820NWB"});
  EXPECT(shop.server.status()["ready"] == false);
  EXPECT(shop.server.status()["problem"]["reason"] == "paused");
  EXPECT_CONTAINS(cups("lp", {"-d", "QL-820NWB", path}), "QL-820NWB-1");
  cups("lp", {"-d", "QL-820NWB", "-n", "2", path});
  EXPECT_CONTAINS(cups("lpstat", {"-t"}), "QL-820NWB-2");
  cups("cancel", {"QL-820NWB-1"});
  EXPECT(shop.server.ended_job(1)["state"] == "cancelled");
  cups("/usr/sbin/cupsenable", {"QL-820NWB"});
  shop.server.ended_job(2);
  EXPECT(shop.server.status()["ready"] == true);
  EXPECT_EQ(shop.codes(), std::vector<std::string>{"parcel 17", "parcel 17"});
}

TEST(every_model_is_described_with_its_roll) {
  std::set<std::string> kinds;
  for (const Model& model : all_models()) {
    const Medium roll = media_for(model).back();
    if (!kinds.insert(concat(model.head.pins, ' ', model.head.dpi, roll.name)).second) continue;
    const Context context(model.name);
    Workshop shop(printer_with(model.name, roll.name));
    const IppMessage answer = IppMessage(IPP_OP_GET_PRINTER_ATTRIBUTES).send(shop.server.port());
    EXPECT_EQ(answer["printer-resolution-supported"], concat(model.head.dpi, "dpi"));
    EXPECT_CONTAINS(answer["media-supported"], "iso_a4_210x297mm");
    EXPECT_CONTAINS(answer["media-supported"], lower_case(page_size_name(roll)));
    const std::string query = "wait&media=" + roll.name;
    shop.server.print(pdf_of({Artwork{20, 20, {{{5, 5, 9, 9}}}}}), query);
    EXPECT_EQ(shop.printer.labels().size(), 1);
  }
}

// `command` is lpadmin's, with the manual's address.
static void add_driverless_queue(const Cupsd& cupsd, const std::string& command, const std::string& address) {
  run_ok({"install", std::string(trimmed(run_ok({"cups-config", "--serverbin"}))) + "/backend/ipp",
          cupsd.backend_path("ipp")});
  run_ok(split("/usr/sbin/" + with_replaced(command, "localhost:8631", address), ' '), cupsd.client());
  EXPECT(eventually([&] { return error_of([&] { cupsd.ppd_of("labels"); }) == "no error"; }));
}

TEST(the_manuals_queue_prints_a_wide_label_the_right_way_round_and_can_give_the_token) {
  const TempDir files;
  const std::string token = "0123456789abcdef";
  Workshop shop(printer_with("QL-820NWB", "62"), {"--token-file", files.write("token", token)});
  const Cupsd cupsd;
  add_driverless_queue(cupsd, manual_example("server.md", "lpadmin")[0],
                       concat("anyone:", token, '@', shop.server.address()));
  const std::string path = in_source("samples/label.pdf");
  run_ok({built("cli/brlabel"), "print", "-p", shop.printer.uri(), path});
  EXPECT(cupsd.wait_for(cupsd.submit("labels", {path})));
  const std::vector<DecodedPage> labels = shop.printer.labels();
  EXPECT_EQ(labels.size(), 2);
  const Rect direct = *ink_extent(labels[0].label);
  const Rect queued = *ink_extent(labels[1].label);
  EXPECT_NEAR(queued.width, direct.width, 2);
  EXPECT_NEAR(queued.height, direct.height, 2);
  EXPECT_EQ(shop.codes()[1], shop.codes()[0]);
}

TEST(a_driverless_queue_prints_the_right_label) {
  Workshop shop;
  const Cupsd cupsd;
  const TempDir files;
  add_driverless_queue(cupsd, "lpadmin -p labels -m everywhere -E -v ipp://localhost:8631/ipp/print",
                       shop.server.address());
  const std::string path = files.write("label.pdf", qr_pdf(62, 29));
  run_ok({built("cli/brlabel"), "print", "-p", shop.printer.uri(), path});
  EXPECT(cupsd.wait_for(cupsd.submit("labels", {"-n", "2", path})));
  const std::vector<DecodedPage> labels = shop.printer.labels();
  EXPECT_EQ(labels.size(), 3);
  const Rect direct = *ink_extent(labels[0].label);
  for (const DecodedPage& page : labels) {
    EXPECT_EQ(read_barcodes(page.label), std::vector<std::string>{"parcel 17"});
    EXPECT_NEAR(ink_extent(page.label)->width, direct.width, 1);
    EXPECT_NEAR(ink_extent(page.label)->left, direct.left, 2);
    EXPECT_NEAR(ink_extent(page.label)->top, direct.top, 2);
  }
}

}  // namespace brlabel::test
