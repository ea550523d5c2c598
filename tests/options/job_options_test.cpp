#include "core/options/job_options.hpp"

#include "core/catalog/medium_names.hpp"
#include "core/printing/raster_copies.hpp"
#include "core/printing/roll_choice.hpp"
#include "tests/support/labels.hpp"
#include "tests/support/raster_file.hpp"
#include "tests/support/test.hpp"

namespace brlabel::test {

static PrintSettings settings_for(const std::string& given, const std::string& defaults = "") {
  return read_job_options(model_named("QL-800"), {lp_options(given), lp_options(defaults)});
}

// The roll, any fixed length of tape in lines, and what the user is told, with `loaded` in the printer.
static std::string roll_with(const char* model_name, const std::string& options, const char* loaded) {
  const Model& model = model_named(model_name);
  std::optional<Status> status;
  if (const auto roll = find_medium(model, loaded)) {
    status = Status{.roll = roll->code, .two_colour_roll = roll->two_colour};
  }
  const PrintSettings settings = read_job_options(model, {lp_options(options)});
  std::string told;
  const Messages messages{[&](std::string_view sentence) { told += concat("; ", sentence); }};
  const RollChoice::AskPrinter ask = [&](const auto&) { return status; };
  const Target target = RollChoice(model, settings, ask, messages).for_document();
  const bool cut = target.medium.is_tape() && target.print_area.length;
  return concat(target.medium.name, cut ? concat(' ', *target.print_area.length) : "", told);
}

static std::string roll_for(const char* model, const std::string& page_size, const char* loaded) {
  return roll_with(model, "PageSize=" + page_size, loaded);
}

TEST(a_size_means_the_likeliest_roll_unless_the_loaded_one_fits_it_too) {
  EXPECT_EQ(roll_for("QL-800", "Auto", "29x90"), "29x90");
  EXPECT_EQ(roll_for("QL-800", "Auto", "62red"), "62red");
  EXPECT_EQ(roll_for("QL-800", "62mm", "62red"), "62red");
  EXPECT_EQ(roll_for("QL-800", "62mm", ""), "62");
  EXPECT_EQ(roll_for("QL-800", "Custom.62x40mm", ""), "62 402");
  EXPECT_EQ(roll_for("QL-800", "Custom.4x6.2cm", ""), "62 402");
  EXPECT_EQ(roll_for("QL-800", "Custom.62x100mm", ""), "62 1111");
  EXPECT_EQ(roll_for("QL-800", "Custom.62x100mm", "62x100"), "62x100");
  EXPECT_EQ(roll_for("QL-800", "om_label_62x100mm", ""), "62x100");
  EXPECT_EQ(roll_for("QL-800", "om_label_62x100mm", "62"), "62 1111");
  EXPECT_EQ(roll_for("TD-2020", "Custom.40x60mm", ""), "40x60");
  EXPECT_EQ(roll_for("TD-2020", "Custom.41x60mm", ""), "41x60");
  EXPECT_EQ(roll_for("TD-2020", "Custom.116.22x170.08", ""), "41x60");
  EXPECT_ERROR(roll_for("QL-800", "Auto", ""), "can lock it; name the roll, as in \"-o PageSize=62mm\".");
  EXPECT_ERROR(roll_for("QL-800", "Custom.70x80mm", "62"), "has no roll for pages of 70 x 80 mm");
  EXPECT_ERROR(roll_for("QL-800", "29x91", "62"), "takes no roll called \"29x91\"");
}

TEST(every_name_for_a_sheet_or_for_auto_means_the_loaded_roll) {
  for (const char* size :
       {"", "A4.Borderless", "Letter.Fullbleed", "A5Rotated", "Legal", "EnvDL", "iso_a4_210x297mm",
        "na_legal_8.5x14in", "216x297mm.Borderless", "Custom.609.45x841.89", "Custom.595.28x841.89",
        "w612h842", "62x143mm", "Custom.175.75x405.35"}) {
    const Context context(size);
    EXPECT_EQ(roll_for("QL-800", size, "29x90"), "29x90");
    EXPECT_EQ(roll_for("QL-800", size, "62"), "62");
  }
  EXPECT_EQ(roll_for("TD-2020", "Custom.609.45x841.89", "40x60"), "40x60");
  EXPECT_EQ(roll_for("QL-800", "na_index-3x5_3x5in", "62"),
            "62; No roll is 76.2 x 127 mm, so the loaded one is used.");
}

TEST(our_sizes_are_known_by_their_dimensions_whatever_a_dialog_calls_them) {
  EXPECT_EQ(roll_for("QL-800", "Custom.175.75x388.35", ""), "62");
  EXPECT_EQ(roll_for("QL-800", "Custom.150.24x388.35", ""), "54");
  EXPECT_EQ(roll_for("QL-800", "62x137mm", ""), "62");
  EXPECT_EQ(roll_for("QL-800", "62x28.9mm.Borderless", ""), "62x29");
  EXPECT_EQ(roll_for("QL-800", "Custom.82.00x255.00", "62"), "29x90");
  EXPECT_EQ(roll_for("QL-800", "Custom.79.37x175.75", ""), "62x29");
  EXPECT_EQ(roll_for("QL-1100", "4x2", ""), "102x51");
  // Typed, they are lengths like any other.
  EXPECT_EQ(roll_for("QL-800", "Custom.62x143mm", "62"), "62 1619");
  EXPECT_EQ(roll_for("QL-800", "Custom.62x137mm", "62"), "62 1548");
}

TEST(a_td_takes_a_dialog_s_size_for_its_stock_roll_or_for_a_sheet) {
  EXPECT_EQ(roll_for("TD-2020", "Custom.73.70x144.57", ""), "51x26");
  EXPECT_EQ(roll_for("TD-2020", "Custom.297.64x419.53", "58"), "58");
  EXPECT_EQ(roll_for("TD-4550DNWB", "Custom.297.64x419.53", "102"), "102");
  for (const char* size : {"4x6", "Custom.288x432", "Custom.286.30x430.87", "Custom.4x6in"}) {
    const Context context(size);
    EXPECT_EQ(roll_for("TD-4550DNWB", size, "102"), "102x152");
  }
  EXPECT_EQ(roll_for("TD-4550DNWB", "Custom.85x70mm", ""), "85x70");
  EXPECT_EQ(roll_with("TD-4550DNWB", "PageSize=Custom.90x70mm LabelSensing=Gap", ""), "90x70");
}

TEST(a_length_of_cassette_tape_may_be_given_either_way_round) {
  EXPECT_EQ(roll_for("PT-P700", "tz-12", ""), "12");
  EXPECT_EQ(roll_for("PT-P700", "Auto", "9"), "9");
  EXPECT_EQ(roll_for("PT-P700", "Custom.388.35x34.02", ""), "12");
  EXPECT_EQ(roll_for("PT-P700", "Custom.12x50mm", ""), "12 326");
  EXPECT_EQ(roll_for("PT-P700", "Custom.50x12mm", ""), "12 326");
  EXPECT_ERROR(roll_for("PT-P700", "tz-36", ""), "takes no roll called");
}

TEST(a_length_below_the_least_is_told) {
  EXPECT_CONTAINS(roll_for("QL-800", "Custom.62x15mm", ""),
                  "no label shorter than 18.6 mm, so these are longer than 15 mm.");
}

TEST(okular_means_the_paper_around_its_margins_and_not_to_fit_the_label) {
  const std::string okular =
      " fit-to-page number-up-layout=lrtb page-left=10 page-right=10 page-top=10 page-bottom=10";
  EXPECT_EQ(roll_with("QL-800", "media=Custom.209x290mm" + okular, "29x90"), "29x90");
  EXPECT_EQ(roll_with("QL-800", "media=Custom.136x55mm" + okular, "29x90"), "29x90");
  EXPECT_EQ(roll_with("QL-800", "media=Custom.55x130mm PageSize=54mm" + okular, ""), "62");
  EXPECT_EQ(roll_with("QL-800", "media=Custom.22x83mm" + okular, ""), "29x90");
  EXPECT_EQ(roll_with("QL-800", "media=Custom.55x33mm" + okular, "62"), "62 402");
  EXPECT(settings_for(okular).appearance.overrides.scaling == Scaling::automatic);
  EXPECT(settings_for("fit-to-page page-left=0").appearance.overrides.scaling == Scaling::fit);
}

TEST(a_die_cut_size_is_cut_from_loaded_tape_of_its_width) {
  EXPECT_EQ(roll_for("QL-800", "62x100mm", "62"),
            "62 1109; This job is for 62 x 100 mm labels; they are cut from the loaded 62 mm tape.");
  EXPECT(roll_for("QL-800", "62x29mm", "62red").starts_with("62red 271;"));
  EXPECT(roll_for("QL-1100", "102x152mm", "102").starts_with("102 1735;"));
  EXPECT_EQ(roll_for("QL-800", "29x90mm", "62"), "29x90");
  EXPECT_EQ(roll_for("QL-800", "62x29mm", "62x100"), "62x29");
  EXPECT_EQ(roll_for("QL-800", "62x29mm", ""), "62x29");
  EXPECT_EQ(roll_for("QL-800", "12mm-circular", "12"), "d12");
}

TEST(standard_values_that_mean_nothing_here_leave_the_queue_default) {
  for (const char* options : {"MediaType=", "MediaType=Stationery", "media-type=labels-continuous",
                              "media=Stationery,Tray1", "Resolution=600dpi", "print-scaling="}) {
    const Context context(options);
    const PrintSettings settings = settings_for(options, "MediaType=BlackRed PageSize=62mm");
    EXPECT(settings.black_red_roll == true && settings.page_size == "62mm");
  }
  EXPECT_EQ(settings_for("media=Labels,29x90mm").page_size, "29x90mm");
  EXPECT(!settings_for("ColorModel=KGray").keep_red && !settings_for("print-color-mode=monochrome").keep_red);
  EXPECT(settings_for("print-quality=5").finishing.quality);
  EXPECT_ERROR(settings_for("MediaType=BlakRed"), "does not take \"BlakRed\" for MediaType");
  EXPECT_ERROR(
      read_job_options(model_named("QL-800"), {.given = lp_options("Resolution=600dpi"), .typed = true}),
      "use 300dpi or 300x600dpi");
}

TEST(errors_name_an_option_as_the_user_spells_it) {
  const Model& model = model_named("QL-800");
  set_speller(spell_as_flag);
  const auto choose = [&](const char* options) {
    const PrintSettings settings = read_job_options(model, {.given = lp_options(options)});
    const RollChoice::AskPrinter silence = [](const auto&) { return std::nullopt; };
    RollChoice(model, settings, silence, {}).for_document();
  };
  EXPECT_ERROR(choose("Trim=Maybe"), "for --trim; use");
  EXPECT_ERROR(choose("page-set=most"), "for --page-set; use");
  EXPECT_ERROR(choose("PageSize=29mm MediaType=BlackRed"), "or --media-type Plain.");
  EXPECT_ERROR(choose(""), "\"--media 62mm\"");
  set_speller(spell_for_query);
  EXPECT_ERROR(choose("page-ranges=0"), "for pages; use");
  EXPECT_ERROR(choose(""), "\"media=62mm\"");
  set_speller(nullptr);
}

TEST(a_job_s_cut_count_overrules_the_queue_s_by_either_option) {
  EXPECT_EQ(settings_for("CutEvery=37", "CutMedia=Every2 CutEvery=1").finishing.cut_every, 37);
  EXPECT_EQ(settings_for("CutMedia=Every2", "CutEvery=37").finishing.cut_every, 2);
  EXPECT_EQ(settings_for("CutMedia=EndOfPage", "CutEvery=37").finishing.cut_every, 37);
}

TEST(a_model_s_own_defaults_hold_without_a_ppd) {
  const auto job_for = [](const char* model) {
    return read_job_options(model_named(model), {lp_options("")}).finishing;
  };
  EXPECT(job_for("PT-P750W").half_cut && !job_for("PT-P700").half_cut);
  EXPECT(job_for("TD-4550DNWB").cut == CutMode::never && job_for("QL-800").cut == CutMode::each_label);
}

TEST(a_queue_whose_ppd_offers_a_half_cut_that_the_model_lacks_still_prints) {
  const Model& model = model_named("PT-D600");
  const FindOption half_cut = lp_options("HalfCut=True");
  EXPECT(!read_job_options(model, {.given = lp_options(""), .defaults = half_cut}).finishing.half_cut);
  EXPECT(!read_job_options(model, {.given = half_cut, .defaults = half_cut}).finishing.half_cut);
  EXPECT_ERROR(read_job_options(model, {.given = half_cut}), "use False");
}

TEST(split_and_encoding_reach_the_settings) {
  const Split grid = settings_for("Split=3X10").appearance.overrides.split;
  EXPECT(grid.mode == Split::Mode::grid && grid.columns == 3 && grid.rows == 10);
  EXPECT(settings_for("Split=Off").appearance.overrides.split.mode == Split::Mode::off);
  for (const char* wrong : {"Split=3", "Split=0x4", "Split=3x101", "Split=1x2x3", "Split=x"}) {
    EXPECT_ERROR(settings_for(wrong), "columns and rows such as 3x10");
  }
  EXPECT_EQ(settings_for("Encoding=CP1250").encoding, "cp1250");
}

TEST(a_raster_whose_pages_repeat_holds_its_copies) {
  const Model& model = model_named("QL-800");
  const auto holds = [&](const std::vector<int>& numbers, int copies) {
    std::vector<RasterPage> pages;
    pages.reserve(numbers.size());
    for (const int number : numbers) {
      pages.push_back(RasterPage::of(numbered_label(default_tape(model), number), CUPS_CSPACE_SW, 8));
    }
    return holds_its_copies(raster_file(pages, CUPS_RASTER_WRITE_PWG), copies, model);
  };
  EXPECT(holds({1, 1, 1}, 3) && holds({1, 2, 1, 2}, 2) && holds({1, 1, 2, 2}, 2));
  EXPECT(!holds({1}, 2) && !holds({1, 2}, 2) && !holds({1, 1, 1}, 2) && !holds({1, 2, 2, 1}, 2));
}

// How each of four labels is cut: through, by half, or not at all.
static std::string cuts_with(const char* model_name, const std::string& given,
                             const std::string& defaults = "") {
  const Model& model = model_named(model_name);
  const Finishing finishing = read_job_options(model, {lp_options(given), lp_options(defaults)}).finishing;
  std::string cuts;
  for (const DecodedPage& page :
       decode_job(job_of(model, std::vector(4, pattern_label(default_tape(model))), finishing), model)) {
    cuts += page.cut_after == Cut::full ? '|' : page.cut_after == Cut::half ? ':' : '-';
  }
  return cuts;
}

TEST(a_half_cut_that_is_asked_for_leaves_the_backing_whole) {
  const std::string ppd = "HalfCut=True CutMedia=EndOfPage";
  for (const char* model : {"PT-P750W", "PT-P900W"}) {
    EXPECT_EQ(cuts_with(model, "HalfCut=True", ppd), ":::|");
    EXPECT_EQ(cuts_with(model, ppd), ":::|");
    EXPECT_EQ(cuts_with(model, ppd, "HalfCut=False"), ":::|");
    EXPECT_EQ(cuts_with(model, "HalfCut=True CutEvery=2", ppd), ":|:|");
    EXPECT_EQ(cuts_with(model, "HalfCut=False CutMedia=EndOfJob", ppd), "---|");
    // With no options, and from an untouched dialog.
    EXPECT_EQ(cuts_with(model, "", ppd), "||||");
    EXPECT_EQ(cuts_with(model, ppd, ppd), "||||");
  }
}

TEST(the_cuts_of_other_drivers_scripts_are_made_unless_ours_say_otherwise) {
  for (const auto& [given, cuts] : {std::pair{"AutoCut=False", "---|"},
                                    {"noAutoCut AutoEject=False", "----"},
                                    {"CutLabel=3", "--||"},
                                    {"CutLabel=0", "||||"},
                                    {"CutLabel=3 AutoEject=False", "--|-"},
                                    {"BrCutLabel=2", "-|-|"},
                                    {"BrCutLabel=0", "---|"},
                                    {"BrCutLabel=0 BrCutAtEnd=OFF", "----"},
                                    {"AutoCut=False CutMedia=EndOfPage", "||||"},
                                    {"BrCutAtEnd=OFF CutMedia=EndOfJob", "---|"},
                                    {"BrCutLabel=0 CutEvery=2", "-|-|"}}) {
    const Context context(given);
    EXPECT_EQ(cuts_with("QL-800", given, "CutMedia=EndOfPage CutEvery=1"), cuts);
  }
  EXPECT_EQ(cuts_with("TD-4550DNWB", "AutoCut=True", "CutMedia=None"), "||||");
  EXPECT(read_job_options(model_named("PT-P700"), {lp_options("AutoEject=False")}).finishing.chain);
}

TEST(the_other_options_of_other_drivers_are_obeyed_or_told_of) {
  EXPECT(settings_for("MirrorPrint=True").appearance.mirror && settings_for("BrMirror=ON").appearance.mirror);
  EXPECT(!settings_for("BrMirror=ON MirrorImage=False").appearance.mirror);
  EXPECT(settings_for("PrintQuality=High", "cupsPrintQuality=Normal").finishing.quality &&
         settings_for("BrPriority=BrQuality").finishing.quality);
  EXPECT(!settings_for("PrintQuality=Fast", "cupsPrintQuality=High").finishing.quality);
  EXPECT_NEAR(settings_for("ExtraMargin=5mm").finishing.tape_feed.value, 8, 0.05);
  EXPECT_NEAR(settings_for("BrMargin=10.0").finishing.tape_feed.value, 10, 0);
  EXPECT(settings_for("BrTrimtape=ON").appearance.overrides.trim == Trim::on);
  EXPECT(settings_for("BrHalftonePattern=BrBinary").appearance.halftone == threshold_halftone);
  EXPECT(settings_for("BrMultiColor=BrMultiColorBlackRed").black_red_roll == true);
  EXPECT(!settings_for("BrMultiColor=BrMultiColorMonochrome").keep_red);
  std::string told;
  read_job_options(
      model_named("PT-P700"),
      {.given = lp_options("CutLabel=4"), .messages = {[&](std::string_view sentence) { told = sentence; }}});
  EXPECT_EQ(told, "CutLabel=4 is left out; the PT-P700 takes 0 to 1.");
}

TEST(tube_is_printed_on_when_it_is_loaded_or_named) {
  EXPECT_EQ(roll_for("PT-P750W", "Auto", "hs11.7"), "hs11.7");
  EXPECT_EQ(roll_for("PT-P750W", "hs-12", "12"), "hs11.7");
  EXPECT_EQ(roll_for("PT-P750W", "Custom.12x40mm", "hs11.7"), "hs11.7 255");
  EXPECT_EQ(roll_for("PT-P750W", "Custom.11.7x40mm", "12"), "12 255");
  // As dialogs name the sizes of the PPD.
  EXPECT_EQ(roll_for("PT-P750W", "Custom.388.35x33.17", "12"), "hs11.7");
  EXPECT_EQ(roll_for("PT-P750W", "Custom.388.35x34.02", "24"), "12");
  EXPECT_EQ(roll_for("PT-P750W", "Custom.388.35x25.51", "24"), "9");
}

}  // namespace brlabel::test
