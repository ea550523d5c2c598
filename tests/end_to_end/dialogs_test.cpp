#include "tests/end_to_end/print_desk.hpp"
#include "tests/support/artwork.hpp"
#include "tests/support/labels.hpp"
#include "tests/support/reference.hpp"
#include "tests/support/test.hpp"

// Jobs as print dialogs send them.
namespace brlabel::test {

static double length_of(const DecodedPage& page) {
  const Medium& medium = page.label.medium;
  return medium.is_tape()
             ? Millimetres::from_dots(page.label.black.height() + 2 * page.feed, medium.dpi).value
             : medium.length.value;
}

// A 50 x 20 mm label near the top of a dialog's paper.
static Bytes label_on_paper(double width, double height) {
  Artwork page{width, height};
  page.boxes = {{{6, 5, 50, 1}}, {{6, 24, 50, 1}}, {{6, 5, 1, 20}}, {{55, 5, 1, 20}}};
  page.add_code128("4711", 14, 9, 0.45, 12);
  return pdf_of({page});
}

static void expect_true_size(const std::vector<DecodedPage>& labels, double longest) {
  EXPECT_EQ(labels.size(), 1);
  const Rect ink = ink_extent(labels[0].label).value();
  EXPECT_NEAR(std::max(ink.width, ink.height), (50_mm).dots(300), 3);
  EXPECT(length_of(labels[0]) <= longest);
  EXPECT_EQ(read_barcodes(labels[0].label), std::vector<std::string>{"4711"});
}

static constexpr std::string_view okular_options =
    " fit-to-page number-up-layout=lrtb page-bottom=10 page-left=10 page-right=10 page-top=10 portrait";

static std::string as_postscript(ByteView pdf) {
  const TempDir folder;
  return run_ok({"gs", "-q", "-sDEVICE=ps2write", "-o", "-", folder.write("page.pdf", pdf)});
}

TEST(untouched_dialogs_print_on_whatever_roll_is_loaded) {
  PrintDesk desk("QL-820NWB", "62");
  const Bytes sheet = label_on_paper(216, 297);
  for (const auto& [roll, longest] : {std::pair{"62", 30}, {"29x90", 90}}) {
    desk.load(roll);
    for (const char* options : {"PageSize=Custom.609.45x841.89 Duplex=None ColorModel=RGB finishings=3",
                                "PageSize=216x297mm.Borderless MediaType= OutputBin=FaceDown"}) {
      const Context context(roll, options);
      expect_true_size(desk.print(sheet, {"-o", options}), longest);
    }
    expect_true_size(
        desk.print(bytes_of(as_postscript(sheet)), {"-o", concat("media=Custom.209x290mm", okular_options)}),
        longest);
  }
}

TEST(dialogs_on_a_queue_of_format_1_print_with_its_sizes) {
  PrintDesk desk("QL-800", "62red", read_text(in_source("tests/ppd/format-1.ppd")));
  const Bytes page = label_on_paper(62, 143);
  for (const char* size : {"Auto", "Custom.175.75x405.35", "62x143mm"}) {
    const Context context(size);
    expect_true_size(desk.print(page, {"-o", concat("PageSize=", size)}), 34);
  }
  expect_true_size(
      desk.print(bytes_of(as_postscript(page)), {"-o", concat("media=Custom.55x136mm", okular_options)}), 34);
}

TEST(a_die_cut_size_is_cut_from_tape_of_its_width_and_waits_on_any_other) {
  PrintDesk desk("QL-820NWB", "62");
  const Bytes page = label_on_paper(62, 29);
  EXPECT_NEAR(length_of(desk.print(page, {"-o", "PageSize=62x29mm"}).at(0)), 28.9, 0.1);
  EXPECT(desk.holds_job_saying(page, {"-o", "PageSize=Custom.82.00x255.00"}, "29 x 90 mm labels (DK-11201)"));
  EXPECT_EQ(desk.printer.labels().size(), 1);
}

TEST(lpadmin_stores_a_cut_count_that_dialogs_do_not_show) {
  PrintDesk desk("QL-820NWB", "62");
  run_ok({"/usr/sbin/lpadmin", "-p", "labels", "-o", "CutEvery=37"}, desk.cupsd.client());
  EXPECT_EQ(desk.print(label_on_paper(62, 29), {"-o", "CutMedia=EndOfPage"}).at(0).cut_every, 37);
}

TEST(lp_can_name_the_encoding_of_a_text_file) {
  PrintDesk desk("QL-820NWB", "62");
  const Label wanted = desk.print(bytes_of("\xC5\x81\xC3\xB3"
                                           "d\xC5\xBA\n"))
                           .at(0)
                           .label;
  EXPECT(desk.print(bytes_of("\xA3\xF3"
                             "d\x9F\n"),
                    {"-o", "Encoding=cp1250"})
             .at(0)
             .label.black == wanted.black);
}

// What a spooled file must give: "as today" is a list of sizes such as "62x29 mm", and the rest is in words.
struct Replayed {
  std::vector<double> lengths;
  double slack = 1.5;
  std::string waits_for;
};

// 12.7 mm and two margins.
static constexpr double shortest_tape = 18.6;

// The application has clipped, shrunk or turned these, or dropped the page's size, and no driver can undo
// that. Right is then all the ink that it spooled, at true size. These are its lengths in millimetres, by
// Ghostscript's bbox device.
static const std::map<std::string, double>& spooled_ink_lengths() {
  static const std::map<std::string, double> lengths{
      {"chromium-4x6pdf-62-def.pdf", 139.1},    {"chromium-a4cornerpdf-62-def.pdf", 92.4},
      {"evince-62x100-62-62mm.pdf", 87.8},      {"evince-62x100-62-Auto.pdf", 87.8},
      {"evince-a4corner-62-62mm.pdf", 25.9},    {"ew_mousepad-txt-62-def.pdf", 11.4},
      {"firefox-a4cornerpdf-62-def.pdf", 27.3}, {"okular-4x6-62-def.ps", 88.5},
      {"okular-a4corner-62-def.ps", 27.3},      {"soffice_pt-w120x62-62-def.pdf", 13.4},
      {"soffice_pt-w62x40-62-def.pdf", 13.4},   {"writer-w62x29-62-62mm.pdf", 13.4},
      {"writer-w62x40-62-def.pdf", 13.4}};
  return lengths;
}

static Replayed right_result(const TableRow& row) {
  const std::string& today = row.at("today");
  const std::string& file = row.at("file");
  if (file.starts_with("glabels-dk1201-62")) return {.waits_for = "29 x 90 mm labels (DK-11201)"};
  // The picture alone, as lp prints it.
  if (file.starts_with("eog-png-62-")) return {{66}};
  if (row.at("right") == "as today") {
    if (today.starts_with("nothing: ")) return {.waits_for = today.substr(9)};
    Replayed result;
    for (const std::string& word : split(today, ' ')) {
      if (const auto length = parse_decimal(split(word, 'x').back())) {
        result.lengths.push_back(std::max(*length, shortest_tape));
      }
    }
    return result;
  }
  if (row.at("roll") != "62") return {{parse_decimal(split(row.at("roll"), 'x').back()).value()}};
  if (const auto ink = spooled_ink_lengths().find(file); ink != spooled_ink_lengths().end()) {
    // The margin at each end of tape is 3 mm, and a label cut from a sheet keeps 4 mm of quiet zone.
    return {{std::max(ink->second + (row.at("options") == "PageSize=A4" ? 8 : 6), shortest_tape)}, 0.7};
  }
  // Firefox put this one along a landscape page.
  if (file.starts_with("firefox-page62x29")) return {{37}, 9};
  return {{file.find("62x29") != std::string::npos ? 29.0 : 100.0}, 4};
}

REFERENCE_TEST(what_real_applications_spooled_gives_the_right_labels) {
  PrintDesk desk("QL-820NWB", "62");
  std::vector<std::string> wrong;
  for (const TableRow& row : reference_table("cases/dialogs/index.tsv")) {
    const Context context(row.at("file"));
    const Bytes file = reference_file("cases/dialogs/" + row.at("file"));
    const std::vector<std::string> arguments{"-n", row.at("copies"), "-o", row.at("options")};
    const Replayed right = right_result(row);
    desk.load(row.at("roll"));
    if (!right.waits_for.empty()) {
      EXPECT(desk.holds_job_saying(file, arguments, right.waits_for));
      continue;
    }
    const std::vector<DecodedPage> labels = desk.print(file, arguments);
    if (labels.size() != right.lengths.size()) {
      wrong.push_back(concat(row.at("file"), ": ", labels.size(), " labels"));
    }
    for (std::size_t i = 0; i < std::min(labels.size(), right.lengths.size()); ++i) {
      if (std::abs(length_of(labels[i]) - right.lengths[i]) > right.slack || labels[i].label.is_blank()) {
        wrong.push_back(concat(row.at("file"), ": ", length_of(labels[i]), " mm"));
      }
    }
  }
  EXPECT_EQ(wrong, std::vector<std::string>{});
}

}  // namespace brlabel::test
