#include "core/base/boxes.hpp"
#include "tests/support/artwork.hpp"
#include "tests/support/filter_run.hpp"
#include "tests/support/reference.hpp"
#include "tests/support/test.hpp"
#include "tests/support/zbar.hpp"

// Sheets that are divided by their evidence, and the clutter that is left out of them.
namespace brlabel::test {
namespace {

FilterRun on_tape(ByteView file, const std::string& options = "") {
  return {"documenttobrlabel", "QL-820NWB", file, "PageSize=62mm " + options};
}

MmArea ink_in_mm(const DecodedPage& page) {
  const double mm = mm_per_inch / page.label.medium.dpi;
  return ink_extent(page.label).value().area().scaled<Unit::mm>(mm, mm);
}

void expect_ink_sides(const FilterRun& run, double shorter, double longer) {
  const MmArea ink = ink_in_mm(run.page());
  EXPECT_NEAR(shorter_side(ink), shorter, 1.5);
  EXPECT_NEAR(longer_side(ink), longer, 1.5);
}

void expect_unscaled(const FilterRun& run, std::size_t count) {
  const Context context(run.outcome.err);
  EXPECT_EQ(run.pages().size(), count);
  EXPECT(!has_text(run.outcome.err, "scaled") && !has_text(run.outcome.err, "cuts through"));
}

void expect_one_code_each(const FilterRun& run, std::size_t count) {
  EXPECT_EQ(run.pages().size(), count);
  for (const DecodedPage& page : run.pages()) EXPECT_EQ(read_barcodes(page.label).size(), 1);
}

// `draw` gets the page, and each cell with its number.
template <typename Draw>
Bytes a4_grid(int columns, int rows, const Area& first, const Draw& draw) {
  Artwork page{210, 297};
  for (int index = 0; index < columns * rows; ++index) {
    const int row = index / columns;
    draw(page, first.moved(index % columns * first.width, row * first.height), index);
  }
  return pdf_of({page});
}

void add_name(Artwork& page, const Area& cell, int number) {
  page.texts.push_back(
      {cell.left + 12, cell.top + 0.45 * cell.height, 7, concat("Guest ", 10 + number), true});
  page.texts.push_back({cell.left + 12, cell.top + 0.45 * cell.height + 8, 4, "Sampleton College"});
}

}  // namespace

TEST(frames_that_touch_are_cells_and_their_lines_are_left_out) {
  const FilterRun run =
      on_tape(a4_grid(2, 5, {25, 8, 80, 56}, [](Artwork& page, const Area& cell, int number) {
        page.add_frame(grown(cell, 0.15), 0.3);
        add_name(page, cell, number);
      }));
  expect_unscaled(run, 10);
  EXPECT_CONTAINS(run.outcome.err, "without the lines between them");
  EXPECT(ink_in_mm(run.pages()[0]).height < 16);
}

TEST(corner_marks_part_labels_and_do_not_print) {
  const FilterRun run =
      on_tape(a4_grid(2, 4, {15, 20, 90, 64}, [](Artwork& page, const Area& cell, int number) {
        for (const double x : {cell.left, cell.right()}) {
          for (const double y : {cell.top, cell.bottom()}) {
            page.boxes.insert(page.boxes.end(), {{{x - 9, y, 18, 0.15}}, {{x, y - 9, 0.15, 18}}});
          }
        }
        add_name(page, cell, number);
      }));
  expect_unscaled(run, 8);
  EXPECT(ink_in_mm(run.pages()[7]).height < 16);
}

TEST(coloured_grounds_that_touch_are_parted_at_the_pitch_of_their_codes) {
  expect_one_code_each(
      on_tape(a4_grid(3, 6, {8, 12, 66, 25},
                      [](Artwork& page, const Area& cell, int number) {
                        page.boxes.push_back(
                            {{cell.left, cell.top, 34, cell.height}, {0.3 + 0.1 * (number % 7), 0.5, 0.2}});
                        page.add_qr_code(concat("bin ", number), cell.left + 38, cell.top + 4, 0.8);
                      })),
      18);
}

TEST(a_column_of_asset_tags_is_divided_but_not_the_barcodes_of_one_label) {
  expect_one_code_each(
      on_tape(a4_grid(1, 3, {10, 10, 50, 24},
                      [](Artwork& page, const Area& cell, int number) {
                        page.add_qr_code(concat("tag ", number), cell.left, cell.top, 0.7);
                        page.texts.push_back({cell.left + 18, cell.top + 8, 3.5, concat("Laptop ", number)});
                      })),
      3);
  EXPECT_EQ(on_tape(a4_grid(1, 3, {10, 10, 80, 30},
                            [](Artwork& page, const Area& cell, int number) {
                              page.texts.push_back({cell.left, cell.top + 4, 3.5, "Part, lot or count"});
                              page.add_code128(concat(100'200 + number), cell.left, cell.top + 6, 0.5, 14);
                            }))
                .pages()
                .size(),
            1);
}

TEST(a_ruled_grid_in_doubt_prints_whole_and_names_the_split_that_works) {
  const Bytes file = a4_grid(4, 6, {50, 40, 22, 16}, [](Artwork& page, const Area& cell, int number) {
    page.add_frame(grown(cell, 0.1), 0.2);
    page.texts.push_back({cell.left + 4, cell.top + 7, 3, concat("Bin ", 100 + number)});
    page.texts.push_back({cell.left + 4, cell.top + 11, 3, "M4 nut"});
  });
  const FilterRun whole = on_tape(file);
  EXPECT_EQ(whole.pages().size(), 1);
  EXPECT_CONTAINS(whole.outcome.err,
                  "may hold several labels, but is printed as one; -o Split=4x6 divides it");
  expect_unscaled(on_tape(file, "Split=4x6"), 24);
}

TEST(a_ruled_table_with_a_barcode_in_each_row_stays_whole) {
  const FilterRun run =
      on_tape(a4_grid(1, 14, {12, 12, 186, 18}, [](Artwork& page, const Area& row, int number) {
        page.add_frame(grown(row, 0.1), 0.2);
        page.texts.push_back({row.left + 2, row.top + 6, 3.5, concat("Curtain rail, ", number, " m")});
        page.add_code128(concat(4700 + number), row.right() - 34, row.top + 3, 0.5, 11);
      }));
  EXPECT_EQ(run.pages().size(), 1);
  EXPECT_CONTAINS(run.outcome.err, "-o Split=1x14 divides it");
}

TEST(dots_at_the_corners_part_labels_whose_parts_lie_far_apart) {
  const FilterRun run =
      on_tape(a4_grid(2, 3, {10, 60, 95, 56}, [](Artwork& page, const Area& cell, int number) {
        for (const double x : {cell.left, cell.right()}) {
          for (const double y : {cell.top, cell.bottom()}) page.boxes.push_back({{x - 0.5, y - 0.5, 1, 1}});
        }
        page.texts.push_back({cell.left + 4, cell.top + 8, 6, concat("Picture ", number), true});
        page.texts.push_back({cell.left + 4, cell.bottom() - 3, 4, "Oil on canvas"});
      }));
  expect_unscaled(run, 6);
  EXPECT(longer_side(ink_in_mm(run.pages()[5])) < 52);
}

TEST(barcodes_that_fill_ruled_cells_are_not_read_as_one) {
  expect_one_code_each(
      on_tape(a4_grid(4, 8, {20, 20, 42, 24},
                      [](Artwork& page, const Area& cell, int number) {
                        page.add_frame(grown(cell, 0.15), 0.3);
                        page.add_code128(concat("A", 100 + number), cell.left + 1.3, cell.top + 3, 0.5, 12);
                        page.texts.push_back({cell.left + 8, cell.top + 21, 4, concat("A", 100 + number)});
                      })),
      32);
}

TEST(ruled_cards_may_hold_many_centred_lines) {
  expect_unscaled(
      on_tape(a4_grid(2, 3, {10, 10, 95, 90},
                      [](Artwork& page, const Area& cell, int number) {
                        page.add_frame(grown(cell, 0.15), 0.3);
                        const int lines = 9 + number % 3;
                        for (int line = 0; line < lines; ++line) {
                          const double baseline = cell.top + 45 + (line - lines / 2.0) * 4.5;
                          page.texts.push_back({cell.left + 28, baseline, 3.5, "Register of keys"});
                        }
                      })),
      6);
}

TEST(a_heading_and_a_credit_round_a_sheet_of_barcodes_are_no_labels) {
  const FilterRun run =
      on_tape(a4_grid(4, 9, {10, 32, 48, 28}, [](Artwork& page, const Area& cell, int number) {
        page.add_code128(concat(1000 + number), cell.left, cell.top, 0.6, 20);
        if (number > 0) return;
        page.texts = {{10, 22, 7, "Shelves", true}, {10, 291, 3, "localhost"}, {185, 291, 3, "Stock"}};
      }));
  expect_one_code_each(run, 36);
  EXPECT_CONTAINS(run.outcome.err, "what is above the label");
}

TEST(a_strip_of_labels_that_would_fit_along_the_tape_is_divided) {
  Artwork page{96, 46};
  for (const double left : {2, 26, 50, 74}) {
    page.texts.push_back({left, 8, 3.5, "Tea towel"});
    page.add_qr_code(concat("towel ", left), left, 22, 0.8);
  }
  expect_one_code_each(on_tape(pdf_of({page})), 4);
}

TEST(a_badge_on_a_band_of_colour_that_runs_through_the_sheet_is_one_label) {
  expect_unscaled(
      on_tape(a4_grid(2, 5, {15, 12, 90, 54},
                      [](Artwork& page, const Area& cell, int number) {
                        page.boxes.push_back({{cell.left, cell.top, 9, cell.height}, {0.5, 0.8, 0.8}});
                        add_name(page, cell, number);
                      })),
      10);
}

TEST(frames_of_one_size_are_labels_though_they_make_no_grid) {
  for (const double gap : {4, 0}) {
    const Context context("gap", gap);
    Artwork page{210, 297};
    // The right column lies half a label lower.
    for (int number = 0; number < 7; ++number) {
      const int column = number % 2;
      const Area cell{12 + column * 96.0, 20 + number * (50 + gap) / 2, 85, 50};
      page.add_frame(grown(cell, 0.15), 0.3);
      add_name(page, cell, number);
    }
    const FilterRun run = on_tape(pdf_of({page}));
    expect_unscaled(run, 7);
    EXPECT_NEAR(shorter_side(ink_in_mm(run.pages()[6])), gap > 0 ? 50 : 14, 1.5);
  }
}

TEST(dotted_crosses_are_crop_marks) {
  Artwork page{210, 297, {{{25, 20, 36, 18}}}};
  for (const double x : {10, 76}) {
    for (const double y : {12, 46}) {
      page.add_dashes({x - 2.75, y - 0.1, 5.5, 0.2}, 0.7, 0.5);
      page.add_dashes({x - 0.1, y - 2.75, 0.2, 5.5}, 0.7, 0.5);
    }
  }
  const FilterRun run = on_tape(pdf_of({page}));
  expect_ink_sides(run, 18, 36);
  EXPECT_CONTAINS(run.outcome.err, "left out crop marks");
}

TEST(explain_draws_what_is_kept_and_says_why_and_spares_other_pictures) {
  const TempDir folder;
  const std::string sheet = folder.write(
      "sheet.pdf", a4_grid(2, 5, {25, 8, 80, 56}, [](Artwork& page, const Area& cell, int number) {
        page.add_frame(grown(cell, 0.15), 0.3);
        add_name(page, cell, number);
      }));
  const auto explain = [&](const std::string& path) {
    return run({built("cli/brlabel"), "print", sheet, "--media", "62", "--explain", path});
  };
  const Outcome outcome = explain(folder / "why.png");
  EXPECT_CONTAINS(outcome.out, "Kept, on green: 10 labels.");
  EXPECT_CONTAINS(outcome.out, "Dividing it 2x5 scores +");
  EXPECT_CONTAINS(outcome.out, "the cells look alike");
  const std::string colours = run_ok({"convert", folder / "why.png", "-unique-colors", "txt:-"});
  EXPECT(has_text(colours, "#DEF7E2") && has_text(colours, "#D71414"));
  EXPECT_EQ(explain(folder / "why.png").exit_code, 0);
  run_ok({"convert", "-size", "9x9", "xc:red", folder / "mine.png"});
  EXPECT_CONTAINS(explain(folder / "mine.png").err, "would be lost");
}

TEST(explain_gives_the_score_of_a_parcel_label) {
  Artwork page{210, 297};
  page.add_frame({29, 15, 152, 101}, 0.5);
  page.texts = {
      {34, 26, 5, "Ada Lovelace"}, {34, 34, 5, "12 St James's Square"}, {15, 180, 3, "Keep this part"}};
  page.add_code128("770012345678901234", 40, 70, 0.5, 30);
  const TempDir folder;
  const std::string said = run_ok({built("cli/brlabel"), "print", folder.write("parcel.pdf", pdf_of({page})),
                                   "--media", "62", "--explain", folder / "why.png"});
  EXPECT_CONTAINS(said, "The likeliest parcel label scores +");
  EXPECT_CONTAINS(said, "its frame is a 4 x 6 in label's");
}

REFERENCE_TEST(each_kind_of_real_sheet_gives_its_labels_or_a_warning) {
  std::vector<std::string> tried;
  const auto file = [&](const std::string& name) {
    tried.push_back(name);
    return reference_file("cases/sheets/" + name);
  };
  const FilterRun addresses = on_tape(file("address-column.pdf"));
  expect_unscaled(addresses, 5);
  EXPECT(addresses.pages()[0].label.cut_length(addresses.pages()[0].feed) < 35_mm);
  const FilterRun tags("documenttobrlabel", "PT-P750W", file("asset-column.pdf"), "PageSize=tz-24");
  expect_unscaled(tags, 3);
  expect_one_code_each(tags, 3);
  EXPECT_CONTAINS(on_tape(file("small-grid.pdf")).outcome.err, "-o Split=5x6 divides it");
  expect_unscaled(on_tape(file("small-grid.pdf"), "Split=5x6"), 30);
  const FilterRun frames = on_tape(file("two-frames-heading.pdf"));
  expect_unscaled(frames, 2);
  EXPECT_NEAR(longer_side(ink_in_mm(frames.pages()[1])), 107, 1);
  expect_one_code_each(on_tape(file("three-across-105x60.pdf")), 3);
  expect_unscaled(on_tape(file("avery-touching-frames.pdf")), 30);
  expect_unscaled(on_tape(file("badges-ruled.pdf")), 10);
  for (const char* options : {"", "Split=2x4"}) {
    expect_unscaled(on_tape(file("badges-corner-marks.pdf"), options), 8);
  }
  for (const char* options : {"", "Split=3x10"}) {
    const FilterRun blocks = on_tape(file("colour-blocks-30up.pdf"), options);
    expect_unscaled(blocks, 30);
    expect_one_code_each(blocks, 30);
  }
  const Label blue = on_tape(file("black-on-blue.pdf")).page().label;
  EXPECT(blue.black.count_ink() < (54_mm).dots(300) * (21_mm).dots(300) / 2);
  expect_ink_sides(on_tape(file("page-number.pdf")), 42, 84);
  expect_ink_sides(on_tape(file("stamp-dotted-crosses.pdf")), 18, 36);
  for (const char* name : {"cut-line-in-frame.pdf", "cut-line-in-frame-2.pdf"}) {
    const FilterRun run = on_tape(file(name));
    // The part below the cut line is 165 mm wide, and has two linear codes.
    EXPECT(longer_side(ink_in_mm(run.page())) > 0.7 * 165);
    EXPECT_EQ(read_by_zbar(run.page().label),
              std::vector<std::string>{"9900112233445566778899", "RT00112233"});
  }
  const MmArea tag = ink_in_mm(on_tape(file("scan-with-edge.pdf")).page());
  EXPECT(tag.width > 0.55 * 97);
  EXPECT_NEAR(tag.height / tag.width, 215.0 / 97, 0.05);
  EXPECT(has_item(read_by_zbar(on_tape(file("fat-bars-200dpi.pdf")).page().label), "KWHTBRNQX"));
  EXPECT_CONTAINS(on_tape(file("fat-bars-200dpi.pdf"), "PageSize=29mm").outcome.err, "\"KWHTBRNQX\"");
  EXPECT_CONTAINS(
      FilterRun("documenttobrlabel", "PT-P700", file("swatch-image.png"), "PageSize=tz-24").outcome.err,
      "The QRCode barcode");
  EXPECT_CONTAINS(on_tape(file("payment-slip.pdf")).outcome.err, "left out a cut line and the left half");
  EXPECT_CONTAINS(on_tape(file("later-pages-smaller.pdf")).outcome.err, "page 2, which was scaled to 43 %");
  EXPECT_CONTAINS(
      FilterRun("documenttobrlabel", "QL-1100", file("scaled-to-100.pdf"), "PageSize=102x152mm").outcome.err,
      "scaled to 99 %");
  for (const TableRow& row : reference_table("cases/sheets/index.tsv")) {
    EXPECT(has_item(tried, row.at("file")));
  }
}

}  // namespace brlabel::test
