#include "core/base/boxes.hpp"
#include "tests/end_to_end/mac_raster.hpp"
#include "tests/support/artwork.hpp"
#include "tests/support/filter_run.hpp"
#include "tests/support/reference.hpp"
#include "tests/support/test.hpp"

// On a Mac the filter gets only pixels. They must give the labels that the PDF gives on Linux.
namespace brlabel::test {
namespace {

constexpr const char* margins_warning = "touches the paper size's margins, and may be cut off";

struct Job {
  Bytes pdf;
  std::string model;
  std::string roll;
  std::string options;

  FilterRun on_linux() const { return {"documenttobrlabel", model, pdf, concat(options, " Roll=", roll)}; }
  FilterRun on_mac() const {
    return {"rastertobrlabel", model, mac_raster_of(pdf, model_named(model), options),
            concat(options, " Roll=", roll)};
  }
};

struct Look {
  double length = 0;
  MmArea ink;
  // Where the weight of the ink lies in its box, from 0 to 1. A label that is turned or mirrored differs.
  double across = 0;
  double along = 0;
};

Look look_of(const Label& label) {
  const Rect ink = ink_extent(label).value();
  const double mm = mm_per_inch / label.medium.dpi;
  Look look{label.black.height() * mm, ink.area().scaled<Unit::mm>(mm, mm)};
  const double dots = static_cast<double>(label.black.count_ink());
  for (int y = 0; y < ink.height; ++y) {
    for (int x = 0; x < ink.width; ++x) {
      if (!label.black.get(ink.left + x, ink.top + y)) continue;
      look.across += x / dots / ink.width;
      look.along += y / dots / ink.height;
    }
  }
  return look;
}

// The page that a browser laid on its paper is a clip in the PDF, and leaves no pixels. Without it the labels
// are as long as their ink needs.
enum class Length : std::uint8_t { same, from_ink };

void expect_same_labels(const Job& job, Length length = Length::same) {
  constexpr double size_slack = 0.03;
  constexpr double weight_slack = 0.04;
  const std::vector<DecodedPage> wanted = job.on_linux().pages();
  const FilterRun run = job.on_mac();
  const Context said(run.outcome.err);
  const std::vector<DecodedPage> labels = run.pages();
  EXPECT(!has_text(run.outcome.err, margins_warning));
  EXPECT_EQ(labels.size(), wanted.size());
  const Look first = look_of(labels[0].label);
  const Look first_wanted = look_of(wanted[0].label);
  for (std::size_t i = 0; i < labels.size(); ++i) {
    const Context context("label", i + 1);
    const Look look = look_of(labels[i].label);
    const Look right = look_of(wanted[i].label);
    EXPECT_EQ(read_barcodes(labels[i].label), read_barcodes(wanted[i].label));
    EXPECT_NEAR(look.length, length == Length::same ? right.length : first.length, 2.5);
    EXPECT_NEAR(look.ink.width, right.ink.width, 0.3 + size_slack * right.ink.width);
    EXPECT_NEAR(look.ink.height, right.ink.height, 0.3 + size_slack * right.ink.height);
    EXPECT_NEAR(look.ink.left - first.ink.left, right.ink.left - first_wanted.ink.left, 0.5);
    EXPECT_NEAR(look.ink.top - first.ink.top, right.ink.top - first_wanted.ink.top, 0.5);
    EXPECT_NEAR(look.across, right.across, weight_slack);
    EXPECT_NEAR(look.along, right.along, weight_slack);
  }
}

Job placement_case(const std::string& file, const char* model, const char* roll, const char* options = "") {
  return {reference_file("cases/placement/" + file), model, roll, options};
}

}  // namespace

REFERENCE_TEST(batches_give_the_same_labels_as_rasters) {
  for (const TableRow& row : reference_table("cases/batches/index.tsv")) {
    const std::string& file = row.at("file");
    // A raster does not say that it is one picture, or how many pixels that had.
    if (!file.ends_with(".pdf") || has_text(file, "-png")) continue;
    const Context context(file, row.at("roll"));
    expect_same_labels(
        {reference_file("cases/batches/" + file), row.at("model"), row.at("roll"), row.at("options")},
        file.starts_with("cr-") ? Length::from_ink : Length::same);
  }
}

REFERENCE_TEST(a_picture_in_a_raster_prints_as_large_as_it_was_drawn) {
  for (const char* file : {"cr-png.pdf", "eog-png.pdf"}) {
    const Job job{reference_file(concat("cases/batches/", file)), "QL-820NWB", "62"};
    const Label label = job.on_mac().page().label;
    EXPECT_EQ(read_barcodes(label), std::vector<std::string>{"PNG-696-271"});
    EXPECT_NEAR(look_of(label).ink.height, 158, 1);
  }
}

REFERENCE_TEST(sheets_give_the_same_labels_as_rasters) {
  for (const TableRow& row : reference_table("cases/sheets/index.tsv")) {
    if (!row.at("file").ends_with(".pdf")) continue;
    const Context context(row.at("file"));
    expect_same_labels({reference_file("cases/sheets/" + row.at("file")), row.at("model"), row.at("roll")});
  }
}

REFERENCE_TEST(single_labels_are_placed_the_same_as_rasters) {
  for (const char* file :
       {"edge-4x6.pdf", "sheet-with-receipt.pdf", "sheet-with-cutline.pdf", "sheet-with-speck.pdf"}) {
    const Context context(file);
    expect_same_labels(placement_case(file, "QL-1100", "102x152"));
  }
  for (const auto& [file, roll] : {std::pair("corner-qr-62x29.pdf", "62x29"),
                                   {"sheet-30up.pdf", "62x29"},
                                   {"qr-29x29.pdf", "29"},
                                   {"sheet-with-receipt.pdf", "62"},
                                   {"sheet-browser-header.pdf", "62"},
                                   {"picture-barcode-4x6.pdf", "62"},
                                   {"vector-barcode-4x6.pdf", "62"}}) {
    const Context context(file);
    expect_same_labels(placement_case(file, "QL-820NWB", roll));
  }
}

TEST(a_code_or_a_word_that_the_margins_of_a_raster_cut_is_told_and_a_frame_is_not) {
  Artwork cut{62, 29};
  cut.add_qr_code("in the corner", 0.5, 0.5, 0.8);
  const Job job{pdf_of({cut}), "QL-820NWB", "62x29", "PageSize=62x29mm"};
  EXPECT_CONTAINS(job.on_mac().outcome.err, margins_warning);
  const Job remedy{job.pdf, job.model, job.roll, "PageSize=Auto"};
  EXPECT_EQ(read_barcodes(remedy.on_mac().page().label), std::vector<std::string>{"in the corner"});

  Artwork word{62, 29};
  word.texts.push_back({0, 15, 6, "Washers"});
  EXPECT_CONTAINS((Job{pdf_of({word}), job.model, job.roll, job.options}.on_mac().outcome.err),
                  margins_warning);

  Artwork framed{62, 29};
  framed.add_frame({1, 4, 60, 21}, 0.6);
  framed.add_qr_code("in the middle", 20, 6, 0.6);
  expect_same_labels({pdf_of({framed}), "QL-820NWB", "62x29", "PageSize=62x29mm"});
}

TEST(a_landscape_page_of_tape_keeps_its_text_along_the_tape_as_a_raster) {
  Artwork page{137, 62};
  page.texts.push_back({8, 30, 9, "Spare keys"});
  expect_same_labels({pdf_of({page}), "QL-820NWB", "62", "PageSize=62mm"});
}

TEST(large_type_is_no_barcode) {
  Artwork page{210, 297};
  page.texts.push_back({20, 50, 10.5, "Ed Vantongeren Birchwood"});
  page.texts.push_back({20, 80, 10.5, "Minimum illumination limit"});
  const FilterRun run = Job{pdf_of({page}), "QL-820NWB", "29", ""}.on_mac();
  const Context said(run.outcome.err);
  EXPECT_CONTAINS(run.outcome.err, "was scaled to");
  EXPECT(!has_text(run.outcome.err, "barcode"));
}

}  // namespace brlabel::test
