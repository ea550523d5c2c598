#include "core/catalog/models.hpp"
#include "tests/support/cupsd.hpp"
#include "tests/support/filter_run.hpp"
#include "tests/support/raster_file.hpp"
#include "tests/support/test.hpp"

namespace brlabel::test {

TEST(every_ppd_passes_cupstestppd) {
  for (const Model& model : all_models()) {
    // The filters are not installed where it would look for them.
    EXPECT_CONTAINS(run_ok({"cupstestppd", "-I", "filters", built_ppd(model.name)}), ": PASS");
  }
}

TEST(a_ppd_offers_only_what_its_model_can_do) {
  for (const Model& model : all_models()) {
    const std::string ppd = read_text(built_ppd(model.name));
    using enum Feature;
    for (const auto& [line, feature] : {std::pair{"*MediaType BlackRed/", two_colour},
                                        {"*ColorModel RGB/", two_colour},
                                        {"*Resolution 300x600dpi/", high_resolution},
                                        {"*CutMedia EndOfPage/", cutter},
                                        {"*CutEvery 2/", cut_every},
                                        {"*Peeler True/", peeler},
                                        {"*LabelSensing Gap/", media_block}}) {
      const Context context(model.name, line);
      EXPECT_EQ(ppd.find(line) != std::string::npos, model.has(feature));
    }
  }
}

TEST(sizes_have_their_true_area_and_the_code_on_the_box) {
  const std::string ppd = read_text(built_ppd("QL-820NWB"));
  EXPECT_CONTAINS(ppd, "*DefaultPageSize: Auto\n");
  // 306 x 991 dots.
  EXPECT_CONTAINS(ppd, "*ImageableArea 29x90mm/29 x 90 mm labels (DK-11201): \"4.382 8.356 77.822 246.196\"");
  EXPECT_CONTAINS(ppd, "*UIConstraints: *MediaType BlackRed *PageSize 29x90mm\n");
  EXPECT_CONTAINS(ppd, "*1284DeviceID: \"MFG:Brother;CMD:PT-CBP;MDL:QL-820NWB;\"");
}

// The file is a queue's PPD of format 1, with changed defaults. It must keep working, so it is never
// regenerated.
TEST(a_stored_ppd_of_format_1_still_prints_with_its_defaults) {
  const Model& model = model_named("QL-800");
  const TempDir folder;
  const std::string job =
      run_ok({built("filter/rastertobrlabel"), "1", "u", "t", "1", "",
              folder.write("page", raster_file({RasterPage::of(pattern_label(default_tape(model)))}))},
             {.environment = {"PPD=" + in_source("tests/ppd/format-1.ppd")}});
  const DecodedPage page = decode_job(bytes_of(job), model).at(0);
  EXPECT(page.label.medium.two_colour && page.cut_every == 2 && page.feed == 59);
}

}  // namespace brlabel::test
