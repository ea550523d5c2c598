#include <set>

#include "core/base/module.hpp"
#include "ppd/ppd_text.hpp"
#include "ppd/translations.hpp"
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
    const int dpi = model.head.dpi;
    EXPECT_EQ(has_text(ppd, "*CutEvery 2/"), model.has(cut_every) && !model.has(hangs_easily));
    EXPECT_EQ(ppd.find(concat("*Resolution ", dpi, 'x', 2 * dpi, "dpi/")) != std::string::npos,
              model.has(high_resolution));
    for (const auto& [line, feature] : {std::pair{"*MediaType BlackRed/", two_colour},
                                        {"*ColorModel RGB/", two_colour},
                                        {"*HalfCut True/", half_cut},
                                        {"*ChainPrinting True/", chain_printing},
                                        {"*DefaultCutMedia: None\n*CutMedia EndOfPage/", optional_cutter},
                                        {"*CutMedia EndOfPage/", cutter},

                                        {"*Peeler True/", peeler},
                                        {"*LabelSensing Gap/", media_block}}) {
      const Context context(model.name, line);
      EXPECT_EQ(ppd.find(line) != std::string::npos, model.has(feature));
    }
  }
}

TEST(only_the_stock_filters_are_told_of_margins) {
  const std::string size = "*ImageableArea 29x90mm/29 x 90 mm labels (DK-11201): ";
  EXPECT_CONTAINS(read_text(built_ppd("QL-820NWB")), size + "\"0 0 82.205 254.551\"");
  // 306 x 991 dots.
  EXPECT_CONTAINS(ppd_text(model_named("QL-820NWB"), {.raster_only = true}),
                  size + "\"4.382 8.356 77.822 246.196\"");
}

// "CutMedia None" for each choice.
static std::set<std::string> choices_in(const std::string& ppd) {
  std::set<std::string> choices;
  std::string keyword;
  for (const std::string& line : split(ppd, '\n')) {
    if (line.starts_with("*OpenUI ")) keyword = line.substr(8, line.find('/') - 8) + ' ';
    if (!keyword.empty() && line.starts_with(keyword)) choices.insert(line.substr(0, line.find('/')));
  }
  return choices;
}

// CUPS keeps a queue's default through an upgrade only if the new PPD lists it.
TEST(every_choice_of_the_stored_formats_is_still_listed) {
  const std::set<std::string> now = choices_in(read_text(built_ppd("QL-800")));
  for (const char* stored : {"tests/ppd/format-1.ppd", "tests/ppd/format-2.ppd"}) {
    const std::set<std::string> then = choices_in(read_text(in_source(stored)));
    EXPECT(then.size() > 400);
    for (const std::string& choice : then) {
      const Context context(stored, choice);
      EXPECT(now.contains(choice) || (choice == "*Halftone Diffusion" && !has_module("diffusion")));
    }
  }
}

TEST(options_stand_in_groups_and_dialogs_get_no_long_list) {
  std::string group;
  for (const std::string& line : split(read_text(built_ppd("QL-820NWB")), '\n')) {
    if (line.starts_with("*OpenGroup: ")) group = line;
    if (line.starts_with("*CloseGroup: ")) group.clear();
    const Context context(line);
    if (line.starts_with("*OpenUI ")) EXPECT(!group.empty());
    if (line.starts_with("*CutEvery ")) EXPECT_CONTAINS(group, "InstallableOptions");
  }
}

TEST(the_default_page_holds_a4_and_letter_and_sizes_name_their_box) {
  const std::string ppd = read_text(built_ppd("QL-820NWB"));
  EXPECT_CONTAINS(ppd, "*DefaultPageSize: Auto\n");
  EXPECT_CONTAINS(ppd, "*PaperDimension Auto/Whatever roll is loaded: \"612.283 841.89\"");
  EXPECT_CONTAINS(ppd, "*UIConstraints: *MediaType BlackRed *PageSize 29x90mm\n");
  EXPECT_CONTAINS(ppd, "*1284DeviceID: \"MFG:Brother;CMD:PT-CBP;MDL:QL-820NWB;\"");
}

TEST(narrow_tape_is_offered_as_a_page_that_text_runs_along) {
  EXPECT_CONTAINS(read_text(built_ppd("PT-P750W")), "*PaperDimension tz-24/24 mm TZe tape: \"388.346 68.");
}

TEST(each_language_has_every_name_of_every_ppd_with_its_numbers) {
  std::set<std::string> ids;
  for (const Model& model : all_models()) {
    const std::string ppd = read_text(built_ppd(model.name));
    for (const std::string& line : split(ppd.substr(0, ppd.find("*de.")), '\n')) {
      const std::size_t slash = line.find('/');
      if (slash == std::string::npos || slash > line.find(": \"")) continue;
      const std::string name = line.substr(slash + 1, line.find(':', slash) - slash - 1);
      if (!parse_decimal(name)) ids.insert(MessageId(name).text);
    }
  }
  EXPECT(ids.size() > 80);
  for (const Translation& translation : translations()) {
    for (const std::string& id : ids) {
      const Context context(translation.language(), id);
      EXPECT(translation.entries().contains(id));
      for (const char* place : {"{1}", "{2}", "{3}"}) {
        EXPECT_EQ(has_text(translation.entries().at(id).front(), place), has_text(id, place));
      }
    }
  }
}

TEST(names_are_translated_and_keywords_stay_as_they_are) {
  const std::string ppd = read_text(built_ppd("PT-P750W"));
  for (const char* line :
       {"*de.Translation PageSize/Etikettengröße:", "*de.OffsetX 0.5mm/0,5 mm:",
        "*ja.CutMedia Every2/2 枚ごと:", "*fr.cupsIPPReason cover-open/Le capot est ouvert:",
        "*es.PageSize tz-12/Cinta TZe de 12 mm:"}) {
    EXPECT_CONTAINS(ppd, line);
  }
}

TEST(a_po_file_is_read_as_translators_tools_write_it) {
  const Translation edited("xx", R"(#, fuzzy
msgid "No"
msgstr "x"

msgid ""
"{1} x {2} "
"dpi"
msgstr "{2} \"by\" {1}")");
  EXPECT_EQ(edited.of("300 x 600 dpi"), "600 \"by\" 300");
  EXPECT_EQ(edited.of("No"), "No");
}

TEST(plural_forms_count_only_when_all_are_translated) {
  const PoEntries entries = read_po(R"(msgid "row"
msgid_plural "rows"
msgstr[0] "Zeile"
msgstr[1] ""
"Zeilen"

msgid "page"
msgid_plural "pages"
msgstr[0] "Seite"
msgstr[1] "")");
  EXPECT(entries == PoEntries{{"row", {"Zeile", "Zeilen"}}});
}

TEST(where_the_system_draws_the_page_cups_raster_is_the_cheapest_kind) {
  const std::string ppd = ppd_text(model_named("QL-820NWB"), {.raster_only = true});
  EXPECT_CONTAINS(ppd, "application/vnd.cups-raster application/vnd.brother-ptouch 0 ");
  EXPECT_CONTAINS(ppd, "image/urf application/vnd.brother-ptouch 1 ");
}

// These files are queues' PPDs with changed defaults. They must keep working, so they are never regenerated.
static DecodedPage printed_with_stored(const std::string& ppd) {
  const Model& model = model_named("QL-800");
  const TempDir folder;
  const std::string job =
      run_ok({built("filter/rastertobrlabel"), "1", "u", "t", "1", "",
              folder.write("page", raster_file({RasterPage::of(pattern_label(default_tape(model)))}))},
             {.environment = {"PPD=" + in_source("tests/ppd/" + ppd)}});
  return decode_job(bytes_of(job), model).at(0);
}

TEST(a_stored_ppd_of_format_1_still_prints_with_its_defaults) {
  const DecodedPage page = printed_with_stored("format-1.ppd");
  EXPECT(page.label.medium.two_colour && page.cut_every == 2 && page.feed == 59);
}

TEST(a_stored_ppd_of_format_2_still_prints_with_its_defaults) {
  const DecodedPage page = printed_with_stored("format-2.ppd");
  EXPECT(page.label.medium.two_colour && page.cut_every == 3 && page.feed == 71);
}

}  // namespace brlabel::test
