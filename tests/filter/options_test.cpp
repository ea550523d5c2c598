#include <map>
#include <set>

#include "core/catalog/medium_names.hpp"
#include "core/options/job_options.hpp"
#include "tests/support/filter_run.hpp"
#include "tests/support/raster_file.hpp"
#include "tests/support/test.hpp"

namespace brlabel::test {

// A black block, a grey one and a red one on custom-length tape, and then a blank page.
static Bytes option_sample(const Model& model) {
  const Medium tape = default_tape(model);
  Label label{tape, Bitmap(tape.print_pins, 400)};
  const RasterPage blank = RasterPage::of(label, CUPS_CSPACE_RGB, 8);
  label.red = label.black;
  label.black.fill(70, 100, 40, 20);
  label.red.fill(80, 130, 20, 20);
  RasterPage page = RasterPage::of(label, CUPS_CSPACE_RGB, 8);
  for (std::size_t y = 160; y < 200; ++y) {
    std::fill_n(&page.pixels[y * page.header.cupsBytesPerLine + 3 * 100], 3 * 200, 150);
  }
  return raster_file({page, blank});
}

static FilterRun with_option(const char* model, const std::string& options) {
  return {"rastertobrlabel", model, option_sample(model_named(model)), options};
}

TEST(each_option_changes_the_bytes_as_it_should) {
  const auto expect_bytes = [](const char* model, const char* options, const char* bytes) {
    const Context context(model, options);
    EXPECT(contains(with_option(model, options).job(), bytes));
    EXPECT(!contains(with_option(model, "").job(), bytes));
  };
  expect_bytes("QL-800", "cupsPrintQuality=High", "1B 69 7A C6");
  expect_bytes("QL-800", "CutMedia=EndOfJob", "1B 69 4D 00 1B 69 4B 08");
  expect_bytes("QL-800", "CutMedia=None", "1B 69 4D 00 1B 69 4B 00");
  expect_bytes("QL-800", "CutEvery=255", "1B 69 4D 40 1B 69 41 FF");
  expect_bytes("QL-800", "CutMedia=Every5", "1B 69 4D 40 1B 69 41 05");
  expect_bytes("QL-800", "CutMedia=end", "1B 69 4D 00 1B 69 4B 08");
  expect_bytes("QL-800", "FeedMargin=10mm", "1B 69 64 76 00");
  expect_bytes("QL-800", "MediaType=BlackRed", "1B 69 4B 09");
  expect_bytes("QL-800", "Resolution=300x600dpi", "1B 69 4B 48 1B 69 64 46 00");
  expect_bytes("QL-820NWB", "Resolution=300x600dpi", "1B 69 4B 4A");
  expect_bytes("QL-800", "Roll=29x90mm", "8E 0B 1D 5A");
  expect_bytes("TD-2130N", "Peeler=True", "1B 69 4D 10");
  expect_bytes("TD-4550DNWB", "CutMedia=EndOfPage", "1B 69 4D 40");
  expect_bytes("TD-4550DNWB", "Peeler=True", "1B 69 4D 10");
  expect_bytes("PT-P900W", "HalfCut=False", "1B 69 4B 08");
  expect_bytes("PT-P900W", "ChainPrinting=True", "1B 69 4B 04");
  expect_bytes("PT-P900W", "Resolution=360x720dpi", "1B 69 4B 4C");
  expect_bytes("PT-P900W", "FeedMargin=2mm", "1B 69 64 1C 00");

  const auto first = [](const char* options) { return with_option("QL-800", options).pages().at(0).label; };
  const auto extent = [&](const char* options) {
    const Rect ink = ink_extent(first(options)).value();
    return concat(ink.left, ',', ink.top, ' ', ink.width, 'x', ink.height);
  };
  const auto size = [&](const char* options) { return split(extent(options), ' ')[1]; };
  EXPECT_EQ(extent("Halftone=Threshold"), "70,100 40x50");
  EXPECT_EQ(extent(""), "70,100 230x100");
  EXPECT_EQ(extent("MirrorImage=True"), "396,100 230x100");
  EXPECT_EQ(extent("Rotation=180"), "396,200 230x100");
  EXPECT_EQ(size("Rotation=90"), "100x230");
  EXPECT_EQ(extent("OffsetX=2mm OffsetY=-1.5mm"), "94,82 230x100");
  EXPECT_EQ(extent("OffsetX=2mm MirrorImage"), "420,100 230x100");
  EXPECT_EQ(extent("Trim=On"), "70,0 230x100");
  EXPECT_EQ(size("Crop=10x2.5+5+11"), "40x20");
  EXPECT(first("LabelBrightness=60").black.count_ink() < first("").black.count_ink());
  EXPECT(first("LabelBrightness=-60").black.count_ink() > first("").black.count_ink());
  EXPECT_EQ(with_option("QL-800", "").pages().size(), 2);
  EXPECT_EQ(with_option("QL-800", "SkipBlank=True").pages().size(), 1);
}

TEST(no_two_choices_of_an_option_give_the_same_job) {
  const Model& model = model_named("QL-820NWB");
  for (const Option& option : print_options(&model)) {
    // The sample has nothing to split.
    if (!option.in_ppd || option.keyword == "Split") continue;
    std::set<std::string> jobs;
    std::size_t tried = 0;
    for (const Choice& choice :
         std::span(option.choices).last(std::min<std::size_t>(option.choices.size(), 4))) {
      // Auto is one of the other choices, by design; only the halftone has one of its own.
      if (choice.value == "Auto" && option.keyword != "Halftone") continue;
      const FilterRun run =
          with_option("QL-820NWB", concat(option.keyword == "ColorModel" ? "MediaType=BlackRed " : "",
                                          option.keyword, '=', choice.value));
      EXPECT(!run.pages().empty());
      jobs.insert(run.outcome.out);
      ++tried;
    }
    const Context context(option.keyword);
    EXPECT_EQ(jobs.size(), tried);
  }
}

TEST(custom_td_sizes_describe_their_roll_in_the_media_block) {
  const Model& model = model_named("TD-2130N");
  const Label label = pattern_label(custom_medium(model, {45_mm, 20_mm}));
  RasterPage page = RasterPage::of(label);
  page.set_page(45_mm, 20_mm, label.medium.side_margin(), label.medium.end_margin(), "Custom");
  const auto printed = [&](const char* options) {
    return FilterRun("rastertobrlabel", model.name, raster_file({page}), options).page().label;
  };
  EXPECT(printed("").black == label.black);
  EXPECT(printed("").medium.stock.sensing == Sensing::gap &&
         printed("").medium.code == RollCode{false, 45, 20});
  EXPECT_EQ(printed("LabelGap=5mm").medium.stock.pitch, 295);
  const Stock marked = printed("LabelSensing=BlackMark MarkLength=5mm MarkOffset=2mm").medium.stock;
  EXPECT(marked.sensing == Sensing::black_mark && marked.mark_length == 59 && marked.mark_offset == 24);
  const Label tape = printed("LabelSensing=Continuous");
  EXPECT(tape.medium.code == RollCode{true, 45, 0} && tape.black == label.black);
}

TEST(what_a_model_lacks_is_refused) {
  EXPECT_CONTAINS(with_option("QL-1100", "Resolution=300x600dpi").refusal(), "use 300dpi");
  EXPECT_CONTAINS(with_option("QL-1100", "MediaType=BlackRed").refusal(), "use Auto or Plain");
  EXPECT_CONTAINS(with_option("TD-2020", "CutMedia=EndOfPage").refusal(), "use None");
  EXPECT_CONTAINS(with_option("QL-800", "Peeler=True").refusal(), "use False");
  EXPECT_CONTAINS(with_option("PT-P900W", "Resolution=300x600dpi").refusal(), "use 360dpi or 360x720dpi");
}

TEST(page_ranges_sets_and_order_select_labels) {
  const auto selected = [](const std::map<std::string, std::string>& options) {
    const auto find = [&](std::string_view name) {
      const auto found = options.find(std::string(name));
      return found == options.end() ? std::nullopt : std::optional(found->second);
    };
    return read_job_options(model_named("QL-800"), {find}).order.select(6);
  };
  EXPECT_EQ(selected({{"page-ranges", "1,3-4,6-"}}), std::vector{1, 3, 4, 6});
  EXPECT_EQ(selected({{"page-ranges", "-4"}, {"page-set", "even"}, {"outputorder", "reverse"}}),
            std::vector{4, 2});
  EXPECT_ERROR(selected({{"page-ranges", "3-1"}}), "is no value for page-ranges; use a list such as 1-3,5");
  EXPECT_ERROR(selected({{"number-up", "3"}}), "use 1, 2, 4, 6, 9 or 16");
}

}  // namespace brlabel::test
