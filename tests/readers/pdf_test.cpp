#include "core/base/file.hpp"
#include "core/catalog/medium_names.hpp"
#include "tests/support/artwork.hpp"
#include "tests/support/filter_run.hpp"
#include "tests/support/test.hpp"

namespace brlabel::test {

static FilterRun document_run(ByteView file, const std::string& options = "PageSize=62mm", int copies = 1) {
  return {"documenttobrlabel", "QL-820NWB", file, options, copies};
}

// Page n is 62 mm by 20 + 10 n.
static Bytes pages_of_growing_length(int count) {
  std::vector<Artwork> pages;
  for (int number = 1; number <= count; ++number) {
    pages.push_back({62, 20.0 + 10 * number, {{{10, 5, 40, 10}}}});
  }
  return pdf_of(pages);
}

static std::vector<int> page_numbers(const FilterRun& run) {
  std::vector<int> numbers;
  for (const DecodedPage& page : run.pages()) {
    numbers.push_back(nearest(Millimetres::from_dots(page.label.black.height() + 70, 300).value / 10) - 2);
  }
  return numbers;
}

TEST(copies_ranges_and_order_are_honoured) {
  const Bytes file = pages_of_growing_length(4);
  EXPECT_EQ(page_numbers(document_run(file)), std::vector{1, 2, 3, 4});
  EXPECT_EQ(page_numbers(document_run(file, "PageSize=62mm page-ranges=2-3", 2)), std::vector{2, 2, 3, 3});
  EXPECT_EQ(page_numbers(document_run(file, "PageSize=62mm page-set=odd Collate=True", 2)),
            std::vector{1, 3, 1, 3});
  EXPECT_EQ(page_numbers(document_run(file, "PageSize=62mm outputorder=reverse")), std::vector{4, 3, 2, 1});
  EXPECT_CONTAINS(document_run(file, "PageSize=62mm page-ranges=7").refusal(), "No page is selected");
}

TEST(number_up_puts_several_pages_on_each_label) {
  std::vector<Artwork> pages(5, {50, 50});
  for (int i = 0; i < 5; ++i) pages[i].add_qr_code(concat("page ", i + 1), 10, 10, 1.4);
  const std::vector<DecodedPage> labels =
      document_run(pdf_of(pages), "PageSize=62x100mm number-up=2").pages();
  EXPECT_EQ(labels.size(), 3);
  EXPECT_EQ(read_barcodes(labels[1].label), std::vector<std::string>{"page 3", "page 4"});
  EXPECT_EQ(read_barcodes(labels[2].label), std::vector<std::string>{"page 5"});
}

static std::string ink_in_mm(const FilterRun& run) {
  const Label label = run.page().label;
  const Rect ink = ink_extent(label).value();
  const auto mm = [&](Dots dots, int factor = 1) {
    return nearest(Millimetres::from_dots(dots, 300 * factor).value);
  };
  const int factor = label.line_factor();
  return concat(mm(ink.left + 18), ',', mm(ink.top + 35 * factor, factor), ' ', mm(ink.width), 'x',
                mm(ink.height, factor), " on ", mm(label.black.height() + 70 * factor, factor));
}

TEST(rotate_and_crop_boxes_and_the_users_overrides_are_applied) {
  const Artwork page{62, 40, {{{5, 6, 20, 10}}}};
  EXPECT_EQ(ink_in_mm(document_run(pdf_of({page}))), "5,6 20x10 on 40");
  EXPECT_EQ(ink_in_mm(document_run(pdf_of({page}), "PageSize=62mm Resolution=300x600dpi")),
            "5,6 20x10 on 40");
  EXPECT_EQ(ink_in_mm(document_run(pdf_of({page}, Producer::plain, "/Rotate 180"))), "37,24 20x10 on 40");
  EXPECT_EQ(ink_in_mm(document_run(pdf_of({page}, Producer::plain, "/Rotate 270"))), "5,6 20x10 on 40");
  EXPECT_EQ(ink_in_mm(document_run(pdf_of({page}, Producer::plain, "/Rotate 270"),
                                   "PageSize=62mm Resolution=300x600dpi")),
            "5,6 20x10 on 40");
  EXPECT_EQ(ink_in_mm(document_run(pdf_of({page}), "PageSize=62mm orientation-requested=6")),
            "37,24 20x10 on 40");
  EXPECT_EQ(ink_in_mm(document_run(pdf_of({page}), "PageSize=62mm orientation-requested=4")),
            "17,40 10x20 on 68");
  const Artwork sheet{210, 297, {{{105, 106, 20, 10}}, {{10, 10, 100, 20}}}};
  EXPECT_EQ(
      ink_in_mm(document_run(pdf_of({sheet}, Producer::plain, "/CropBox[283.46 445.04 459.21 558.43]"))),
      "5,6 20x10 on 40");
  EXPECT_EQ(ink_in_mm(document_run(pdf_of({sheet}), "PageSize=62mm Crop=50x30+100+100")), "11,9 20x10 on 36");
  EXPECT_EQ(ink_in_mm(document_run(pdf_of({sheet}), "PageSize=62mm fit-to-page")), "4,6 32x30 on 89");
  EXPECT_CONTAINS(document_run(pdf_of({sheet})).outcome.err,
                  "WARNING: Page 1 does not fit 62 mm tape at true size, and was scaled to 54 %.");
}

TEST(rectangles_that_all_but_touch_leave_no_seam_and_a_hairline_prints) {
  // As coordinates rounded to hundredths of a point leave them.
  Artwork page{62, 60};
  for (int row = 0; row < 100; ++row) page.boxes.push_back({{10, 5 + row * 0.5, 20, 0.496}});
  const Label label = document_run(pdf_of({page})).page().label;
  const Rect ink = ink_extent(label).value();
  for (Dots y = ink.top; y < ink.top + ink.height; ++y) EXPECT(label.black.get(ink.left + 100, y));

  std::string hairline(text_of(pdf_of({{62, 20, {{{10.0001, 10.0001, 20.0001, 1.0001}}}}})));
  const std::size_t box = hairline.find("10.0001");
  const std::size_t size = hairline.find("\nf\n") + 2 - box;
  hairline.replace(box, size, concat("0 w 9 9 m 49 9 l S", std::string(size, ' ')).substr(0, size));
  EXPECT_NEAR(ink_extent(document_run(bytes_of(hairline)).page().label).value().width, (40_mm).dots(300), 2);
}

TEST(annotations_appear_if_they_are_meant_for_paper) {
  // A box runs through the annotation's frame, and must stay whole.
  const auto ink_with = [](const std::string& entries) {
    const Bytes file = pdf_of({{62, 62, {{{20, 30, 25, 20}}}}}, Producer::plain, entries);
    return document_run(file).page().label.black.count_ink();
  };
  constexpr int hidden = 2;
  constexpr int print = 4;
  constexpr int not_on_screen = 32;
  for (const char* view : {"", "/Rotate 90", "/Rotate 180/CropBox[0 10 175 170]"}) {
    const auto plain = ink_with(view);
    const auto ink = [&](std::string_view kind, int flags) {
      return ink_with(concat(view, "/Annots[<</Type/Annot/Subtype/", kind,
                             "/Rect[30 30 90 60]/Border[0 0 2]/C[0 0 0]/F ", flags, ">>]"));
    };
    for (const char* kind : {"Square", "Link"}) {
      const Context context(kind, view);
      EXPECT_NEAR(static_cast<double>(ink(kind, 0)), static_cast<double>(plain), 300);
      EXPECT_EQ(ink(kind, print | hidden), plain);
      EXPECT(ink(kind, print) > plain + 2000);
    }
    EXPECT(ink("Square", print | not_on_screen) > plain + 2000);
  }
}

TEST(the_longest_label_is_drawn_to_its_end) {
  const Label label =
      FilterRun("documenttobrlabel", "QL-1100", pdf_of({{62, 3000, {{{10, 10, 1, 2980}}}}}), "PageSize=62mm")
          .page()
          .label;
  EXPECT_NEAR(static_cast<double>(label.black.count_ink()), 12 * (2980_mm).dots(300), 24);
}

TEST(an_image_too_large_for_the_memory_cap_is_not_silently_left_out) {
#if defined(__SANITIZE_ADDRESS__)
  skip("there is no memory cap under the sanitizers");
#else
  std::string pdf(text_of(pdf_of({{62, 40, {}, {}, {{5, 5, 50, 30}}}})));
  const std::string_view header = "/W 96 /H 96 /BPC 8 /CS /G /F /AHx";
  pdf.replace(pdf.find(header), header.size(), "/W 30000/H 30000/BPC 8/CS/G/F/AHx");
  EXPECT_CONTAINS(document_run(bytes_of(pdf)).refusal(), "Page 1 needs more than the 1024 MB");
#endif
}

TEST(a_bad_pdf_is_refused_before_any_label) {
  const TempDir folder;
  const auto refusal_of = [](std::string_view file) { return document_run(bytes_of(file)).refusal(); };
  const std::string pdf(text_of(pages_of_growing_length(3)));
  const std::string path = folder.write("good.pdf", pdf);
  EXPECT_CONTAINS(refusal_of(pdf.substr(0, pdf.size() * 2 / 3)), "cut short");
  EXPECT_CONTAINS(refusal_of("%PDF-1.4\n%%EOF\n"), "damaged or has no pages");
  EXPECT_CONTAINS(refusal_of(run_ok({"qpdf", "--encrypt", "a", "b", "256", "--", path, "-"})),
                  "needs a password");
  std::string garbled = run_ok({"qpdf", "--compress-streams=y", path, "-"});
  garbled.replace(garbled.rfind(">>\nstream\n") + 12, 20, 20, '\xFF');
  EXPECT_CONTAINS(refusal_of(garbled), "Page 3 of the PDF is damaged");
  EXPECT_CONTAINS(refusal_of(text_of(pdf_of({{62, 30}, {6000, 62}}))), "Page 2 is 6000 x 62 mm");
  EXPECT_CONTAINS(refusal_of(text_of(pdf_of({{62, 30}, {62, 30}, {62, 1200}}))),
                  "this printer stops at 1000 mm");
  EXPECT_CONTAINS(refusal_of(text_of(pdf_of(std::vector<Artwork>(10'001, {62, 30})))), "10001 pages");
}

}  // namespace brlabel::test
