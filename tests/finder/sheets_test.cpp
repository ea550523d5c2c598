#include <cstdio>
#include <cstdlib>

#include "core/base/boxes.hpp"
#include "core/base/file.hpp"
#include "core/catalog/medium_names.hpp"
#include "core/document/document.hpp"
#include "core/finder/finder.hpp"
#include "core/placement/placement.hpp"
#include "core/readers/open_document.hpp"
#include "tests/finder/sheet_maker.hpp"
#include "tests/support/test.hpp"

// Scores the finder on made-up sheets. SHEET_SEEDS=FIRST,COUNT tries others, and SHEET_FOLDER keeps the
// misses.
namespace brlabel::test {

static Tones sheet_pixels(const Page& page, double dpi) {
  const Size size = page.shape().size;
  const double scale = dpi / 300;
  return page
      .render({.x_scale = scale,
               .y_scale = scale,
               .wanted = Rect::nearest_to({0, 0, size.width * scale, size.height * scale})})
      .tones;
}

// What is wrong, if anything.
static std::string fault_in(const Finding& finding, const MadeSheet& sheet, const Page& page) {
  if (finding.labels.size() != sheet.labels.size()) {
    return concat(finding.labels.size(), " labels for ", sheet.labels.size());
  }
  constexpr double dpi = 127;
  constexpr double pixel = mm_per_inch / dpi;
  const GreyImage image = sheet_pixels(page, dpi).ink;
  for (std::size_t i = 0; i < sheet.labels.size(); ++i) {
    const Area found = finding.labels[i].ink.box.scaled(1 / finding.dots_per_mm, 1 / finding.dots_per_mm);
    if (!encloses(sheet.labels[i], found, 1)) {
      return concat("more than label ", i + 1, finding.in_doubt ? ", in doubt" : "");
    }
    // A label may lose its outline.
    const Rect inside = Rect::nearest_to(grown(sheet.labels[i], -1).scaled(1 / pixel, 1 / pixel));
    const Area ink =
        image.cropped(inside).find_ink().value().box.moved(inside.left, inside.top).scaled(pixel, pixel);
    if (!encloses(found, ink, 0.5)) return concat("a part of label ", i + 1);
  }
  return "";
}

static std::string fault_on(const MadeSheet& sheet, unsigned seed) {
  const Model& model = model_named("QL-1100");
  const Medium medium = medium_named(model, "102x152");
  const ReadContext settings{.print_area = PrintArea::of(model, medium), .medium = medium, .place = place};
  const std::unique_ptr<Document> document = open_document(pdf_of({sheet.page}), settings);
  const std::unique_ptr<Page> page = document->page(0);
  // Some come as an image of black and white dots.
  std::unique_ptr<Page> dots;
  if (seed % 7 == 0) {
    const double dpi = seed % 3 == 0 ? 200 : 300;
    Tones tones = sheet_pixels(*page, dpi);
    std::transform(tones.ink.row(0), tones.ink.row(tones.ink.height()), tones.ink.row(0),
                   [](std::uint8_t tone) { return tone < 160 ? std::uint8_t{0} : GreyImage::paper; });
    dots = std::make_unique<PixelPage>(std::move(tones), dpi, 300);
  }
  return fault_in(find_labels(dots ? *dots : *page, settings.print_area, {}), sheet, *page);
}

TEST(nineteen_in_twenty_made_up_sheets_give_just_their_labels) {
  const char* wish = std::getenv("SHEET_SEEDS");
  const std::vector<std::string> seeds = split(wish == nullptr ? "900000,100" : wish, ',');
  const int first = std::stoi(seeds.at(0));
  const int count = std::stoi(seeds.at(1));
  int right = 0;
  for (int seed = first; seed < first + count; ++seed) {
    const MadeSheet sheet = make_sheet(seed);
    const std::string fault = fault_on(sheet, seed);
    if (fault.empty()) {
      ++right;
      continue;
    }
    std::printf("Sheet %d (%s) gave %s\n", seed, sheet.kind.c_str(), fault.c_str());
    if (const char* folder = std::getenv("SHEET_FOLDER")) {
      write_file(concat(folder, '/', seed, ".pdf"), pdf_of({sheet.page}));
    }
  }
  std::printf("%d of %d sheets are right\n", right, count);
  std::fflush(stdout);
  EXPECT(right * 20 >= count * 19);
}

}  // namespace brlabel::test
