#include <atomic>

#include "core/base/error.hpp"
#include "core/catalog/medium_names.hpp"
#include "core/printing/document_source.hpp"
#include "core/printing/print_job.hpp"
#include "core/readers/open_document.hpp"
#include "tests/support/artwork.hpp"
#include "tests/support/filter_run.hpp"
#include "tests/support/test.hpp"

// A job is planned as a whole.
namespace brlabel::test {
namespace {

FilterRun planned(ByteView file, const std::string& options = "PageSize=62mm") {
  return {"documenttobrlabel", "QL-820NWB", file, options};
}

// A block of ink near the corner of A4.
Artwork block_on_a4(double width, double height) { return {210, 297, {{{20, 20, width, height}}}}; }

// Of each label, in millimetres: "length: left,top of the ink, and its width x height".
std::vector<std::string> outlines_of(const FilterRun& run) {
  return mapped(run.pages(), [](const DecodedPage& page) {
    const Rect ink = ink_extent(page.label).value();
    const auto mm = [](Dots dots) { return nearest(Millimetres::from_dots(dots, 300).value); };
    return concat(nearest(page.label.cut_length(page.feed).value), ": ", mm(ink.left), ',', mm(ink.top), ' ',
                  mm(ink.width), 'x', mm(ink.height));
  });
}

Bytes through_ghostscript(ByteView pdf, const std::string& device) {
  const TempDir folder;
  run_ok({"gs", "-q", "-sDEVICE=" + device, "-r300", "-o", folder / "out", folder.write("in.pdf", pdf)});
  return read_file(folder / "out", std::size_t{1} << 28U);
}

// What a browser or a viewer spools: `content` is PDF's own operators, in points.
Bytes spooled(const std::string& content, const std::string& producer = "Skia/PDF",
              const char* box = "595 842") {
  const std::string file = concat(
      "%PDF-1.4\n1 0 obj<</Type/Catalog/Pages 2 0 R>>endobj\n2 0 obj<</Type/Pages/Kids[3 0 R]/Count "
      "1>>endobj\n"
      "3 0 obj<</Type/Page/Parent 2 0 R/MediaBox[0 0 ",
      box, "]/Contents 4 0 R>>endobj\n4 0 obj<</Length ", content.size(), ">>stream\n", content,
      "\nendstream endobj\n5 0 obj<</Producer(", producer,
      ")>>endobj\ntrailer<</Root 1 0 R/Info 5 0 R/Size 6>>\n%%EOF\n");
  return {file.begin(), file.end()};
}

// 696 x 200 pixels, with a block of 600 x 100 in the upper left corner.
std::string inline_picture() {
  std::string rows;
  for (int y = 0; y < 200; ++y) rows += std::string(150, y < 100 ? '0' : 'F') + std::string(24, 'F');
  return concat(" BI/W 696/H 200/BPC 1/CS/G/F/AHx ID ", rows, "> EI");
}

class CountingDocument final : public Document {
 public:
  CountingDocument(std::unique_ptr<Document> real, std::atomic<int>& drawings)
      : real_(std::move(real)), drawings_(drawings) {}

  int page_count() const override { return real_->page_count(); }
  bool is_thread_safe() const override { return real_->is_thread_safe(); }
  std::unique_ptr<Page> page(int index) override {
    return std::make_unique<Counted>(real_->page(index), drawings_);
  }
  void check_page(int index, const Overrides& overrides) override {
    ++drawings_;
    real_->check_page(index, overrides);
  }

 private:
  // A page of pixels is decoded when it is asked for, and any other is drawn when it is rendered.
  struct Counted final : Page {
    Counted(std::unique_ptr<Page> page, std::atomic<int>& count) : real(std::move(page)), drawings(count) {
      if (real->shape().is_pixels()) ++drawings;
    }
    PageShape shape() const override {
      PageShape own = real->shape();
      if (own.is_pixels()) return own;
      own.find_ink = [this] {
        ++drawings;
        return real->shape().find_ink();
      };
      return own;
    }
    Patch render(const View& view) const override {
      if (!real->shape().is_pixels()) ++drawings;
      return real->render(view);
    }

    std::unique_ptr<Page> real;
    std::atomic<int>& drawings;
  };

  std::unique_ptr<Document> real_;
  std::atomic<int>& drawings_;
};

int drawings_of(Bytes file, const char* model_name, const char* roll, int labels) {
  const Model& model = model_named(model_name);
  const Medium medium = medium_named(model, roll);
  const Target target{medium, PrintArea::of(model, medium)};
  const PrintSettings settings;
  int made = 0;
  LabelRenderer renderer(settings, [&](const Label&, int) { ++made; }, {});
  std::atomic<int> drawings = 0;
  DocumentSource source(
      std::make_unique<CountingDocument>(
          open_document(std::move(file), {.print_area = target.print_area, .medium = medium, .place = place}),
          drawings),
      target, {}, renderer);
  EXPECT_EQ(source.label_count(), labels);
  while (source.print_next()) {
  }
  EXPECT_EQ(made, labels);
  return drawings;
}

PrintRequest request_for_tape() {
  return {.model = model_named("QL-820NWB"), .settings = {.roll = "62mm"}, .ask_printer = [](auto&&...) {
            return std::nullopt;
          }};
}

}  // namespace

TEST(pages_that_are_alike_get_one_crop_turn_and_length) {
  const Bytes run = pdf_of({block_on_a4(24, 9.8), block_on_a4(70, 14), block_on_a4(36, 12)});
  const std::vector<std::string> alike{"78: 27,1 10x24", "78: 22,1 14x70", "78: 24,1 12x36"};
  EXPECT_EQ(outlines_of(planned(run)), alike);
  EXPECT_EQ(outlines_of({"rastertobrlabel", "QL-820NWB", through_ghostscript(run, "pwgraster"), "Roll=62mm"}),
            alike);
  EXPECT_EQ(outlines_of(planned(run, "PageSize=62mm Trim=On")).at(2), "20: 11,1 36x12");
}

TEST(a_label_and_its_customs_form_are_planned_apart) {
  const FilterRun run = planned(
      pdf_of({block_on_a4(40, 20), block_on_a4(100, 140), block_on_a4(50, 16), block_on_a4(100, 140)}));
  const std::vector<std::string> labels = outlines_of(run);
  EXPECT_EQ(labels.at(0), "28: 4,1 40x20");
  EXPECT_EQ(labels.at(2), "28: 4,1 50x16");
  EXPECT_EQ(labels.at(1), labels.at(3));
  EXPECT_CONTAINS(run.outcome.err, "Page 2 does not fit");
}

TEST(the_pages_of_a_tape_size_get_one_length_and_keep_their_place) {
  const Bytes run = pdf_of({{62, 137, {{{5, 10, 20, 15}}}}, {62, 137, {{{5, 10, 40, 30}}}}});
  EXPECT_EQ(outlines_of(planned(run)), std::vector<std::string>{"36: 3,0 20x15", "36: 3,0 40x30"});
}

TEST(the_page_that_a_browser_left_as_a_clip_prints_as_that_page) {
  // 62 x 40 mm in the middle of A4, with a block of 20 x 10 mm that is 5 mm from its corner.
  const std::string content = "209.6 364.3 175.75 113.4 re W n 223.8 435.2 56.7 28.35 re f";
  EXPECT_EQ(outlines_of(planned(spooled(content))), std::vector<std::string>{"40: 3,2 20x10"});
  EXPECT_EQ(outlines_of(planned(spooled(content, "a program"))).at(0).substr(0, 3), "19:");
}

TEST(a_page_that_is_only_a_picture_prints_as_that_picture) {
  // From Chromium at 96 dpi, also on tape that cuts it off, from a viewer that turned it, and from one that
  // also fitted it to 62 x 29 mm.
  for (const Bytes& file :
       {spooled("522 0 0 150 36 346 cm" + inline_picture()),
        spooled("28 28 119 332 re W n 348 0 0 100 28 144 cm" + inline_picture(), "Skia/PDF", "175.75 388.35"),
        spooled("0 696 -200 0 400 73 cm" + inline_picture(), "cairo 1.16"),
        spooled("0 82 -23.563 0 99.8 0 cm" + inline_picture(), "cairo 1.16", "176 82")}) {
    const Label label = planned(file).page().label;
    Bitmap picture(696, 200);
    picture.fill(0, 0, 600, 100);
    EXPECT(label.black == picture);
  }
  // Somebody chose this size.
  EXPECT_EQ(outlines_of(planned(spooled("113.4 0 0 32.6 100 346 cm" + inline_picture()))).at(0),
            "19: 12,1 34x6");
}

TEST(words_tell_an_applications_lines_from_the_label) {
  using Texts = std::vector<Artwork::Text>;
  const auto printed_with = [](Size paper, const Texts& lines) {
    return planned(pdf_of({{paper.width, paper.height, {{{40, 24, 40, 15}}}, lines}}));
  };
  for (const auto& [paper, lines, name] : std::vector<std::tuple<Size, Texts, const char*>>{
           {{210, 297}, {{25, 19, 4, "File: ~/notes.txt"}, {165, 19, 4, "Page 1 of 1"}}, "the header;"},
           {{210, 297}, {{99, 20, 3.5, "Sheet1"}, {99, 277, 3.5, "Page 1"}}, "the header and footer;"},
           {{210, 297}, {{104, 248, 3.5, "1"}}, "the footer;"},
           {{137, 62},
            {{9, 8, 3, "1/2/26, 9:45 AM"},
             {80, 8, 3, "stock"},
             {9, 56, 3, "shop.example/stock.html"},
             {124, 56, 3, "1/3"}},
            "the header and footer;"}}) {
    const Context context(lines[0].words);
    const FilterRun run = printed_with(paper, lines);
    EXPECT_EQ(outlines_of(run), std::vector<std::string>{"23: 9,1 40x15"});
    EXPECT_CONTAINS(run.outcome.err, concat("left out ", name));
  }
  const FilterRun parcel =
      printed_with({101.6, 152.4}, {{5, 8, 3, "Posted 9:45"}, {5, 148, 3, "Parcel"}, {90, 148, 3, "1/3"}});
  EXPECT(!has_text(parcel.outcome.err, "left out"));
}

TEST(landscape_runs_text_along_the_label) {
  const Bytes text = [](ByteView words) {
    return Bytes(words.begin(), words.end());
  }(bytes_of("Screws and bolts\n"));
  for (const char* roll : {"62mm", "29x90mm"}) {
    const FilterRun run = planned(text, concat("landscape PageSize=", roll));
    const Rect ink = ink_extent(run.page().label).value();
    EXPECT(ink.height > (55_mm).dots(300) && ink.width < (8_mm).dots(300));
    EXPECT(!has_text(run.outcome.err, "scaled"));
  }
}

TEST(the_smallest_scale_of_a_job_is_told_and_never_as_100_percent) {
  EXPECT_CONTAINS(planned(pdf_of({block_on_a4(80, 100), block_on_a4(140, 200)})).outcome.err,
                  "The smallest scale in the job is on page 2, which was scaled to 42 %");
  EXPECT_CONTAINS(planned(pdf_of({block_on_a4(59.5, 100)})).outcome.err, "scaled to 99 %");
}

TEST(black_on_a_dark_colour_stays_readable) {
  for (const std::array<double, 3> colour :
       {std::array{0.0, 0.0, 1.0}, {1, 0, 0}, {0.5, 0, 0.5}, {0.2, 0.2, 0.2}}) {
    const Context context(colour[0], colour[1], colour[2]);
    Artwork page{62, 29, {{{5, 5, 50, 20}, colour}}};
    const auto inked_share = [&](const Label& label, const Area& part) {
      Bitmap piece(nearest(part.width * 300 / mm_per_inch), nearest(part.height * 300 / mm_per_inch));
      piece.draw(label.black, -Millimetres{part.left - 1.5}.dots(300), -Millimetres{part.top - 3}.dots(300));
      return static_cast<double>(piece.count_ink()) / piece.width() / piece.height();
    };
    EXPECT(inked_share(planned(pdf_of({page})).page().label, {7, 7, 10, 10}) > 0.75);
    page.boxes.push_back({{25, 10, 10, 10}});
    const FilterRun run = planned(pdf_of({page}));
    EXPECT(inked_share(run.page().label, {7, 7, 10, 10}) < 0.25);
    EXPECT_EQ(inked_share(run.page().label, {26, 11, 8, 8}), 1.0);
    EXPECT_CONTAINS(run.outcome.err, "is printed lighter");
  }
}

TEST(a_page_is_drawn_at_most_twice) {
  Artwork parcel{101.6, 152.4};
  parcel.add_code128("4200123456", 10, 100, 0.5, 25);
  parcel.texts = {{4, 5, 4, "From the depot"}, {4, 151, 4, "By the back door"}};
  Artwork sheet{210, 297};
  for (const double left : {5, 70, 135}) sheet.add_code128("4711", left, 15, 0.5, 12);
  const Bytes parcels = pdf_of(std::vector(3, parcel));
  EXPECT_EQ(drawings_of(parcels, "QL-820NWB", "62", 3), 6);
  EXPECT_EQ(drawings_of(parcels, "QL-1100", "102x152", 3), 6);
  EXPECT_EQ(drawings_of(through_ghostscript(parcels, "tiffg4"), "QL-820NWB", "62", 3), 6);
  EXPECT_EQ(drawings_of(pdf_of(std::vector(3, sheet)), "QL-820NWB", "29", 9), 6);
}

TEST(a_file_that_waits_is_checked_at_once_and_read_again_at_its_turn) {
  PrintJob job(request_for_tape());
  const Bytes good = pdf_of({block_on_a4(40, 20)});
  Bytes third = good;
  int reads = 0;
  job.add_file(good);
  job.add_file_from([&] { return ++reads, Bytes(good); }, "second.pdf");
  job.add_file_from([&] { return third; }, "third.pdf");
  EXPECT_ERROR(job.add_file_from([&] { return Bytes(good.begin(), good.end() - 40); }, "cut.pdf"),
               "cut.pdf: The PDF is cut short");
  EXPECT_EQ(job.label_count(), 3);
  const Label first = job.next_label().value().label;
  EXPECT_EQ(reads, 1);
  EXPECT(job.next_label().value().label.black == first.black);
  EXPECT_EQ(reads, 2);
  third = pdf_of({block_on_a4(30, 20)});
  EXPECT_ERROR(job.next_label(), "third.pdf: The file has changed");
}

}  // namespace brlabel::test
