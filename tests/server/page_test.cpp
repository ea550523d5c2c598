#include <unistd.h>

#include <filesystem>

#include "core/base/file.hpp"
#include "core/image/label_png.hpp"
#include "tests/server/server_rig.hpp"
#include "tests/support/artwork.hpp"
#include "tests/support/test.hpp"

namespace brlabel::test {
namespace {

// Headless Chromium, driven by WebDriver.
class Browser {
 public:
  explicit Browser(const std::string& address)
      : port_(free_port()),
        driver_({"chromedriver", concat("--port=", port_)},
                {.environment = {"HOME=" + home_.path(), "TMPDIR=" + home_.path()}}) {
    EXPECT(eventually([&] { return http(port_, {"/status"}).status == 200; }));
    Json flags{"--headless=new", "--disable-gpu", "--disable-dev-shm-usage"};
    if (getuid() == 0) flags.push_back("--no-sandbox");
    session_ +=
        "/" + call("", {{"capabilities", {{"alwaysMatch", {{"goog:chromeOptions", {{"args", flags}}}}}}}})
                  .at("sessionId")
                  .get<std::string>();
    call("/url", {{"url", address}});
  }
  Browser(const Browser&) = delete;
  ~Browser() { http(port_, {"/shutdown"}); }

  void click(const std::string& selector) { call(element(selector) + "/click", Json::object()); }
  void type(const std::string& selector, const std::string& keys) {
    call(element(selector) + "/value", {{"text", keys}});
  }
  void replace(const std::string& selector, const std::string& keys) {
    call(element(selector) + "/clear", Json::object());
    type(selector, keys);
  }

  Json value(const std::string& expression) {
    return call("/execute/sync",
                {{"script", "const $ = (s) => document.querySelector(s); return " + expression},
                 {"args", Json::array()}});
  }

  void await(const std::string& condition) {
    if (eventually([&] { return value(condition) == true; })) return;
    throw Error(condition, " never held; the page says: ", value("document.body.innerText").dump());
  }

  void await_text(const std::string& selector, const std::string& part) {
    await(concat("$('", selector, "')?.innerText.includes(", Json(part).dump(), ")"));
  }

  void await_preview() { await("!$('#stage.stale') && !$('#preview').hidden && $('#preview').complete"); }

  void set_width(int width) {
    call("/goog/cdp/execute",
         {{"cmd", "Emulation.setDeviceMetricsOverride"},
          {"params", {{"width", width}, {"height", 800}, {"deviceScaleFactor", 1}, {"mobile", false}}}});
  }

 private:
  Json call(const std::string& path, const Json& body) {
    const HttpReply reply = http(port_, {session_ + path, body.dump()});
    if (reply.status != 200) throw Error(path, ": ", reply.body, driver_.err());
    return reply.json().at("value");
  }

  std::string element(const std::string& selector) {
    return "/element/" +
           call("/element", {{"using", "css selector"}, {"value", selector}}).front().get<std::string>();
  }

  TempDir home_;
  int port_;
  Process driver_;
  std::string session_ = "/session";
};

// A browser runs only where it has no route out. Elsewhere this runs the named test again in such a place.
bool is_isolated_or_run_so(const char* test) {
  if (std::getenv("BRLABEL_ISOLATED") != nullptr) return true;
  if (run({in_source("scripts/isolated"), "true"}).exit_code != 0) {
    skip("no network namespace can be made");
    return false;
  }
  const Outcome outcome =
      run({in_source("scripts/isolated"), std::filesystem::read_symlink("/proc/self/exe")},
          {.environment = {"BRLABEL_ISOLATED=1", concat("CK_RUN_CASE=", test)}});
  const Context context(outcome.out, outcome.err);
  EXPECT_CONTAINS(outcome.out, "Checks: 1, Failures: 0, Errors: 0");
  return false;
}

void expect_preview_was_printed(Browser& browser, Workshop& shop, std::size_t labels) {
  EXPECT(eventually([&] { return shop.printer.labels().size() == labels; }));
  const DecodedPage page = shop.printer.labels().back();
  const Json shown = browser.value("[...atob($('#preview').src.split(',')[1])].map((c) => c.charCodeAt(0))");
  EXPECT(shown.get<Bytes>() == label_png(page.label, page.feed));
}

void print_typed_text(Browser& browser, Workshop& shop) {
  browser.await_text("#roll", "62 x 29 mm labels");
  browser.type("#text", "<b>M4</b> screws\nBin 7");
  browser.click("#code-kind option[value=qr]");
  browser.type("#code", "bin?7&8");
  browser.replace("#copies", "2");
  browser.await_preview();
  EXPECT_NEAR(browser.value("$('#preview').width / $('#preview').height").get<double>(), 62.0 / 29, 0.05);
  browser.click("#print");
  expect_preview_was_printed(browser, shop, 2);
  EXPECT_EQ(read_barcodes(shop.printer.labels()[0].label), std::vector<std::string>{"bin?7&8"});
  browser.await_text("#job-1", "Done");
  browser.await_text("#job-1 .name", "<b>M4</b> screws");
}

void cancel_during_a_fault(Browser& browser, Workshop& shop) {
  shop.open_cover();
  browser.await_text("#problem", "cover is open");
  browser.await_preview();
  browser.click("#print");
  browser.await_text("#job-2", "cover is open");
  browser.click("#job-2 button");
  browser.await_text("#job-2", "Cancelled");
  shop.close_cover();
  browser.await_text("#state", "Ready");
  browser.replace("#copies", "1");
}

void print_a_file(Browser& browser, Workshop& shop) {
  const TempDir files;
  browser.type("#file", files.write("broken.pdf", "%PDF-1.4\n"));
  browser.await_text("#hint", "PDF");
  EXPECT(browser.value("$('#print').disabled") == true);
  Artwork wide{120, 50};
  wide.add_code128("WIDE", 3, 3, 1.2, 40);
  browser.type("#file", files.write("wide.pdf", pdf_of({wide})));
  browser.await_text("#warnings", "%");
  browser.await_preview();
  browser.click("#print");
  expect_preview_was_printed(browser, shop, 3);
}

void fill_a_layout(Browser& browser, Workshop& shop) {
  browser.type("#file", in_source("samples/price.lbx"));
  browser.await("$('#fields textarea') !== null");
  browser.await_preview();
  const Json as_saved = browser.value("$('#preview').src");
  browser.replace("#fields textarea", "Washers");
  browser.await_preview();
  EXPECT(browser.value("$('#preview').src") != as_saved);
  browser.click("#print");
  expect_preview_was_printed(browser, shop, 4);
}

}  // namespace

TEST(the_page_prints_what_its_preview_shows) {
  if (!is_isolated_or_run_so(__func__)) return;
  Workshop shop;
  Browser browser(concat("http://127.0.0.1:", shop.server.port(), '/'));
  browser.set_width(360);
  print_typed_text(browser, shop);
  cancel_during_a_fault(browser, shop);
  print_a_file(browser, shop);
  fill_a_layout(browser, shop);
  EXPECT(browser.value("document.documentElement.scrollWidth <= innerWidth") == true);
  EXPECT(browser.value(
             "performance.getEntriesByType('resource').every((r) => r.name.startsWith(location.origin))") ==
         true);
}

}  // namespace brlabel::test
