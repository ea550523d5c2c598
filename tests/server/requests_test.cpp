#include "server/common/base64.hpp"
#include "tests/server/server_rig.hpp"
#include "tests/support/artwork.hpp"
#include "tests/support/test.hpp"

namespace brlabel::test {
namespace {

constexpr const char* form_header = "Content-Type: application/x-www-form-urlencoded";
// The manual's name for the server.
constexpr const char* manual_address = "labels.lan:8631";

std::string quoted_in(const std::string& line, std::string_view before) {
  const std::size_t start = line.find(before) + before.size();
  return line.substr(start, line.rfind(before.back()) - start);
}

}  // namespace

TEST(json_and_forms_are_taken_by_what_they_are) {
  const Workshop shop;
  const TempDir files;
  const auto preview = [&](std::vector<std::string> words) {
    words.insert(words.begin(), {"curl", "-fsS", "--noproxy", "*",
                                 concat("http://", shop.server.address(), "/api/preview")});
    return run_ok(words);
  };
  const std::string meant = shop.server.post("/api/preview?text=Bin+7&frame").body;
  const std::string json = R"({"text":"Bin 7","frame":true})";
  const std::vector<std::vector<std::string>> ways{
      {"-d", json},
      {"-d", json, "-H", "Content-Type: text/plain"},
      {"-d", json, "-H", "Content-Type:"},
      {"-d", json, "-H", "Content-Type: Application/JSON; charset=utf-8", "-H", "Transfer-Encoding: chunked"},
      {"--data-binary", "@" + files.write("request.json", "\n" + json + "\n")},
      {"-d", "text=Bin+7", "-d", "frame=yes"},
      {"-d", "frame&text=Bin 7", "-H", "Content-Type: application/octet-stream"},
      {"--data-binary", "@" + files.write("request.txt", "frame=on&text=Bin%207\n")},
      {"-F", "text=Bin 7", "-F", "frame=yes"}};
  for (const std::vector<std::string>& way : ways) {
    const Context context(join(way, " "));
    EXPECT(preview(way) == meant);
  }

  for (const std::string& content :
       {read_text(in_source("samples/label.pdf")), std::string("Bin 7"), std::string("U=12 V\nI=2 A\n"),
        std::string("{left} side\n"), std::string("name=Ada\nsize=M\n")}) {
    const Context context(content.substr(0, 8));
    const std::string path = files.write("file", content);
    const HttpReply plain =
        shop.server.post_json("/api/preview", {{"file", server::base64_of(bytes_of(content))}});
    EXPECT_EQ(plain.status, 200);
    EXPECT(preview({"--data-binary", "@" + path}) == plain.body);
    EXPECT(preview({"-F", "file=@" + path}) == plain.body);
    EXPECT(preview({"-F", "image=@" + path + ";filename=\"a;b.pdf\""}) == plain.body);
  }
  EXPECT(preview({"-F", "file=@" + files.write("like a request", "text=Bin+7&frame")}) != meant);
}

TEST(a_request_that_is_wrong_is_never_printed_as_text) {
  Workshop shop;
  for (const char* body : {"txet=Bin+7", R"({"txet": "Bin 7"})", R"({"text": "Bin 7")", "'{text:Bin 7}'",
                           R"([{"text": "Bin 7"}])", R"({"label": {"text": "Bin 7"}})",
                           R"("{\"text\": \"Bin 7\"}")", "text=A&text=B", "text=100%"}) {
    const Context context(body);
    EXPECT_EQ(http(shop.server.port(), {"/api/print", body, {form_header}}).status, 400);
    if (has_text(body, '{')) EXPECT_EQ(shop.server.post("/api/print", bytes_of(body)).status, 400);
  }
  EXPECT_EQ(http(shop.server.port(), {"/api/print", "{}", {form_header}}).status, 422);
  EXPECT_EQ(shop.server.post_form("/api/print", {{"a", "one", "a.txt"}, {"b", "two", "b.txt"}}).status, 400);
  EXPECT_EQ(shop.server.post_form("/api/print", {{"text", "A"}, {"file", "", "logo.png"}}).status, 422);
  HttpRequest cut = form_request("/api/print", {{"file", "half of this text", "a.txt"}});
  cut.body->resize(cut.body->size() - 25);
  EXPECT_EQ(http(shop.server.port(), cut).status, 400);
  EXPECT(shop.server.status()["jobs"].empty());
}

TEST(grocys_webhook_prints_its_name_date_and_data_matrix) {
  Workshop shop;
  const std::string address = quoted_in(manual_example("recipes.md", "LABEL_PRINTER_WEBHOOK")[0], ", '");
  const std::string path = with_replaced(address, concat("http://", manual_address), "") + "?wait";
  const HttpReply form = http(
      shop.server.port(),
      {path,
       "product=Tomato+%7Bn%7D+soup&grocycode=grcy%3Ap%3A13%3A60bf8b5244b04&details%5Bproduct%5D%5Bid%5D=13&"
       "font_family=Source+Sans+Pro+%28Regular%29&due_date=DD%3A+2027-06-09",
       {form_header}});
  EXPECT_EQ(form.status, 200);
  EXPECT(form.json()["name"] == "Tomato {n} soup" && form.json()["warnings"].empty());
  const Json details{{"product", {{"id", 13}, {"name", "Other"}}}, {"product_barcodes", {1, 2}}};
  EXPECT_EQ(shop.server
                .post_json(path, {{"product", "Tomato {n} soup"},
                                  {"grocycode", "grcy:p:13:60bf8b5244b04"},
                                  {"details", details},
                                  {"stock_entry", {{"id", 4}}},
                                  {"due_date", "DD: 2027-06-09"}})
                .status,
            200);
  shop.server.post_json("/api/print?wait", {{"text", "Tomato {n} soup"},
                                            {"small", "DD: 2027-06-09"},
                                            {"bold", true},
                                            {"barcode", "datamatrix:grcy:p:13:60bf8b5244b04"}});
  const std::vector<DecodedPage> labels = shop.printer.labels();
  EXPECT_EQ(labels.size(), 3);
  EXPECT(labels[0].label.black == labels[2].label.black && labels[1].label.black == labels[2].label.black);

  const Json chore{{"chore", "Descale"}, {"grocycode", "grcy:c:2"}};
  EXPECT_EQ(shop.server.post_json(path, chore).status, 200);
  shop.server.post_json("/api/save",
                        {{"name", "Own"}, {"text", "{name}\n{due_date}"}, {"qr", "see {grocycode}"}});
  EXPECT_EQ(shop.server.post_json(path + "&saved=Own", chore).status, 200);
  const std::string soup = "grcy:p:13:60bf8b5244b04";
  EXPECT_EQ(shop.codes(), std::vector<std::string>{soup, soup, soup, "grcy:c:2", "see grcy:c:2"});
  EXPECT_EQ(shop.server.post_json(path, {{"text", "Bin 7"}}).status, 400);
}

// Homebox splits its command at spaces, and runs it on a PNG of 526 x 200 pixels.
TEST(the_recipe_for_homebox_prints_its_picture) {
  Workshop shop(printer_with("QL-820NWB", "62"));
  const TempDir files;
  Artwork label{52.6, 20};
  label.add_qr_code("https://homebox.lan/item/7", 2, 2, 0.6);
  run_ok({"gs", "-q", "-sDEVICE=png16m", "-r254", "-o", files / "drawn.png",
          files.write("label.pdf", pdf_of({label}))});
  run_ok(
      {"convert", files / "drawn.png", "-strip", "-define", "png:exclude-chunk=pHYs", files / "label.png"});
  const std::string line = manual_example("recipes.md", "HBOX_LABEL_MAKER_PRINT_COMMAND")[0];
  const std::string command =
      with_replaced(line.substr(line.find('=') + 1), "{{.FileName}}", files / "label.png");
  run_ok(split(with_replaced(command, manual_address, shop.server.address()), ' '),
         {.environment = {"no_proxy=127.0.0.1"}});
  shop.server.ended_job(1);
  EXPECT_EQ(shop.codes(), std::vector<std::string>{"https://homebox.lan/item/7"});
}

TEST(the_recipe_for_home_assistant_prints_its_text) {
  Workshop shop;
  std::map<std::string, std::string> keys;
  for (const std::string& line : manual_example("recipes.md", "rest_command:")) {
    keys[std::string(trimmed(line.substr(0, line.find(':'))))] = trimmed(line.substr(line.find(':') + 1));
  }
  const std::string text = "Soup \"A\" & more\n2027-01-05";
  const HttpReply reply =
      http(shop.server.port(),
           {.path = with_replaced(keys["url"], concat("http://", manual_address), ""),
            .body = with_replaced(quoted_in(keys["payload"], "'"), "{{ text | to_json }}", Json(text).dump()),
            .headers = {"Content-Type: " + keys["content_type"]},
            .method = keys["method"]});
  EXPECT_EQ(reply.status / 100, 2);
  shop.server.post_json("/api/print?wait", {{"text", text}});
  EXPECT(shop.printer.labels().at(0).label.black == shop.printer.labels().at(1).label.black);
}

// The calls that InvenTree's CUPS plugin makes, with the settings of the manual.
TEST(the_recipe_for_inventree_prints_through_pycups) {
  const TempDir files;
  const std::string token = "0123456789abcdef";
  const char* const script =
      "import cups, sys\n"
      "cups.setPasswordCB(lambda prompt: sys.argv[3])\n"
      "link = cups.Connection(host='127.0.0.1', port=int(sys.argv[1]), encryption=cups.HTTP_ENCRYPT_NEVER)\n"
      "name, = link.getPrinters()\n"
      "print(name, link.printFile(name, sys.argv[2], 'part-7-0.pdf', {}))\n";
  Artwork label{50, 20};
  label.add_qr_code("INV-PA7", 2, 2, 0.6);
  for (const bool has_token : {false, true}) {
    Workshop shop(printer_with("QL-820NWB", "62"),
                  has_token ? std::vector<std::string>{"--token-file", files.write("token", token)}
                            : std::vector<std::string>());
    EXPECT_EQ(run_ok({"/usr/bin/python3", "-c", script, concat(shop.server.port()),
                      files.write("label.pdf", pdf_of({label})), token}),
              "QL-820NWB 1\n");
    EXPECT(
        eventually([&] { return has_text(shop.server.log(), "job 1 \"part-7-0.pdf\": 1 label printed."); }));
    EXPECT_EQ(shop.codes(), std::vector<std::string>{"INV-PA7"});
  }
}

}  // namespace brlabel::test
