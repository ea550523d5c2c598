#include "tests/finder/stationery.hpp"
#include "tests/support/filter_run.hpp"
#include "tests/support/test.hpp"

// From a file to its labels and to what the user is told, one test for each kind of page.
namespace brlabel::test {

constexpr const char* parcel_number = "4200123456789012345678";

static FilterRun printed(ByteView file, const std::string& options, const char* model = "QL-820NWB",
                         int copies = 1) {
  return {"documenttobrlabel", model, file, options, copies};
}

static FilterRun printed(const Artwork& page, const std::string& options, const char* model = "QL-820NWB") {
  return printed(pdf_of({page}), options, model);
}

static Bytes converted(const Artwork& page, const std::string& device, int dpi) {
  const TempDir folder;
  const std::string out = folder / "out";
  run_ok({"gs", "-q", "-sDEVICE=" + device, concat("-r", dpi), "-o", out,
          folder.write("page.pdf", pdf_of({page}))});
  const std::string file = read_text(out);
  return {file.begin(), file.end()};
}

static void expect_ink(const FilterRun& run, double width, double height) {
  const Label label = run.page().label;
  const Rect ink = ink_extent(label).value();
  EXPECT_NEAR(Millimetres::from_dots(ink.width, label.medium.dpi).value, width, 0.7);
  EXPECT_NEAR(Millimetres::from_dots(ink.height, label.medium.dpi).value, height, 0.7);
}

static std::string codes_read(const FilterRun& run) {
  std::vector<std::string> codes;
  for (const DecodedPage& page : run.pages()) codes.push_back(join(read_barcodes(page.label), "+"));
  return join(codes, " ");
}

static bool warned(const FilterRun& run) { return run.outcome.err.find("WARNING:") != std::string::npos; }

static Artwork parcel(bool framed = true) {
  Artwork label{101.6, 152.4};
  if (framed) label.add_frame({0, 0, 101.6, 152.4}, 0.5);
  Stationer stationer(1);
  stationer.add_lines(label, {4, 2, 50, 14}, 3);
  stationer.add_lines(label, {12, 50, 80, 24}, 5);
  label.add_code128(parcel_number, 11, 100, 0.508, 26);
  stationer.add_lines(label, {4, 146, 90, 4}, 3);
  return label;
}

static Artwork sheet_with_receipt() {
  Artwork sheet{215.9, 279.4};
  sheet.add(parcel(), 30, 18, Turn::three_quarters);
  sheet.add_dashes({6, 139, 204, 0.3}, 3, 2);
  sheet.texts.push_back({80, 137, 3, "Cut along this line"});
  sheet.add_frame({20, 155, 170, 100}, 0.4);
  sheet.add_code128("99887766", 30, 162, 0.4, 10);
  Stationer(2).add_lines(sheet, {30, 180, 150, 68}, 3.5);
  return sheet;
}

static Artwork sheet_of_cells(int count) {
  Artwork sheet{215.9, 279.4};
  for (int index = 0; index < count; ++index) {
    const int row = index / 3;
    Artwork cell{66, 25.4};
    cell.add_code128(concat(100 + index), 8, 3, 0.5, 9);
    cell.texts.push_back({8, 22, 3, "Walnut egg timer"});
    sheet.add(cell, 5 + 69.85 * (index % 3), 12.7 + 25.4 * row);
  }
  return sheet;
}

TEST(a_receipt_is_left_out_of_a_pdf_an_image_and_a_raster_alike) {
  const Artwork sheet = sheet_with_receipt();
  for (const auto& [device, dpi] :
       {std::pair{"pdfwrite", 720}, {"pnggray", 200}, {"pgmraw", 300}, {"pwgraster", 300}}) {
    const Context context(device);
    const bool is_raster = std::string_view(device) == "pwgraster";
    const FilterRun run(is_raster ? "rastertobrlabel" : "documenttobrlabel", "QL-1100",
                        converted(sheet, device, dpi), "Roll=103x164");
    expect_ink(run, 102, 152);
    EXPECT_EQ(codes_read(run), parcel_number);
    EXPECT_CONTAINS(run.outcome.err,
                    "left out a cut line and the lower half, which has a barcode too; -o Split=Off");
  }
}

TEST(the_label_of_a_sheet_scans_on_narrow_tape_and_on_a_td_4) {
  EXPECT_EQ(codes_read(printed(sheet_with_receipt(), "PageSize=62mm")), parcel_number);
  EXPECT_EQ(codes_read(printed(sheet_with_receipt(), "PageSize=102x152mm", "TD-4410D")), parcel_number);
}

TEST(split_and_crop_overrule_the_finder) {
  const FilterRun whole = printed(sheet_with_receipt(), "PageSize=102mm Split=Off", "QL-1100");
  EXPECT_CONTAINS(whole.outcome.err, "scaled to 4");
  EXPECT(whole.outcome.err.find("left out") == std::string::npos);
  EXPECT_EQ(codes_read(printed(sheet_with_receipt(), "PageSize=62mm Crop=50x16+22+158")), "99887766");
  EXPECT_EQ(printed(sheet_of_cells(30), "PageSize=62mm Split=3x5").pages().size(), 15);
  EXPECT_EQ(codes_read(printed(sheet_of_cells(30), "PageSize=62mm Split=2x1 Crop=139x25+5+38")), "103 104");
  EXPECT_CONTAINS(printed(sheet_of_cells(30), "PageSize=62mm Split=2x10 Crop=200x254+3+12.7").outcome.err,
                  "cuts through its text or barcodes");
}

TEST(cells_print_in_reading_order_and_follow_copies_and_order) {
  const Bytes file = pdf_of({sheet_of_cells(5)});
  const FilterRun run = printed(file, "PageSize=62x29mm");
  EXPECT_EQ(codes_read(run), "100 101 102 103 104");
  EXPECT_CONTAINS(run.outcome.err, "Page 1 holds 5 labels");
  EXPECT_EQ(codes_read(printed(file, "PageSize=62x29mm outputorder=reverse")), "104 103 102 101 100");
  EXPECT_EQ(codes_read(printed(file, "PageSize=62x29mm Collate=True", "QL-820NWB", 2)),
            "100 101 102 103 104 100 101 102 103 104");
  EXPECT_EQ(codes_read(printed(file, "PageSize=tz-24", "PT-P900W")), "100 101 102 103 104");
}

TEST(the_last_sheet_of_a_job_may_hold_a_single_label) {
  const FilterRun run = printed(pdf_of({sheet_of_cells(30), sheet_of_cells(1)}), "PageSize=62x29mm");
  EXPECT_EQ(run.pages().size(), 31);
}

TEST(two_addresses_at_the_start_of_a_sheet_are_two_labels) {
  Artwork sheet{215.9, 279.4};
  Stationer stationer(4);
  for (const double left : {8.0, 77.85}) stationer.add_lines(sheet, {left, 16, 50, 14}, 3.6, 0.7);
  EXPECT_EQ(printed(sheet, "PageSize=62x29mm").pages().size(), 2);
}

TEST(the_title_above_a_sheet_of_barcodes_is_left_out_and_named) {
  Artwork sheet = sheet_of_cells(7);
  sheet.texts.push_back({60, 9, 6, "Stock labels for the back room"});
  const FilterRun run = printed(sheet, "PageSize=62x29mm");
  EXPECT_EQ(codes_read(run), "100 101 102 103 104 105 106");
  EXPECT_CONTAINS(run.outcome.err, "holds 7 labels, without what is above");
}

TEST(specks_and_a_browsers_header_and_footer_are_left_out_and_named) {
  Artwork sheet{210, 297};
  sheet.add_qr_code("shelf", 12, 16, 1);
  sheet.boxes.push_back({{150, 200, 0.5, 0.5}});
  for (const double baseline : {8, 291}) {
    sheet.texts.push_back({9, baseline, 2.8, "https://shop.example/labels"});
    sheet.texts.push_back({190, baseline, 2.8, "1 of 1"});
  }
  const FilterRun run = printed(sheet, "PageSize=62mm");
  expect_ink(run, 21, 21);
  EXPECT_CONTAINS(run.outcome.err, "left out a speck and the header and footer");
}

TEST(a_document_prints_whole_and_says_so) {
  const FilterRun run = printed(Stationer(3).document({210, 297}), "PageSize=62mm");
  EXPECT_EQ(run.pages().size(), 1);
  EXPECT_CONTAINS(run.outcome.err, "No label stands out on page 1, so all of it is printed");
}

TEST(a_code_in_the_unprintable_border_is_moved_in_or_given_more_tape_or_shrunk) {
  Artwork corner{62, 29};
  corner.add_qr_code("bin", 0.5, 0.5, 0.8);
  const FilterRun moved = printed(corner, "PageSize=62x29mm");
  expect_ink(moved, 17, 17);
  EXPECT_CONTAINS(moved.outcome.err, "was moved in");

  Artwork full{62, 29};
  full.add_qr_code("bin", 10, 1, 27.0 / 21);
  const FilterRun longer = printed(full, "PageSize=62mm");
  expect_ink(longer, 27, 27);
  EXPECT_CONTAINS(longer.outcome.err, "its label is longer");
  const FilterRun shrunk = printed(full, "PageSize=62x29mm");
  EXPECT_EQ(codes_read(shrunk), "bin");
  EXPECT_CONTAINS(shrunk.outcome.err, "was scaled to 8");
  const FilterRun cropped = printed(full, "PageSize=62x29mm print-scaling=none");
  expect_ink(cropped, 27, 23);
  EXPECT_CONTAINS(cropped.outcome.err, "which is cut off");
}

TEST(frames_and_backgrounds_are_cropped_but_not_the_lettering_on_them) {
  Artwork framed{62, 29, {{{0, 0, 62, 6}}}};
  framed.add_frame({0, 0, 62, 29}, 0.5);
  framed.texts.push_back({8, 18, 6, "Flour"});
  EXPECT(!warned(printed(framed, "PageSize=62x29mm")));
  for (const double left : {10, 14, 18}) framed.boxes.push_back({{left, 1, 2, 3.5}, {1, 1, 1}});
  EXPECT_CONTAINS(printed(framed, "PageSize=62x29mm").outcome.err, "where the printer cannot reach");
}

TEST(the_first_and_last_lines_of_a_4x6_page_are_kept) {
  const FilterRun run = printed(parcel(false), "PageSize=102x152mm", "QL-1100");
  EXPECT_CONTAINS(run.outcome.err, "was scaled to 9");
  EXPECT_EQ(codes_read(run), parcel_number);
}

TEST(a_carriers_image_prints_as_large_as_it_can_up_to_true_size) {
  Artwork sideways{177.8, 101.6};
  sideways.add(parcel(), 0, 0, Turn::three_quarters);
  const Bytes unsized = converted(sideways, "pgmraw", 200);
  expect_ink(printed(unsized, "PageSize=103x164mm", "QL-1100"), 102, 152);
  const FilterRun narrow = printed(unsized, "PageSize=62mm");
  expect_ink(narrow, 59, 88);
  EXPECT_EQ(codes_read(narrow), parcel_number);
  EXPECT_CONTAINS(narrow.outcome.err, "was scaled to 58 %");
  // Its 1200 pixels are by chance the 1200 dots of this roll.
  expect_ink(printed(converted(parcel(), "pnggray", 200), "PageSize=103x164mm", "QL-1100"), 102, 152);
}

TEST(a_barcode_stored_as_a_picture_scans_when_scaled) {
  const Bytes file = converted(parcel(), "pdfimage8", 200);
  EXPECT_EQ(codes_read(printed(file, "PageSize=62mm")), parcel_number);
  EXPECT_EQ(codes_read(printed(file, "PageSize=38mm")), parcel_number);
}

TEST(codes_of_two_dimensions_are_checked_too) {
  for (const double module : {0.25, 0.33, 0.5}) {
    const Context context(module);
    Artwork label = parcel();
    label.add_pdf417("to Bristol, by the back door", 5, 76, module);
    label.add_qr_code("left at the depot", 70, 20, 2 * module);
    const FilterRun run = printed(label, "PageSize=12mm");
    EXPECT_CONTAINS(run.outcome.err, "\"to Bristol, by the back door\" on page 1 does not scan");
    if (module < 0.3) EXPECT_CONTAINS(run.outcome.err, "\"left at the depot\" on page 1 does not scan");
  }
}

TEST(a_barcode_that_cannot_be_saved_is_named) {
  EXPECT_CONTAINS(printed(parcel(), "PageSize=12mm").outcome.err,
                  concat("barcode \"", parcel_number, "\" on page 1 does not scan"));
}

}  // namespace brlabel::test
