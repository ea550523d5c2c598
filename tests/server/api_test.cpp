#include "core/base/file.hpp"
#include "server/common/limits.hpp"
#include "tests/server/server_rig.hpp"
#include "tests/support/artwork.hpp"
#include "tests/support/labels.hpp"
#include "tests/support/test.hpp"
#include "tests/support/usb_rig.hpp"

namespace brlabel::test {

static Bytes barcode_pdf(int pages = 1) {
  std::vector<Artwork> all;
  for (int page = 1; page <= pages; ++page) {
    all.emplace_back(Artwork{62, 28.9}).add_code128(concat("BR", page), 6, 8, 0.3, 12);
  }
  return pdf_of(all);
}

static std::string text_at(const Json& json, const char* pointer) {
  return json.at(Json::json_pointer(pointer));
}

TEST(the_server_and_the_utility_give_the_same_dots) {
  Workshop shop;
  const TempDir files;
  const std::string path = files.write("label.pdf", barcode_pdf());
  run_ok({built("cli/brlabel"), "print", "-p", shop.printer.uri(), "--rotation", "180", path});
  const HttpReply reply = shop.server.post("/api/print?wait=true&rotation=180&copies=2", barcode_pdf());
  EXPECT_EQ(reply.status, 200);
  EXPECT_EQ(text_at(reply.json(), "/message"), "2 labels printed.");
  shop.server.ended_job(shop.server.print_by_ipp(barcode_pdf(), "brlabel-rotation=180"));
  const std::vector<DecodedPage> labels = shop.printer.labels();
  EXPECT_EQ(labels.size(), 4);
  EXPECT_EQ(read_barcodes(labels[0].label), std::vector<std::string>{"BR1"});
  for (const DecodedPage& page : labels) EXPECT(page.label.black == labels[0].label.black);
}

TEST(the_preview_is_that_of_the_utility_and_prints_nothing) {
  Workshop shop;
  const TempDir files;
  run_ok({built("cli/brlabel"), "print", "-p", shop.printer.uri(), "--preview", files / "label.png",
          files.write("label.pdf", barcode_pdf(3))});
  EXPECT(shop.server.post("/api/preview?label=2", barcode_pdf(3)).body == read_text(files / "label-2.png"));
  const Json facts = shop.server.post("/api/preview?format=json&copies=5", barcode_pdf(3)).json();
  EXPECT_EQ(facts["labels"].get<int>(), 3);
  EXPECT_EQ(text_at(facts, "/shape"), "die-cut");
  EXPECT_NEAR(facts["length_mm"].get<double>(), 29, 0.2);
  const Json other = shop.server.post("/api/preview?format=json&media=62x100", barcode_pdf()).json();
  EXPECT_CONTAINS(other["warnings"].dump(), "change the roll");
  EXPECT(shop.printer.labels().empty());
}

TEST(text_with_a_code_is_printed_from_a_query_and_from_json) {
  Workshop shop;
  EXPECT_EQ(shop.server.post("/api/print?wait&text=Bin+7&qr=a%26b%3D%7Bn%7D").status, 200);
  EXPECT_EQ(
      shop.server.post_json("/api/print", Json{{"text", "Bin 8"}, {"barcode", "B-8"}, {"wait", true}}).status,
      200);
  EXPECT_EQ(read_barcodes(shop.printer.labels().at(0).label), std::vector<std::string>{"a&b={n}"});
  EXPECT_EQ(read_barcodes(shop.printer.labels().at(1).label), std::vector<std::string>{"B-8"});
}

TEST(a_query_takes_the_words_of_the_utility) {
  Workshop shop;
  const auto preview = [&](const std::string& query) {
    const HttpReply reply = shop.server.post("/api/preview?text=Bin+7&" + query);
    EXPECT_EQ(reply.status, 200);
    return reply.body;
  };
  EXPECT(preview("bold=yes") == preview("bold=true") && preview("bold=on") != preview("bold=off"));
  EXPECT(preview("mirror=yes") == preview("MirrorImage=True") && preview("mirror=yes") != preview(""));
  EXPECT(preview("page-size=29x90") == preview("media=29x90") && preview("page-size=29x90") != preview(""));
  EXPECT(preview("size=12pt") == preview("size=12") && preview("size=12") != preview(""));
  EXPECT(preview("barcode=7&no-caption") == preview("barcode=7&caption=false"));
}

TEST(status_tells_the_roll_and_the_fault) {
  Workshop shop;
  EXPECT_EQ(text_at(shop.server.status(), "/roll/name"), "62x29");
  EXPECT(shop.server.status()["ready"] == true);
  shop.open_cover();
  EXPECT(eventually([&] { return shop.server.status()["ready"] == false; }));
  EXPECT_EQ(text_at(shop.server.status(), "/problem/reason"), "cover-open");
}

TEST(each_wrong_request_gets_a_sentence_and_a_fitting_status) {
  Workshop shop;
  const std::string pdf(text_of(barcode_pdf()));
  const std::string json = "Content-Type: application/json";
  struct Case {
    HttpRequest request;
    int status;
    const char* words;
  };
  const std::vector<Case> cases{
      {{"/api/print"}, 405, "POST"},
      {{"/api/print", ""}, 422, "empty"},
      {{"/api/print", pdf.substr(0, 40)}, 422, "PDF"},
      {{.path = "/api/print", .body = "a long text", .bytes_withheld = 4}, 400, "broke off"},
      {{"/api/print?copies=0", pdf}, 400, "copies"},
      {{"/api/print?cut=sideways", pdf}, 400, "\"sideways\" for cut;"},
      {{"/api/print?text=A&size=99999999", ""}, 400, "for size; use 3.5 to 8500 pt"},
      {{"/api/print?text=A&bold=maybe", ""}, 400, "for bold;"},
      {{"/api/print?bold=yes", pdf}, 400, "for this kind of job"},
      {{"/api/print?cpoies=2", pdf}, 400, "cpoies"},
      {{"/api/print?copies=1&copies=2", pdf}, 400, "twice"},
      {{"/api/print?text=100%", ""}, 400, "%25"},
      {{"/api/print?text=%FF", ""}, 400, "UTF-8"},
      {{"/api/print?text=" + std::string(1100, 'x'), ""}, 414, "JSON"},
      {{"/api/print?printer=other", pdf}, 404, "other"},
      {{"/api/print", "{\"text\": [[1]]}", {json}}, 400, "JSON"},
      {{"/api/print", R"({"file": "%PDF"})", {json}}, 400, "Base64"},
      {{"/api/print", pdf, {"Content-Type: multipart/form-data; boundary=x"}}, 400, "cut short"},
      {{"/api/print", pdf, {"Content-Type: multipart/mixed; boundary=x"}}, 415, "form-data"},
      {{.path = "/api/print", .body = "a long text", .bytes_withheld = 11, .is_chunked = true},
       400,
       "broke off"},
      {{"/api/print?text=" + std::string(5000, 'x'), ""}, 414, "JSON"},
      {{"/api/nothing"}, 404, "/api/nothing"},
      {{"/api/print", std::string(server::largest_upload + 1, 'x')}, 413, "64 MB"},
      {{"/api/preview?label=2", pdf}, 422, "no label 2"},
      {{"/api/job?id=9"}, 404, "no job 9"},
      {{"/api/cancel", ""}, 400, "id="},
  };
  for (const Case& wrong : cases) {
    const Context context(wrong.request.path.substr(0, 40), wrong.status);
    const HttpReply reply = http(shop.server.port(), wrong.request);
    EXPECT_EQ(reply.status, wrong.status);
    EXPECT_CONTAINS(reply.error(), wrong.words);
  }
  EXPECT(shop.server.status()["jobs"].empty());
}

TEST(a_file_of_several_megabytes_prints) {
  Workshop shop;
  const Bytes large =
      pdf_of({Artwork{62, 28.9, {{{5, 5, 9, 9}}}}}, Producer::plain, std::string(5 << 20, ' '));
  EXPECT_EQ(shop.server.post("/api/print?wait", large).status, 200);
  EXPECT_EQ(shop.printer.labels().size(), 1);
}

TEST(another_site_cannot_print_or_look) {
  Workshop shop;
  const int port = shop.server.port();
  const Bytes raster = numbered_raster({1});
  const std::vector<HttpRequest> foreign{
      {.headers = {"Origin: http://example.org"}},
      {.headers = {"Origin: null"}},
      {.headers = {"Origin: http://127.0.0.1:1"}},
      {.headers = {concat("Origin: http://1.example.org:", port)}, .host = "1.example.org"}};
  for (HttpRequest request : foreign) {
    const Context context(request.headers[0]);
    EXPECT_EQ(IppMessage(IPP_OP_PRINT_JOB).send(port, raster, request).http_status(), 403);
    request.path = "/api/status";
    EXPECT_EQ(http(port, request).status, 403);
    request.path = "/api/print";
    request.body = text_of(raster);
    EXPECT_EQ(http(port, request).status, 403);
  }
  EXPECT(shop.server.status()["jobs"].empty());
  EXPECT_EQ(
      http(port,
           {"/api/print?wait", std::string(text_of(raster)), {concat("Origin: http://127.0.0.1:", port)}})
          .status,
      200);
  EXPECT_CONTAINS(shop.server.get("/").head, "X-Frame-Options: DENY");
}

TEST(the_pages_of_pappl_are_off_and_its_links_lead_to_ours) {
  const Workshop shop;
  for (const char* path :
       {"/config", "/addprinter", "/security", "/logs", "/QL-820NWB/config", "/QL-820NWB/delete"}) {
    EXPECT_EQ(shop.server.get(path).status, 404);
  }
  EXPECT_CONTAINS(shop.server.get("/QL-820NWB/").head, "/?printer=QL-820NWB");
}

TEST(it_listens_only_on_loopback_by_default) {
  const Workshop shop;
  const std::string port =
      hex(Bytes{byte_of(shop.server.port(), 1)}) + hex(Bytes{byte_of(shop.server.port())});
  const std::string sockets = read_text("/proc/net/tcp");
  EXPECT_CONTAINS(sockets, concat(" 0100007F:", port, " 00000000:0000 0A"));
  EXPECT(sockets.find(concat(" 00000000:", port, ' ')) == std::string::npos);
}

TEST(a_job_name_cannot_pose_as_a_line_of_the_log) {
  const Workshop shop;
  shop.server.print(numbered_raster({1}), "wait&name=%25s%25n%0Abrlabel-server:+forged");
  EXPECT_CONTAINS(shop.server.log(), "\"%s%n");
  EXPECT(shop.server.log().find("\nbrlabel-server: forged") == std::string::npos);
}

TEST(a_job_name_cannot_steer_the_terminal_that_shows_the_log) {
  const Workshop shop;
  shop.server.print(numbered_raster({1}), "wait&name=a%C2%9Bb%E2%80%AEc%E2%81%A6d%D7%90");
  shop.server.ended_job(shop.server.print_by_ipp(numbered_raster({2}),
                                                 "job-name=e\xC2\x9B"
                                                 "f\xE2\x80\xAE"
                                                 "g"));
  EXPECT_CONTAINS(shop.server.log(), "\"a b c d\xD7\x90\"");
  EXPECT_CONTAINS(shop.server.log(), "\"e f g\"");
}

TEST(a_job_sent_again_under_its_key_prints_once) {
  Workshop shop;
  const int first = shop.server.print(numbered_raster({1}), "wait&key=order-17");
  EXPECT_EQ(shop.server.print(numbered_raster({1}), "wait&key=order-17"), first);
  shop.server.print(numbered_raster({2}), "wait&key=order-18");
  EXPECT_EQ(shop.printer.numbers(), first_numbers(2));
}

TEST(each_printer_has_its_own_queue_and_defaults_yield_to_a_job) {
  NetworkRig second(printer_with("QL-820NWB", "62x29"));
  Workshop shop(printer_with("QL-820NWB", "62x29"), {"-p", second.uri(), "--option", "copies=2"});
  EXPECT_EQ(shop.server.status()["printers"].dump(), R"(["QL-820NWB","QL-820NWB-2"])");
  shop.open_cover();
  shop.server.print(numbered_raster({1}));
  shop.server.print(numbered_raster({2}), "wait&printer=QL-820NWB-2");
  shop.server.print(numbered_raster({3}), "wait&printer=QL-820NWB-2&copies=1");
  EXPECT_EQ(second.numbers(), std::vector{2, 2, 3});
  EXPECT(shop.printer.labels().empty());
}

TEST(with_no_arguments_it_serves_the_printer_on_usb) {
  UsbRig printer(printer_with("QL-800", "62x29"));
  const Server server({}, printer.environment());
  EXPECT_EQ(text_at(server.status(), "/model"), "QL-800");
  server.print(numbered_raster({1, 2}), "wait");
  EXPECT_EQ(printer.numbers(), first_numbers(2));
}

TEST(a_wrong_command_line_gets_one_sentence) {
  const Workshop shop;
  const TempDir files;
  const auto refusal = [&](std::vector<std::string> words, int exit_code) {
    words.insert(words.begin(), {built("server/brlabel-server"), "--state", files.path()});
    const Outcome outcome = run(words);
    EXPECT_EQ(outcome.exit_code, exit_code);
    EXPECT_EQ(split(trimmed(outcome.err), '\n').size(), 1);
    return outcome.err;
  };
  EXPECT_CONTAINS(refusal({"--prot", "1"}, 2), "--prot");
  EXPECT_CONTAINS(refusal({"--port", "70000"}, 2), "65535");
  EXPECT_CONTAINS(refusal({"--option", "cut=sideways"}, 2), "sideways");
  EXPECT_CONTAINS(refusal({"--hostname", "http://pi/"}, 2), "no host name");
  EXPECT_CONTAINS(refusal({"--token-file", files.write("token", "short\n")}, 2), "at least 16");
  EXPECT_CONTAINS(refusal({"--token-file", files / "absent"}, 2), "absent");
  EXPECT_CONTAINS(refusal({"--keep", "-1"}, 2), "hours");
  EXPECT_CONTAINS(refusal({"--port", concat(shop.server.port())}, 1), "Cannot listen");
  EXPECT_CONTAINS(refusal({"--state", shop.server.state_folder()}, 1), "Another brlabel-server");
}

}  // namespace brlabel::test
