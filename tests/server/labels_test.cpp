#include <sys/resource.h>

#include <csignal>
#include <filesystem>

#include "server/common/base64.hpp"
#include "server/common/limits.hpp"
#include "tests/server/server_rig.hpp"
#include "tests/support/artwork.hpp"
#include "tests/support/labels.hpp"
#include "tests/support/test.hpp"

namespace brlabel::test {

using Codes = std::vector<std::string>;

static Json preview_facts(const Server& server, const std::string& query, ByteView file = {}) {
  const HttpReply reply = server.post("/api/preview?format=json&" + query, file);
  if (reply.status != 200) throw Error(query, ": ", reply.body);
  return reply.json();
}

static bool keeps_text(const Server& server, std::string_view text) {
  return any_of(std::vector<std::filesystem::path>(
                    std::filesystem::recursive_directory_iterator(server.state_folder()), {}),
                [&](const std::filesystem::path& path) {
                  std::string content;
                  error_of([&] { content = read_text(path); });
                  return has_text(content, text);
                });
}

TEST(a_preview_counts_the_labels_of_every_sheet) {
  Workshop shop;
  EXPECT_EQ(preview_facts(shop.server, "", sheets_pdf(5, 1))["labels"].get<int>(), 5);
  const Bytes sheets = sheets_pdf(2, 24);
  const Json last = preview_facts(shop.server, "label=48&copies=2", sheets);
  EXPECT(last["labels"] == 48 && last["total"] == 96);
  EXPECT_EQ(shop.server.post("/api/preview?label=49", sheets).status, 422);
  EXPECT_EQ(preview_facts(shop.server, "", numbered_raster({1, 2, 3}))["labels"].get<int>(), 3);
  const Artwork inked{62, 29, {{{5, 5, 9, 9}}}};
  EXPECT_EQ(preview_facts(shop.server, "skip-blank", pdf_of({inked, {62, 29}, inked}))["labels"].get<int>(),
            2);

  const Json page = shop.server.post("/api/page?page=2", sheets).json();
  EXPECT(page["pages"] == 2 && page["found"].size() == 24);
  EXPECT_NEAR(page["width_mm"].get<double>(), 210, 0.2);
  EXPECT_NEAR(page["found"][4]["left"].get<double>(), 84, 1);
  EXPECT_NEAR(page["found"][4]["top"].get<double>(), 52, 1);
  EXPECT_CONTAINS(last["warnings"].dump(), "split=Off");
  const std::string for_page =
      preview_facts(shop.server, "words=page&tally=false", sheets)["warnings"].dump();
  EXPECT_CONTAINS(for_page, "“One label”");
  EXPECT(!has_text(for_page, '='));
}

TEST(a_preview_says_how_to_turn_it_to_read) {
  const Workshop shop(printer_with("QL-820NWB", "29x90"));
  EXPECT(preview_facts(shop.server, "text=Long+enough")["turn"] == 270);
  EXPECT(preview_facts(shop.server, "text=A&direction=across")["turn"] == 0);
  EXPECT(preview_facts(shop.server, "text=Long+enough&media=62")["turn"] == 0);
  EXPECT(preview_facts(shop.server, "", pdf_of({Artwork{90, 29, {{{5, 5, 9, 9}}}}}))["turn"] == 270);
  EXPECT(preview_facts(shop.server, "", pdf_of({Artwork{29, 90, {{{5, 5, 9, 9}}}}}))["turn"] == 0);
}

TEST(with_the_printer_off_a_preview_is_on_its_last_roll_even_after_a_restart) {
  auto printer = std::make_unique<NetworkRig>(printer_with("QL-820NWB", "29x90"));
  Server server({"-p", printer->uri()});
  EXPECT(eventually([&] { return preview_facts(server, "text=A")["for_roll"] == "29x90"; }));
  server.end_by(SIGTERM);
  printer.reset();
  server.start();
  const Json facts = preview_facts(server, "text=A");
  EXPECT(facts["roll"] == "29 x 90 mm labels" && facts["for_roll"] == "29x90");
  EXPECT_CONTAINS(facts["warnings"].dump(), "its last");
}

TEST(a_job_prints_while_previews_take_all_their_places) {
  Workshop shop;
  const std::string request = concat("http://", shop.server.address(), "/api/preview?format=json");
  const TempDir files;
  // Many minutes of work each.
  const std::string path = files.write("sheets.pdf", sheets_pdf(3000, 1));
  std::vector<std::unique_ptr<Process>> previews;
  previews.reserve(server::most_previews_at_once + 1);
  for (int count = 0; count <= server::most_previews_at_once; ++count) {
    previews.push_back(std::make_unique<Process>(
        Codes{"curl", "-s", "--noproxy", "*", "--data-binary", "@" + path, request}));
  }
  const auto is_behind = [&](int pid) {
    constexpr int nicest = 19;
    return getpriority(PRIO_PROCESS, pid) >=
           std::min(getpriority(PRIO_PROCESS, shop.server.pid()) + 1, nicest);
  };
  EXPECT(eventually(
      [&] { return count_if(shop.server.workers(), is_behind) == server::most_previews_at_once; }));
  const std::vector<int> busy = shop.server.workers();
  shop.server.print({}, "wait&qr=urgent");
  EXPECT_EQ(shop.codes(), Codes{"urgent"});
  EXPECT(eventually([&] { return shop.server.workers() == busy; }));
  previews.clear();
  EXPECT(eventually([&] { return shop.server.workers().empty(); }));
}

TEST(counters_fields_and_tables_make_runs) {
  Workshop shop;
  const std::string table = "Code;Stock\nT-1;2\nT-2;0\nT-3;1\n";
  shop.server.print({}, "wait&qr=N-{n}&count=2&start=008&step=2");
  EXPECT_EQ(shop.server
                .post_json("/api/print?wait", {{"qr", "{Code}/{Shop}"},
                                               {"field.Shop", "{x}"},
                                               {"copies-from", "Stock"},
                                               {"table", server::base64_of(bytes_of(table))}})
                .status,
            200);
  EXPECT_EQ(
      shop.server
          .post_form("/api/print?wait", {{"qr", "{Code}"}, {"rows", "3"}, {"table", table, "stock.csv"}})
          .status,
      200);
  shop.server.print({}, "wait&barcode={Code}&field.code=qr:7");
  shop.server.print({}, "wait&qr=first&qr=second");
  shop.server.post_json("/api/print?wait", {{"qr", {"third", "fourth"}}});
  EXPECT_EQ(shop.codes(), Codes{"N-008", "N-010", "T-1/{x}", "T-1/{x}", "T-3/{x}", "T-2", "qr:7",
                                "first second", "fourth third"});

  const Json columns = shop.server.post_form("/api/fields", {{"table", table, "stock.csv"}}).json();
  EXPECT(columns["columns"] == Json{"Code", "Stock"} && columns["rows"] == 3);
  const std::string layout = read_text(in_source("samples/price.lbx"));
  const std::string stock = read_text(in_source("samples/stock.csv"));
  const Json filled =
      shop.server
          .post_form("/api/preview?format=json", {{"file", layout, "a.lbx"}, {"table", stock, "a.csv"}})
          .json();
  EXPECT_EQ(filled["labels"].get<int>(), std::count(stock.begin(), stock.end(), '\n') - 1);

  const std::vector<std::pair<std::vector<FormPart>, const char*>> wrong{
      {{{"text", "{Name}"}, {"count", "2"}}, "field.Name"},
      {{{"text", "{Name}"}, {"field.Name", "A"}, {"field.Nmae", "B"}}, "no field \"Nmae\""},
      {{{"text", "{Code}"}, {"count", "2"}, {"table", table}}, "not both"},
      {{{"text", "A"}, {"header-row", "2"}}, "is for a table"},
      {{{"text", "{n}"}, {"start", "A1"}}, "digits"},
      {{{"file", "Bin 7"}, {"table", table}}, "Only a text label or a layout"},
      {{{"file", "Bin 7"}, {"field.Name", "A"}}, "Only a text label or a layout"}};
  for (const auto& [parts, words] : wrong) {
    const HttpReply reply = shop.server.post_form("/api/print", parts);
    EXPECT_CONTAINS(reply.error(), words);
    EXPECT_EQ(reply.status, 400);
  }
}

TEST(a_saved_label_is_filled_by_a_script_and_outlives_the_server) {
  Workshop shop;
  const Json bin{{"name", "Bin/../ü"},
                 {"text", "Bin {Code}\n{Note}"},
                 {"qr", "{Code}"},
                 {"field.Code", "example"},
                 {"frame", true}};
  EXPECT_EQ(shop.server.post_json("/api/save", bin).status, 200);
  EXPECT_EQ(shop.server.post_json("/api/save", bin).status, 409);
  EXPECT_EQ(shop.server.post_json("/api/save?replace", bin).status, 200);
  EXPECT_EQ(shop.server
                .post_form("/api/save?name=Price",
                           {{"file", read_text(in_source("samples/price.lbx")), "price.lbx"}})
                .status,
            200);
  EXPECT_EQ(shop.server.post("/api/save?name=Wrong&text=A&cut=sideways").status, 400);
  EXPECT_EQ(shop.server.post("/api/save?text=A").status, 400);
  shop.server.end_by(SIGKILL);
  shop.server.start();
  const Json saved = shop.server.get("/api/saved").json()["saved"];
  EXPECT(saved.size() == 2 && saved[0]["fields"][1]["name"] == "Note" && !saved[1]["fields"].empty());

  const std::string named = "wait&saved=bin/../%C3%9C";
  EXPECT_CONTAINS(shop.server.post("/api/print?field.Note=&" + named).error(), "field.Code");
  EXPECT(shop.server.job(shop.server.print({}, named + "&field.Code=7&field.Note="))["name"] == "Bin/../ü");
  shop.server.print({}, "wait&text=Bin+7&qr=7&frame");
  EXPECT(shop.printer.labels().at(0).label.black == shop.printer.labels().at(1).label.black);
  const std::string field = concat("&field.", saved[1]["fields"][0]["name"].get<std::string>(), "=Nuts");
  const HttpReply direct =
      shop.server.post("/api/preview?" + field, bytes_of(read_text(in_source("samples/price.lbx"))));
  EXPECT(direct.status == 200 && shop.server.post("/api/preview?saved=Price" + field).body == direct.body);

  EXPECT_EQ(shop.server.post("/api/delete?saved=Price").status, 200);
  EXPECT_EQ(shop.server.post("/api/print?saved=Price").status, 404);
  EXPECT(!keeps_text(shop.server, "price.lbx"));
}

TEST(a_job_is_printed_again_whole_or_from_a_label_until_it_is_deleted) {
  Workshop shop;
  const int id = shop.server.print_by_ipp(numbered_raster({1, 2}), "copies=2 job-name=Secret");
  shop.server.ended_job(id);
  shop.server.end_by(SIGTERM);
  shop.server.start();
  const auto again = [&](int job, const std::string& more) {
    return shop.server.post(concat("/api/reprint?wait&id=", job, more));
  };
  const int whole = again(id, "&key=k").json()["id"];
  EXPECT(again(id, "&key=k").json()["id"] == whole);
  const Json rest = again(id, "&from=2").json();
  EXPECT(rest["labels"] == 3 && rest["message"] == "3 labels printed.");
  const int last = again(rest["id"], "&from=3").json()["id"];
  EXPECT_EQ(again(id, "&from=5").status, 400);
  EXPECT_EQ(again(id, "&copies=2").status, 400);
  EXPECT_EQ(shop.printer.numbers(), std::vector{1, 1, 2, 2, 1, 1, 2, 2, 1, 2, 2, 2});

  for (const int job : {id, whole, rest["id"].get<int>(), last}) {
    EXPECT_EQ(shop.server.post(concat("/api/delete?id=", job)).status, 200);
  }
  EXPECT(shop.server.status()["jobs"].empty());
  EXPECT(!keeps_text(shop.server, "Secret") && !keeps_text(shop.server, "RaS"));
  EXPECT_EQ(again(id, "").status, 404);
  shop.server.end_by(SIGTERM);
  shop.server.start();
  shop.open_cover();
  EXPECT_EQ(shop.server.print(numbered_raster({9}), "key=k"), whole);
  EXPECT_EQ(shop.server.print(numbered_raster({9})), last + 1);
  EXPECT_EQ(again(last + 1, "").status, 409);
  EXPECT_EQ(shop.server.post(concat("/api/delete?id=", last + 1)).status, 409);
}

TEST(a_document_is_kept_only_for_its_time) {
  for (const char* hours : {"0", "0.0005"}) {
    const Workshop shop(printer_with("QL-820NWB", "62x29"), {"--keep", hours});
    const int id = shop.server.print(bytes_of("Confidential\n"), "wait");
    shop.server.print({}, "wait&text=Confidential");
    EXPECT(eventually([&] { return !keeps_text(shop.server, "Confidential"); }));
    EXPECT(shop.server.job(id)["kept"] == false);
    EXPECT_EQ(shop.server.post(concat("/api/reprint?id=", id)).status, 410);
  }
}

}  // namespace brlabel::test
