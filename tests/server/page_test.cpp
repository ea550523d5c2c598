#include <filesystem>

#include "core/base/file.hpp"
#include "core/image/label_png.hpp"
#include "tests/server/browser.hpp"
#include "tests/support/artwork.hpp"
#include "tests/support/test.hpp"

namespace brlabel::test {
namespace {

using Codes = std::vector<std::string>;

// A browser runs only where it has no route out. Elsewhere this runs the named test again in such a place.
bool is_isolated_or_run_so(const char* test) {
  if (std::getenv("BRLABEL_ISOLATED") != nullptr) return true;
  if (run({in_source("scripts/isolated"), "true"}).exit_code != 0) {
    skip("no network namespace can be made");
    return false;
  }
  if (std::getenv("BRLABEL_AXE") == nullptr) {
    skip("its check with axe-core, which scripts/check-page fetches");
  }
  const Outcome outcome =
      run({in_source("scripts/isolated"), std::filesystem::read_symlink("/proc/self/exe")},
          {.environment = {"BRLABEL_ISOLATED=1", concat("CK_RUN_CASE=", test)}});
  const Context context(outcome.out, outcome.err);
  EXPECT_CONTAINS(outcome.out, "Checks: 1, Failures: 0, Errors: 0");
  return false;
}

// Somebody at the page, with a printer beside them.
class Visit {
 public:
  Visit(bool on_phone, const char* roll, const std::vector<std::string>& arguments = {},
        const std::string& languages = "en-US")
      : on_phone_(on_phone),
        shop(printer_with("QL-820NWB", roll), arguments),
        browser(concat("http://", shop.server.address(), '/'), on_phone ? 360 : 1100, on_phone ? 740 : 800,
                languages) {}

  const char* pointer() const { return on_phone_ ? "touch" : "mouse"; }

  // Checks the screen as it is now. scripts/check-page sets the two variables.
  void look(const std::string& name) {
    const Context context("the screen", name);
    EXPECT(browser.value("document.documentElement.scrollWidth <= innerWidth") == true);
    if (const char* folder = std::getenv("BRLABEL_SCREENSHOTS")) {
      write_file(concat(folder, '/', on_phone_ ? "phone-" : "desktop-", name, ".png"), browser.screenshot());
    }
    const char* const axe = std::getenv("BRLABEL_AXE");
    if (axe == nullptr) return;
    if (browser.value("'axe' in window") == false) {
      browser.value(concat("(() => {", read_text(axe), "\n})()"));
    }
    for (const bool dark : {true, false}) {
      browser.set_dark(dark);
      EXPECT_EQ(
          browser
              .value("axe.run().then(({violations}) => violations.map((each) => "
                     "each.id + each.nodes.map((node) => ` ${node.target} ${node.failureSummary}`)).join())")
              .get<std::string>(),
          "");
    }
  }

  // The codes of the labels that have come out since the last call, once that job has ended.
  Codes printed_by(int job) {
    browser.await_text(concat("#job-", job), "Done");
    EXPECT_EQ(shop.server.get(concat("/api/job?id=", job + 1)).status, 404);
    const Codes all = shop.codes();
    return {all.begin() + std::exchange(seen_, std::ssize(all)), all.end()};
  }

  void expect_preview_came_out_last() {
    browser.await_preview();
    const DecodedPage page = shop.printer.labels().back();
    const Json shown =
        browser.value("[...atob($('#preview').src.split(',')[1])].map((c) => c.charCodeAt(0))");
    EXPECT(shown.get<Bytes>() == label_png(page.label, page.feed));
  }

  void print(const char* button_text) {
    browser.await_preview();
    browser.await(
        concat("$('#print').innerText === '", button_text, "' && $('#print').ariaDisabled === 'false'"));
    browser.click("#print");
  }

 private:
  bool on_phone_;
  std::ptrdiff_t seen_ = 0;

 public:
  Workshop shop;
  Browser browser;
};

void print_typed_text(Visit& visit) {
  Browser& browser = visit.browser;
  browser.await_text("#roll", "62 x 29 mm labels");
  visit.look("empty");
  browser.type("#text", "<b>M4</b>\nBin 7");
  browser.click("#codes option[value=qr]");
  browser.type("#codes input", "bin?7&8");
  browser.reload();
  browser.await_text("#state", "Ready");
  browser.replace("#copies", "2");
  browser.await_preview();
  EXPECT_NEAR(browser.value("$('#label').offsetWidth / $('#label').offsetHeight").get<double>(), 62.0 / 29,
              0.05);
  // A double click, whose second half comes both before and after the answer.
  browser.value("[$('#print').click(), $('#print').click()]");
  browser.await_text("#print-note", "Sent 2 labels");
  browser.value("$('#print').dispatchEvent(new MouseEvent('click', {detail: 2}))");
  EXPECT_EQ(visit.printed_by(1), Codes{"bin?7&8", "bin?7&8"});
  visit.expect_preview_came_out_last();
  browser.await_text("#job-1 .name", "<b>M4</b>");
  browser.replace("#copies", "1");
}

void save_and_fill_a_label(Visit& visit) {
  Browser& browser = visit.browser;
  browser.replace("#text", "Bin {Bin}");
  browser.replace("#codes input", "B-{Bin}");
  browser.click("#look summary");
  browser.type("#heading", "Screws");
  browser.click("#font option[value='DejaVu Serif']");
  browser.type("#text-fields input", "7");
  browser.click("#saving summary");
  browser.type("#save-name", concat("Bins", Browser::enter));
  browser.await_text("#saved-note", "Saved");
  browser.await_preview();
  const Json designed = browser.value("$('#preview').src");
  EXPECT(browser.value("scrollY > 0 && $('#label').getBoundingClientRect().top >= 0") == true);
  visit.look("look");
  browser.value("localStorage.clear()");
  browser.reload();
  browser.await_text("#state", "Ready");
  browser.click("#source-saved + span");
  browser.await_text("#saved", "Bins");
  visit.look("saved");
  browser.click("#saved .name");
  browser.await("document.activeElement === $('#text-fields input')");
  browser.type("#text-fields input", "7");
  browser.await_preview();
  EXPECT(browser.value("$('#preview').src") == designed);
  // Before its preview has come.
  browser.type("#text-fields input", concat("1", Browser::control_enter));
  EXPECT_EQ(visit.printed_by(2), Codes{"B-71"});
  visit.expect_preview_came_out_last();
  EXPECT(browser.value("document.activeElement === $('#text-fields input')") == true);
  browser.replace("#heading", "");
  browser.click("#look summary");
}

void print_a_spreadsheet(Visit& visit) {
  Browser& browser = visit.browser;
  const std::string table = "Name,Code\nHex nuts,N-1\nWashers,N-2\nWing nuts,N-3\n";
  browser.replace("#codes input", "{Code}");
  browser.replace("#text", "");
  browser.drop({{"stock.csv", {table.begin(), table.end()}}});
  browser.await_text("#table-note", "3 rows");
  browser.click("#columns button");
  browser.await_text("#total", "of 3");
  browser.replace("#position", concat("3", Browser::enter));
  browser.await("$('#next').ariaDisabled === 'true'");
  visit.look("spreadsheet");
  visit.print("Print 3 labels");
  EXPECT_EQ(visit.printed_by(3), Codes{"N-1", "N-2", "N-3"});
  visit.expect_preview_came_out_last();
  browser.click("#remove-table");
}

void crop_a_sheet(Visit& visit) {
  Browser& browser = visit.browser;
  browser.drop({{"shelves.pdf", sheets_pdf(2, 24)}});
  browser.await_text("#print", "Print 48 labels");
  browser.await_text("#sheet-note", "24 labels found");
  browser.await_text("#warnings", "“One label”");
  visit.look("sheet");
  browser.click("#division-crop + span");
  // Round the fifth label of each sheet.
  browser.drag("#paper", visit.pointer(), {78.0 / 210, 47.0 / 297}, {132.0 / 210, 73.0 / 297});
  EXPECT_NEAR(std::stod(browser.value("$('#crop-left').value").get<std::string>()), 78, 2);
  browser.await_text("#print", "Print 2 labels");
  browser.await_preview();
  visit.look("crop");
  browser.click("#next");
  visit.print("Print 2 labels");
  EXPECT_EQ(visit.printed_by(4), Codes{"S5", "S29"});
  visit.expect_preview_came_out_last();
}

void print_again_and_delete(Visit& visit) {
  Browser& browser = visit.browser;
  browser.click("#job-2 .again");
  EXPECT_EQ(visit.printed_by(5), Codes{"B-71"});
  browser.click("#job-3 summary");
  browser.replace("#job-3 .from input", "2");
  visit.look("jobs");
  browser.click("#job-3 .rest");
  EXPECT_EQ(visit.printed_by(6), Codes{"N-2", "N-3"});
  browser.click("#job-3 .delete");
  browser.await("$('#job-3') === null");
}

void do_a_days_work(bool on_phone) {
  Visit visit(on_phone, "62x29");
  print_typed_text(visit);
  save_and_fill_a_label(visit);
  print_a_spreadsheet(visit);
  crop_a_sheet(visit);
  print_again_and_delete(visit);
  EXPECT(visit.browser.value(
             "performance.getEntriesByType('resource').every((r) => r.name.startsWith(location.origin))") ==
         true);
}

void give_the_token(Visit& visit, const std::string& token) {
  Browser& browser = visit.browser;
  browser.await("$('#gate').open");
  browser.type("#token", concat("wrong", Browser::enter));
  browser.await_text("#gate-error", "wrong");
  visit.look("token");
  browser.type("#token", token + Browser::enter);
  browser.await_text("#state", "Ready");
  browser.reload();
  browser.await_text("#state", "Ready");
}

void wait_for_the_roll_of_the_preview(Visit& visit) {
  Browser& browser = visit.browser;
  browser.type("#text", "Long enough to lie along");
  browser.await_preview();
  EXPECT_NEAR(browser.value("$('#label').offsetWidth / $('#label').offsetHeight").get<double>(), 90.0 / 29,
              0.1);
  visit.shop.open_cover();
  browser.await_text("#problem", "cover is open");
  visit.print("Print");
  browser.await_text("#job-1", "cover is open");
  visit.look("fault");
  visit.shop.load("62");
  visit.shop.close_cover();
  browser.await_text("#job-1", "29 x 90 mm labels");
  browser.click("#job-1 .cancel");
  browser.await_text("#job-1", "Cancelled");
  browser.await_text("#state", "Ready");
  browser.await_text("#label-size", "62");
  EXPECT(visit.shop.printer.labels().empty());
}

void print_several_files(Visit& visit) {
  Browser& browser = visit.browser;
  const auto pdf = [](const char* code) {
    Artwork wide{120, 50};
    wide.add_code128(code, 3, 3, 1.2, 40);
    return pdf_of({wide});
  };
  const std::string broken = "%PDF-1.4\n";
  browser.drop(
      {{"a.pdf", pdf("ONE")}, {"broken.pdf", {broken.begin(), broken.end()}}, {"b.pdf", pdf("TWO")}});
  browser.await_text("#hint", "broken.pdf");
  browser.type("#copies", Browser::control_enter);
  browser.await_text("#print-error", "Nothing was printed");
  visit.look("error");
  browser.click("#files li:nth-child(2) button:last-child");
  browser.await_text("#print", "Print 2 labels");
  browser.click("#files li:nth-child(2) .name");
  visit.print("Print 2 labels");
  EXPECT_EQ(visit.printed_by(3), Codes{"ONE", "TWO"});
  visit.expect_preview_came_out_last();
}

void fill_a_layout(Visit& visit) {
  Browser& browser = visit.browser;
  browser.type("#file", in_source("samples/price.lbx"));
  browser.await("$('#fields textarea') !== null");
  browser.await_preview();
  const Json as_saved = browser.value("$('#preview').src");
  browser.replace("#fields textarea", "Washers {n}");
  browser.click("#run summary");
  browser.type("#count", "2");
  browser.await_text("#total", "of 2");
  browser.click("#next");
  visit.print("Print 2 labels");
  EXPECT(browser.value("$('#preview').src") != as_saved);
  EXPECT_EQ(visit.printed_by(4).size(), 2);
  visit.expect_preview_came_out_last();
  visit.look("layout");
  browser.replace("#count", "");
}

void make_a_cable_flag_with_a_picture(Visit& visit) {
  Browser& browser = visit.browser;
  browser.click("#source-text + span");
  browser.replace("#text", "LAN 4");
  browser.click("#look summary");
  browser.click("#shape option[value=cable-flag]");
  browser.type("#picture", in_source("docs/text-labels.png"));
  browser.await_text("#remove-picture", "text-labels.png");
  visit.print("Print");
  visit.printed_by(5);
  visit.look("cable");
  run_ok({built("cli/brlabel"), "text", "LAN 4", "--cable-flag", "6", "--picture",
          in_source("docs/text-labels.png"), "-p", visit.shop.printer.uri()});
  visit.expect_preview_came_out_last();
}

// A menu or a box cuts what does not fit, where other controls wrap it. One font stands for every
// system's.
void expect_no_cut_text(Browser& browser) {
  const Json cut =
      browser.value(R"js([...document.querySelectorAll("select, input[placeholder]")].flatMap((box) => {
    const arrowPx = box.options ? 18 : 0;
    const style = getComputedStyle(box);
    const room = box.clientWidth - parseFloat(style.paddingLeft) - parseFloat(style.paddingRight) - arrowPx;
    const pen = Object.assign(document.createElement("canvas").getContext("2d"), {font: `${style.fontSize} Noto Sans`});
    const text = box.options?.[0]?.text ?? box.placeholder ?? "";
    return box.checkVisibility() && pen.measureText(text).width > room ? [text] : [];
  }).join(" | "))js");
  EXPECT_EQ(cut.get<std::string>(), "");
}

// Every part of the page, by no word of it.
void look_round(bool on_phone, const std::string& language) {
  const Context context(language, on_phone ? "on a phone" : "on a desktop");
  Visit visit(on_phone, "62x29", {}, language);
  Browser& browser = visit.browser;
  const auto look = [&](const char* name, const char* part) {
    browser.await_preview();
    browser.value(concat("$('", part, "').scrollIntoView()"));
    visit.look(concat(language, '-', name));
    expect_no_cut_text(browser);
  };
  const std::string table = "Name\nNuts\nBolts\n";
  browser.await("$('#state.good') !== null");
  EXPECT(browser.value("document.documentElement.lang") == language);
  browser.type("#text", "M4");
  browser.click("#codes option[value=qr]");
  browser.click("#look summary");
  look("text", "#look");
  browser.click("#look summary");
  browser.drop({{"stock.csv", {table.begin(), table.end()}}});
  browser.click("#columns button");
  browser.click("#table-reading summary");
  look("spreadsheet", "#run");
  browser.click("#remove-table");
  browser.drop({{"shelves.pdf", sheets_pdf(1, 24)}});
  browser.await_text("#print", "24");
  browser.click("#print");
  browser.await("$('#job-1 .good') !== null");
  browser.click("#division-crop + span");
  look("sheet", "#sheet");
  browser.click("#more summary");
  look("options", "#more");
  browser.click("#more summary");
  visit.shop.open_cover();
  browser.await("$('#state.bad') !== null");
  look("fault", "header");
  browser.click("#print");
  browser.await("$('#job-2') !== null");
  browser.click("#job-1 summary");
  look("jobs", "#queue");
}

}  // namespace

TEST(a_days_work_is_done_on_a_phone) {
  if (is_isolated_or_run_so(__func__)) do_a_days_work(/*on_phone=*/true);
}

TEST(a_days_work_is_done_on_a_desktop) {
  if (is_isolated_or_run_so(__func__)) do_a_days_work(/*on_phone=*/false);
}

TEST(the_page_prints_only_what_its_preview_shows) {
  if (!is_isolated_or_run_so(__func__)) return;
  Visit visit(/*on_phone=*/true, "29x90");
  wait_for_the_roll_of_the_preview(visit);
  print_several_files(visit);
  fill_a_layout(visit);
  make_a_cable_flag_with_a_picture(visit);
}

TEST(the_page_asks_once_for_the_token) {
  if (!is_isolated_or_run_so(__func__)) return;
  const TempDir files;
  const std::string token = "0123456789abcdef";
  Visit visit(/*on_phone=*/false, "62", {"--token-file", files.write("token", token)});
  give_the_token(visit, token);
  visit.browser.type("#text", "Shelf C, left");
  visit.browser.click("#codes option[value=qr]");
  visit.print("Print");
  visit.browser.await_text("#job-1", "Done");
  visit.expect_preview_came_out_last();
  visit.look("text");
}

TEST(the_page_speaks_german_to_a_browser_that_prefers_it_to_english) {
  if (!is_isolated_or_run_so(__func__)) return;
  Visit visit(/*on_phone=*/false, "62", {}, "fi,de-AT,en");
  Browser& browser = visit.browser;
  browser.await_text("#state", "Bereit");
  browser.await_text("#roll", "Endlosband 62 mm");
  EXPECT(browser.value("document.documentElement.lang") == "de-AT");
  EXPECT(browser.value("$('#text').placeholder") == "Text des Etiketts eingeben");
  // A user's text stays as it is, though the page has a word for it.
  browser.type("#text", "Ready");
  browser.click("#codes option[value=qr]");
  browser.click("#look summary");
  browser.type("#length", "40,5");
  browser.replace("#copies", "2");
  visit.print("2 Etiketten drucken");
  browser.await_text("#job-1", "2 Etiketten gedruckt.");
  EXPECT(browser.value("$('#job-1 .name').innerText") == "Ready");
  EXPECT_EQ(visit.shop.codes(), Codes{"Ready", "Ready"});
  run_ok({built("cli/brlabel"), "text", "Ready", "--qr", "Ready", "--length", "40.5", "-p",
          visit.shop.printer.uri()});
  visit.expect_preview_came_out_last();

  browser.drop({{"shelves.pdf", sheets_pdf(1, 24)}});
  browser.await_text("#sheet-note", "24 Etiketten erkannt");
  browser.await_text("#warnings", "“Ein Etikett”");
  visit.shop.open_cover();
  browser.await_text("#problem-title", "Abdeckung");
  browser.await_text("#problem-message[lang=en]", "cover is open");
}

TEST(the_page_is_english_for_a_language_that_it_lacks) {
  if (!is_isolated_or_run_so(__func__)) return;
  Visit visit(/*on_phone=*/false, "62", {}, "fi");
  visit.browser.await_text("#state", "Ready");
  EXPECT(visit.browser.value("document.documentElement.lang") == "en");
}

TEST(german_and_french_fit_the_page) {
  if (!is_isolated_or_run_so(__func__)) return;
  look_round(/*on_phone=*/true, "de");
  look_round(/*on_phone=*/false, "de");
  look_round(/*on_phone=*/true, "fr");
}

TEST(japanese_and_spanish_fit_the_page) {
  if (!is_isolated_or_run_so(__func__)) return;
  look_round(/*on_phone=*/true, "ja");
  look_round(/*on_phone=*/false, "ja");
  look_round(/*on_phone=*/true, "es");
}

}  // namespace brlabel::test
