#include <random>

#include "core/base/file.hpp"
#include "core/catalog/medium_names.hpp"
#include "core/image/self_test.hpp"
#include "tests/end_to_end/print_desk.hpp"
#include "tests/support/artwork.hpp"
#include "tests/support/cupsd.hpp"
#include "tests/support/labels.hpp"
#include "tests/support/network_rig.hpp"
#include "tests/support/raster_file.hpp"
#include "tests/support/test.hpp"

namespace brlabel::test {

static double square_millimetres(const Label& label) {
  const double dot = mm_per_inch / label.medium.dpi;
  return static_cast<double>(label.black.count_ink()) * dot * dot;
}

static void expect_barcodes_survive(bool stock_filters, Producer producer) {
  std::mt19937 random(11);
  std::vector<Artwork> pages;
  std::vector<std::string> texts;
  for (int i = 0; i < 72; ++i) {
    Artwork& page = pages.emplace_back(Artwork{62, 28.9});
    const double offset = static_cast<double>(random() % 1000) / 1000;
    texts.push_back(concat("BR", 100'000 + random() % 900'000));
    if (i < 60) page.add_code128(texts.back(), 6 + offset, 8 + offset, 0.17 + 0.16 * i / 59, 12);
    if (i >= 60) page.add_qr_code(texts.back(), 20 + offset, 6 + offset, 0.34 + 0.03 * (i - 60));
  }
  PrintDesk desk("QL-820NWB", "62x29", stock_filters);
  const std::vector<DecodedPage> labels = desk.print(pdf_of(pages, producer), {"-o", "PageSize=62x29mm"});
  EXPECT_EQ(desk.cupsd.error_log().find("/gstoraster (PID") != std::string::npos, stock_filters);
  EXPECT_EQ(labels.size(), pages.size());
  std::vector<std::string> unread;
  double ink = 0;
  double artwork = 0;
  for (std::size_t i = 0; i < labels.size(); ++i) {
    if (read_barcodes(labels[i].label) != std::vector{texts[i]}) unread.push_back(concat(i));
    ink += square_millimetres(labels[i].label);
    artwork += pages[i].box_area();
  }
  std::printf("Barcodes, %s filters: %zu of %zu read, ink %+.1f %%\n", stock_filters ? "stock" : "our",
              labels.size() - unread.size(), labels.size(), 100 * (ink / artwork - 1));
  std::fflush(stdout);
  EXPECT_EQ(unread, std::vector<std::string>{});
  EXPECT_NEAR(ink / artwork, 1, 0.03);
}

TEST(barcodes_read_back_through_the_stock_filters) { expect_barcodes_survive(true, Producer::plain); }

TEST(barcodes_read_back_through_our_document_filter) {
  for (const Producer producer : {Producer::plain, Producer::cairo, Producer::ghostscript}) {
    expect_barcodes_survive(false, producer);
  }
}

// A frame around `area`, a block in its top left corner, a barcode and a QR code.
static Artwork parcel_label(double width, double height, const Area& area) {
  Artwork page{width, height};
  constexpr double line = 0.4;
  page.boxes = {{{area.left, area.top, area.width, line}},
                {{area.left, area.bottom() - line, area.width, line}},
                {{area.left, area.top, line, area.height}},
                {{area.right() - line, area.top, line, area.height}},
                {{area.left, area.top, area.height / 8, area.height / 8}}};
  const double unit = std::min(area.width / 44, area.height / 21);
  page.add_code128("4711", area.left + 4 * unit, area.top + area.height / 8 + 2 * unit, 0.34 * unit,
                   7 * unit);
  page.add_qr_code("ok", area.left + 28 * unit, area.top + 4 * unit, 0.55 * unit);
  page.texts = {{area.left + 4 * unit, area.bottom() - 3 * unit, 3 * unit, "Ada Lovelace"}};
  return page;
}

struct CorpusCase {
  const char* name;
  const char* roll;
  Size page;
  Area ink;
  bool turned;
  double scale;
  double cut_length;
};

static void expect_placed(const Label& label, const CorpusCase& wanted) {
  const auto mm = [&](Dots dots) { return Millimetres::from_dots(dots, label.medium.dpi).value; };
  const Rect ink = ink_extent(label).value();
  const Size size = wanted.ink.size().turned(wanted.turned ? Turn::quarter : Turn::none);
  const double slack = wanted.scale == 1 ? 0.3 : 0.015 * size.height;
  EXPECT_NEAR(mm(ink.width), size.width * wanted.scale, slack);
  EXPECT_NEAR(mm(ink.height), size.height * wanted.scale, slack);
  EXPECT_NEAR(mm(label.black.height()) + 2 * label.medium.end_margin().value, wanted.cut_length, 0.2 + slack);
  // A quarter turn clockwise takes the top left corner to the top right.
  const Dots inset = (1.2_mm).dots(label.medium.dpi);
  EXPECT(
      label.black.get(wanted.turned ? ink.left + ink.width - 1 - inset : ink.left + inset, ink.top + inset));
  EXPECT_EQ(read_barcodes(label), std::vector<std::string>{"4711", "ok"});
}

// Each case from each producer, with no options at all; and "brlabel print" must give the same dots.
static void expect_corpus(const char* model, const std::vector<CorpusCase>& cases) {
  PrintDesk desk(model, cases[0].roll);
  for (const CorpusCase& wanted : cases) {
    desk.load(wanted.roll);
    for (const Producer producer : {Producer::plain, Producer::cairo, Producer::ghostscript}) {
      const Context context(model, wanted.name, "on", wanted.roll, "from producer",
                            static_cast<int>(producer));
      Artwork page = parcel_label(wanted.page.width, wanted.page.height, wanted.ink);
      const Area photo{wanted.ink.right() - 7, wanted.ink.bottom() - 4, 6, 3};
      page.photos = {photo};
      const std::vector<DecodedPage> labels = desk.print(pdf_of({page}, producer));
      EXPECT_EQ(labels.size(), 1);
      expect_placed(labels[0].label, wanted);
      run_ok({built("cli/brlabel"), "print", "-p", desk.printer.uri(), desk.files / "document"});
      EXPECT(desk.printer.labels().back().label.black == labels[0].label.black);
    }
  }
}

constexpr Size a4{210, 297};
constexpr Size four_by_six{101.6, 152.4};

TEST(plain_lp_gives_the_right_label_on_the_narrow_ql_head) {
  expect_corpus("QL-820NWB", {{"short and wide", "62", {62, 32}, {3, 4, 56, 24}, false, 1, 32},
                              {"long", "62", {62, 190}, {3, 4, 56, 182}, false, 1, 190},
                              {"landscape", "62", {150, 62}, {4, 3, 142, 56}, true, 1, 150},
                              {"A4 corner", "62", a4, {12, 15, 90, 50}, true, 1, 98},
                              {"4 x 6 in", "62", four_by_six, {3, 3, 95, 146}, false, 0.6, 93.5},
                              {"landscape", "38x90", {90, 38}, {4, 3, 82, 32}, true, 1, 89.8},
                              {"short and wide", "62x29", {62, 29}, {3, 3.5, 56, 22}, false, 1, 28.9},
                              {"A4 corner", "62x100", a4, {140, 200, 55, 85}, false, 1, 99.8},
                              {"4 x 6 in", "62x100", four_by_six, {3, 3, 95, 146}, false, 0.6, 99.8}});
}

TEST(plain_lp_gives_the_right_label_on_the_wide_ql_head) {
  expect_corpus("QL-1110NWB", {{"short and wide", "102", {102, 50}, {4, 4, 94, 42}, false, 1, 50},
                               {"long", "62", {62, 220}, {3, 4, 56, 212}, false, 1, 220},
                               {"A4 corner", "102", a4, {12, 15, 50, 90}, true, 1, 58},
                               {"4 x 6 in", "102", four_by_six, {3, 4, 95, 144}, false, 1, 152.4},
                               {"4 x 6 in", "102x152", four_by_six, {3, 7, 95, 138}, false, 1, 152.8},
                               {"landscape", "102x152", {152.4, 101.6}, {7, 3, 138, 95}, true, 1, 152.8},
                               {"A4 corner", "103x164", a4, {20, 10, 148, 98}, true, 1, 164.3}});
}

TEST(plain_lp_gives_the_right_label_on_the_td_heads) {
  for (const char* model : {"TD-2120N", "TD-2130N"}) {
    expect_corpus(model, {{"short and wide", "58", {58, 34}, {3, 4, 52, 26}, false, 1, 34},
                          {"long", "58", {58, 150}, {3, 4, 52, 142}, false, 1, 150},
                          {"4 x 6 in", "58", four_by_six, {3, 3, 95, 146}, false, 0.563, 88.2},
                          {"landscape", "40x60", {60, 40}, {4, 3, 52, 34}, true, 1, 60},
                          {"A4 corner", "60x60", a4, {12, 15, 52, 40}, false, 1, 60}});
  }
}

TEST(plain_lp_gives_the_right_label_on_a_td_4) {
  PrintDesk desk("TD-4550DNWB", "102x152");
  const CorpusCase parcel{"4 x 6 in", "102x152", four_by_six, {3, 4, 95, 144}, false, 1, 152.4};
  const Bytes file = pdf_of({parcel_label(four_by_six.width, four_by_six.height, parcel.ink)});
  expect_placed(desk.print(file).at(0).label, parcel);
}

TEST(a_page_runs_along_cassette_tape_through_either_chain_of_filters) {
  for (const bool stock_filters : {false, true}) {
    const Context context(stock_filters);
    PrintDesk desk("PT-P900W", "36", stock_filters);
    const CorpusCase wanted{"along", "36", {70, 36}, {4, 4, 62, 28}, true, 1, 70};
    const Bytes file = pdf_of({parcel_label(70, 36, wanted.ink)});
    expect_placed(desk.print(file, {"-o", "PageSize=Custom.70x36mm"}).at(0).label, wanted);
    if (!stock_filters) expect_placed(desk.print(file, {"-o", "PageSize=tz-36"}).at(0).label, wanted);
  }
}

TEST(a_photo_fills_the_label_and_keeps_its_tones) {
  const std::string photo =
      run_ok({"convert", "-size", "1650x1100", "gradient:gray30-gray90", "-quality", "90", "jpeg:-"});
  for (const auto& [model, roll, turned] : {std::tuple{"QL-800", "62", false},
                                            {"QL-800", "62x100", true},
                                            {"QL-1100", "102", false},
                                            {"QL-1100", "102x152", true},
                                            {"TD-2020", "58", false},
                                            {"TD-2130N", "40x60", true}}) {
    const Context context(model, roll);
    const Label label = PrintDesk(model, roll).print(bytes_of(photo)).at(0).label;
    const Rect ink = ink_extent(label).value();
    EXPECT(ink.width >= label.black.width() - 2 || ink.height >= label.black.height() - 2);
    EXPECT_NEAR(1.0 * ink.height / ink.width, turned ? 1.5 : 1 / 1.5, 0.02);
    Bitmap dark_half(turned ? ink.width / 2 : ink.width, turned ? ink.height : ink.height / 2);
    dark_half.draw(label.black, -ink.left - (turned ? ink.width / 2 : 0), -ink.top);
    EXPECT_NEAR(static_cast<double>(dark_half.count_ink()) / (dark_half.width() * dark_half.height()), 0.55,
                0.02);
  }
}

TEST(red_prints_red_on_the_roll_in_the_box_and_black_on_any_other) {
  for (const bool stock_filters : {false, true}) {
    for (const Producer producer : {Producer::plain, Producer::cairo, Producer::ghostscript}) {
      const Context context(stock_filters, static_cast<int>(producer));
      const Bytes file =
          pdf_of({{62, 143, {{{5, 5, 20, 10}}, {{30, 5, 10, 10}, {0.9, 0.1, 0.1}}}}}, producer);
      PrintDesk desk("QL-810W", "62red", stock_filters);
      const Label label = desk.print(file).at(0).label;
      EXPECT_NEAR(static_cast<double>(label.red.count_ink()), 118 * 118, 300);
      EXPECT_NEAR(square_millimetres(label), 200, 4);
      desk.load("62");
      EXPECT_NEAR(square_millimetres(desk.print(file).at(0).label), 300, 6);
    }
  }
  for (const auto& [model, roll] : {std::pair{"QL-1100", "102x51"}, {"TD-2130N", "58"}}) {
    EXPECT_NEAR(
        square_millimetres(
            PrintDesk(model, roll).print(pdf_of({{210, 297, {{{30, 5, 10, 10}, {1, 0, 0}}}}})).at(0).label),
        100, 2);
  }
}

TEST(the_stock_filters_give_right_labels_from_pdf_images_and_text) {
  PrintDesk desk("QL-820NWB", "62", true);
  const CorpusCase custom{"custom length", "62", {62, 40}, {3, 4, 56, 32}, false, 1, 40};
  const std::vector<DecodedPage> copies =
      desk.print(pdf_of({parcel_label(62, 40, custom.ink)}), {"-n", "3", "-o", "PageSize=Custom.62x40mm"});
  EXPECT_EQ(copies.size(), 3);
  expect_placed(copies[2].label, custom);
  const CorpusCase sheet{"sheet", "62", a4, {12, 15, 90, 50}, true, 1, 98};
  expect_placed(desk.print(pdf_of({parcel_label(210, 297, sheet.ink)}), {"-o", "PageSize=A4"}).at(0).label,
                sheet);
  const Label text = desk.print(bytes_of("Hello\n"), {"-o", "PageSize=62mm"}).at(0).label;
  EXPECT(text.black.height() <= 150 && ink_extent(text)->width > 100);

  desk.load("62x100");
  const CorpusCase fine{"600 dpi", "62x100", {62, 99.8}, {3, 4, 56, 90}, false, 1, 99.8};
  const Label tall = desk.print(pdf_of({parcel_label(62, 99.8, fine.ink)}),
                                {"-o", "PageSize=62x100mm", "-o", "Resolution=300x600dpi"})
                         .at(0)
                         .label;
  EXPECT(tall.high_resolution && tall.black.height() == 2218);
  EXPECT_NEAR(ink_extent(tall)->height, (90_mm).dots(600), 2);
  const std::string square = run_ok({"convert", "-size", "900x900", "xc:black", "png24:-"});
  const Rect ink =
      ink_extent(desk.print(bytes_of(square), {"-o", "PageSize=62x100mm", "-o", "fit-to-page"}).at(0).label)
          .value();
  EXPECT(ink.width >= 694 && std::abs(ink.height - ink.width) <= 2);
  EXPECT_NEAR(ink.top + ink.height / 2.0, 1109 / 2.0, 3);
}

TEST(copies_ranges_text_and_phone_rasters_come_through_lp) {
  PrintDesk desk("QL-820NWB", "62x29");
  const std::vector<DecodedPage> texts =
      desk.print(bytes_of("one\ftwo\fthree"), {"-n", "2", "-P", "2-3", "-o", "collate=true"});
  EXPECT_EQ(texts.size(), 4);
  EXPECT(texts[0].label.black == texts[2].label.black && texts[0].label.black != texts[1].label.black);
  EXPECT(eventually([&] { return desk.cupsd.page_log() == "labels 1 total 4\n"; }));

  const Label label = pattern_label(texts[0].label.medium);
  Label full{label.medium, Bitmap(732, 341)};
  full.black.draw(label.black, 18, 35);
  RasterPage page = RasterPage::of(full, CUPS_CSPACE_SW, 8);
  page.set_page(62_mm, 28.9_mm, 0_mm, 0_mm, "om_label_62x29mm");
  for (const cups_mode_t mode : {CUPS_RASTER_WRITE_PWG, CUPS_RASTER_WRITE_APPLE}) {
    const std::vector<DecodedPage> labels = desk.print(raster_file({page}, mode), {"-n", "2"});
    EXPECT(labels.size() == 2 && labels[1].label.black == label.black);
    // As macOS sends two copies.
    EXPECT_EQ(desk.print(raster_file({page, page}, mode), {"-n", "2"}).size(), 2);
  }
}

TEST(ipp_attributes_and_queue_defaults_reach_the_filter) {
  PrintDesk desk("QL-820NWB", "62red");
  const Bytes file = pdf_of({{62, 40, {{{30, 5, 10, 10}, {1, 0, 0}}}}});
  EXPECT(desk.print(file, {"-o", "print-color-mode=monochrome"}).at(0).label.red.is_blank());
  desk.load("62");
  const auto has_quality = [&](const std::vector<std::string>& arguments) {
    return desk.print(file, arguments).at(0).information.flags.has(PrintFlag::quality);
  };
  EXPECT(has_quality({"-o", "print-quality=5"}) && !has_quality({"-o", "print-quality=3"}) &&
         !has_quality({}));
  run_ok({"/usr/sbin/lpadmin", "-p", "labels", "-o", "cupsPrintQuality=High"}, desk.cupsd.client());
  EXPECT(has_quality({}));
  EXPECT(desk.print(file, {"-o", "printer-resolution=300x600dpi"}).at(0).label.high_resolution);
  EXPECT_EQ(desk.print(file, {"-o", "media=29x90mm", "-o", "PageSize=62mm"}).size(), 1);
  for (const auto& [media, lines] : {std::pair{"62mm", 402},
                                     {"A4", 402},
                                     {"DK-22205", 402},
                                     {"Custom.62x100mm", 1111},
                                     {"custom_label_62x50mm", 521}}) {
    const Context context(media);
    EXPECT_EQ(desk.print(file, {"-o", concat("media=", media)}).at(0).label.black.height(), lines);
  }
}

TEST(the_commands_of_print_dialogs_report_test_and_set_the_default_size) {
  PrintDesk desk("QL-820NWB", "29x90");
  const auto command = [&](const std::string& name) {
    return desk.print(bytes_of("#CUPS-COMMAND\n" + name + "\n"));
  };
  const Label test = command("PrintSelfTestPage").at(0).label;
  EXPECT(test.black == self_test_label(medium_named(model_named("QL-820NWB"), "29x90")).black);
  EXPECT(ink_extent(test)->width == 306 && ink_extent(test)->height == 991 && test.black.get(118, 20) &&
         !test.black.get(130, 20));
  EXPECT(command("AutoConfigure").empty());
  EXPECT(eventually(
      [&] { return desk.cupsd.ppd_of("labels").find("*DefaultPageSize: 29x90mm\n") != std::string::npos; }));
  command("ReportStatus");
  EXPECT_CONTAINS(desk.cupsd.error_log(), "Ready, with 29 x 90 mm labels.");
  desk.printer.with_printer([](VirtualPrinter& device) { device.open_cover(); });
  command("ReportStatus");
  EXPECT_CONTAINS(desk.cupsd.lpstat({"-l", "-p"}), "Alerts: cover-open");
}

TEST(a_job_with_no_roll_to_go_by_stops_and_names_the_option) {
  NetworkRig printer(printer_with("QL-820NWB", "62"), {.snmp_port = std::nullopt});
  const Cupsd cupsd;
  cupsd.add_queue("labels", printer.uri(), built_ppd("QL-820NWB"));
  cupsd.submit("labels", {in_source("samples/label.pdf")});
  EXPECT(eventually([&] {
    return cupsd.lpstat({"-l", "-o"}).find("-o PageSize=62mm") != std::string::npos;
  }));
  EXPECT(cupsd.wait_for(cupsd.submit("labels", {"-o", "PageSize=62mm", in_source("samples/label.pdf")})));
  EXPECT_EQ(printer.labels().size(), 1);
  EXPECT_CONTAINS(cupsd.lpstat({"-l", "-W", "completed", "-o"}), "1 label sent, not confirmed.");
}

}  // namespace brlabel::test
