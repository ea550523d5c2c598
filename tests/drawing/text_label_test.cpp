#include "core/base/file.hpp"
#include "core/drawing/dates.hpp"
#include "tests/drawing/made.hpp"
#include "tests/support/process.hpp"

namespace brlabel::test {

TEST(a_word_is_large_and_centred_on_every_kind_of_roll) {
  for (const Roll roll : {Roll{},
                          {"QL-820NWB", "29x90"},
                          {"QL-820NWB", "62x29"},
                          {"QL-820NWB", "d24"},
                          {"QL-820NWB", "12"},
                          {"QL-1100", "102x152"},
                          {"TD-2020", "58"},
                          {"PT-P750W", "6"},
                          {"PT-P750W", "24"},
                          {"PT-P900W", "9"},
                          {"PT-P900W", "36"}}) {
    const Context context(roll.model, roll.name);
    const Made made = made_from({{"Cables"}}, roll);
    const Rect ink = made.ink();
    const Bitmap& dots = made.dots();
    EXPECT_NEAR(ink.left, dots.width() - ink.left - ink.width, 3 + 0.01 * dots.width());
    EXPECT_NEAR(ink.top, dots.height() - ink.top - ink.height, 3 + 0.01 * dots.width());
    EXPECT(ink.width > 0.55 * dots.width() || ink.height > 0.85 * dots.height());
    EXPECT(!made.label().medium.text_along_tape || ink.height > 3 * ink.width);
    EXPECT_EQ(made.notes, "");
  }
}

TEST(every_kind_of_code_reads_back_at_every_resolution) {
  const std::vector<std::pair<std::string, std::string>> codes{
      {"code128:Box-12", "Box-12"},
      {"code39:BOX-12", "BOX-12"},
      {"ean13:400638133393", "4006381333931"},
      {"ean8:96385074", "96385074"},
      {"upca:03600029145", "036000291452"},
      {"upce:123456", "01234565"},
      {"itf:12345678", "12345678"},
      {"codabar:123456", "123456"},
      {"gs1-128:(01)09501101530003", "09501101530003"},
      {"qr:Grüße 日本", "Grüße 日本"},
      {"datamatrix:Box 12", "Box 12"},
      {"pdf417:Box 12", "Box 12"},
      {"http://a.example", "http://a.example"}};
  for (const Roll roll : {Roll{}, {"TD-2020", "58"}, {"PT-P750W", "24"}, {"PT-P900W", "18"}}) {
    for (const auto& [barcode, data] : codes) {
      const Context context(roll.model, barcode);
      EXPECT_CONTAINS(scanned(made_from({.lines = {"Box"}, .barcodes = {barcode}}, roll).label()), data);
    }
  }
}

TEST(two_codes_in_a_frame_both_read) {
  for (const char* roll : {"62", "29", "29x90", "62x29", "62x100", "d58"}) {
    const Context context(roll);
    const Made made = made_from(
        {.lines = {"Bin 7"}, .qr_codes = {"seven"}, .barcodes = {"B7"}, .frame = true}, {"QL-820NWB", roll});
    EXPECT_EQ(scanned(made.label()), "B7|seven");
  }
}

TEST(bars_are_whole_modules_with_a_quiet_zone) {
  const Made made = made_from({.barcodes = {"ABCDEFGHIJKL"}, .caption = false, .frame = true});
  std::vector<int> runs{0};
  for (Dots x = 0; x < made.dots().width(); ++x) {
    if (made.dots().get(x, made.dots().height() / 2) != (runs.size() % 2 == 1)) runs.push_back(0);
    ++runs.back();
  }
  // The frame, the quiet zone, and a start character whose first bar is two modules.
  const int module = runs.at(2) / 2;
  EXPECT(module >= 2 && runs[1] >= 10 * module && runs[runs.size() - 2] >= 10 * module);
  for (std::size_t index = 2; index + 2 < runs.size(); ++index) EXPECT_EQ(runs[index] % module, 0);
}

TEST(data_is_not_changed_to_suit_a_kind) {
  EXPECT_ERROR(made_from({.barcodes = {"ean13:1234567"}}), "give 12 digits");
  EXPECT_ERROR(made_from({.barcodes = {"ean13:4006381333932"}}), "check digit would be 1");
  EXPECT_ERROR(made_from({.barcodes = {"itf:123"}}), "even number");
  EXPECT_ERROR(made_from({.barcodes = {"code39:box"}}), "use capitals");
  EXPECT_ERROR(made_from({.barcodes = {"code128:日本"}}), "is no valid Code 128");
  EXPECT_ERROR(made_from({.barcodes = {"gs1-128:(01)09501101530004"}}), "is no valid GS1-128");
  EXPECT_ERROR(made_from({.barcodes = {"ean:4006381333931"}}), "no kind of barcode");
}

TEST(a_barcode_is_ean13_only_if_every_row_is_one) {
  const Bitmap ean = made_from({.barcodes = {"ean13:4006381333931"}}).dots();
  EXPECT(made_from({.barcodes = {"4006381333931"}}).dots() == ean);
  const Made mixed =
      made_from({.barcodes = {"{A}"}}, {}, table_of({"A"}, {{"4006381333931"}, {"4006381333932"}}));
  EXPECT(mixed.labels.at(0).black == made_from({.barcodes = {"code128:4006381333931"}}).dots());
  EXPECT_CONTAINS(mixed.notes, "Row 3: \"4006381333932\" is no valid EAN-13, so every barcode is a Code 128");
}

TEST(what_cannot_fit_is_an_error_that_names_the_row) {
  const MergeData table = table_of({"A"}, {{"1"}, {std::string(40, 'x')}});
  EXPECT_ERROR(made_from({.barcodes = {"{A}"}}, {"QL-820NWB", "23x23"}, table),
               "Row 3: The Code 128 does not fit");
  EXPECT_ERROR(made_from({{std::string(3000, 'x')}}, {"QL-820NWB", "d12"}), "at a size that can be read");
  EXPECT_ERROR(made_from({{"{A}"}}, {}, table_of({"A"}, {{"a"}, {"\U0010FFF0"}})),
               "Row 3: No installed font has");
  EXPECT_ERROR(made_from({{"{Nmae}"}}, {}, table_of({"Name"}, {{"a"}})), "did you mean \"Name\"");
  EXPECT_ERROR(made_from({{"Name"}}, {}, table), "No column of the table is used");
}

TEST(a_long_barcode_turns_along_the_tape) {
  const std::string data = "ABCDEFGHIJKLMNOPQRSTUVWXYZ-abcdefgh";
  const Made made = made_from({.lines = {"Long"}, .barcodes = {data}});
  EXPECT(made.dots().height() > made.dots().width());
  EXPECT_EQ(scanned(made.label()), data);
}

TEST(a_gs1_128_longer_than_the_standard_advises_prints_with_any_zint) {
  const Made made =
      made_from({.barcodes = {"gs1-128:(01)09501101530003(17)270704(10)ABCDEFGHIJ1234(21)KLMNOPQRST12"}});
  EXPECT_CONTAINS(scanned(made.label()), "KLMNOPQRST12");
}

TEST(a_value_is_never_read_again) {
  const std::string value = "{n} {B} <b>&amp;";
  const Made made =
      made_from({.lines = {"{A}"}, .qr_codes = {"{A}"}}, {}, table_of({"A", "B"}, {{value, "b"}}));
  EXPECT_EQ(scanned(made.label()), value);
  EXPECT(made.dots() == made_from({.lines = {value}, .qr_codes = {value}}).dots());
  EXPECT_EQ(scanned(made_from({.qr_codes = {"{{n}}"}}, {}, MergeData{}).label()), "{n}");
}

TEST(a_resumed_run_keeps_its_serial_numbers_and_copies) {
  MergeData merge = table_of({"Copies"}, {{"1"}, {"3"}, {"0"}, {"2"}});
  merge.first_row = 3;
  merge.copies_column = "copies";
  merge.serial = {90, 5, 3};
  const Made made = made_from({.qr_codes = {"A{n}"}}, {}, merge);
  EXPECT_EQ(made.copies, std::vector{3, 2});
  EXPECT_EQ(scanned(made.labels[0]) + scanned(made.labels[1]), "A095A105");
  merge.table = table_of({"Copies"}, {{"1"}, {"two"}}).table;
  EXPECT_ERROR(made_from({.qr_codes = {"A{n}"}}, {}, merge), "Row 3: \"two\" is no number of copies");
}

TEST(dates_are_shifted_and_formatted) {
  const std::tm day{.tm_mday = 31, .tm_mon = 0, .tm_year = 124};
  EXPECT_EQ(drawing::formatted(drawing::later(day, 1, 0), "%F"), "2024-02-29");
  EXPECT_EQ(drawing::formatted(drawing::later(day, 0, -31), "%F"), "2023-12-31");
  const auto expected = [] {
    return drawing::formatted(drawing::later(drawing::local_now(), 0, 30), "%d.%m.%Y");
  };
  const std::string before = expected();
  const std::string read = scanned(made_from({.qr_codes = {"{date+30:%d.%m.%Y}"}}, {}, MergeData{}).label());
  EXPECT(read == before || read == expected());
}

TEST(flags_set_size_length_alignment_and_colour) {
  // A capital of Liberation Sans is 0.688 em.
  const Made sized =
      made_from({.lines = {"HE"}, .sizes = {24}, .alignment = Alignment::left, .length = 50_mm});
  EXPECT_NEAR(sized.ink().height, 69, 1);
  EXPECT(sized.ink().left < 25);
  EXPECT_EQ(sized.dots().height() + 2 * sized.label().medium.feed, (50_mm).dots(300));
  EXPECT_CONTAINS(made_from({.lines = {"Cables"}, .sizes = {200}}).notes, "does not fit at 200 pt");
  EXPECT_CONTAINS(made_from({.lines = {"a"}, .font = "Nonesuch"}).notes, "\"Nonesuch\" is not installed");
  EXPECT_ERROR(made_from({.lines = {"a"}, .length = 50_mm}, {"QL-820NWB", "29x90"}),
               "A length cannot be set");
  const TextLabel red{.lines = {"Stop"}, .red = true};
  const Made two_colour = made_from(red, {"QL-820NWB", "62red"});
  EXPECT(two_colour.dots().is_blank() && two_colour.label().red == made_from(red).dots());
  EXPECT_CONTAINS(made_from(red).notes, "Red is printed as black");
}

TEST(small_text_is_centred_on_the_shortest_label) {
  const Made made = made_from({.lines = {"H"}, .sizes = {8}});
  const Label printed = padded(model_named("QL-820NWB"), {}, made.label());
  EXPECT_NEAR(2 * made.ink().top + made.ink().height, printed.black.height(), 2);
}

TEST(a_label_as_long_as_a_dialogs_page_is_not_trimmed) {
  for (const Millimetres length : {137_mm, 143_mm}) {
    const Made made = made_from({.lines = {"a"}, .length = length}, {"PT-P900W", "6"});
    EXPECT_EQ(made.dots().height() + 2 * made.label().medium.feed, length.dots(360));
  }
}

TEST(the_utility_writes_no_job_for_a_table_with_a_bad_row) {
  const TempDir folder;
  const auto text_run = [&](std::string_view table) {
    return run({built("cli/brlabel"), "text", "{Name}", "--barcode", "ean13:{EAN}", "--csv",
                folder.write("a.csv", table), "-m", "QL-820NWB", "--media", "62", "-o", folder / "job.prn"});
  };
  const Outcome refused = text_run("Name,EAN\nTea,4006381333931\nCake,12\n");
  EXPECT(refused.exit_code != 0);
  EXPECT_CONTAINS(refused.err, "Row 3: \"12\" is no valid EAN-13");
  EXPECT_ERROR(read_file(folder / "job.prn", 1000), "job.prn");
  EXPECT_EQ(text_run("Name,EAN\nTea,4006381333931\n").exit_code, 0);
  const auto pages = decode_job(bytes_of(read_text(folder / "job.prn")), model_named("QL-820NWB"));
  EXPECT_EQ(scanned(pages.at(0).label), "4006381333931");
}

TEST(a_column_is_found_in_any_case_of_any_script_and_with_its_accents_in_either_form) {
  const Bitmap wanted = made_from({{"neuf"}}).dots();
  for (const char* name : {"{état}", "{ÉTAT}", "{e\u0301tat}", "{ склад }", "{STRASSE}"}) {
    const MergeData table =
        table_of({"État", "Склад", "Straße", "Etat"}, {{"neuf", "neuf", "neuf", "other"}});
    EXPECT(made_from({{name}}, {}, table).dots() == wanted);
  }
}

TEST(a_name_that_could_mean_two_columns_is_refused) {
  const MergeData table = table_of({"Name", "NAME"}, {{"first", "second"}});
  EXPECT_ERROR(made_from({{"{name}"}}, {}, table), "Several columns are named \"name\"");
  EXPECT(made_from({{"{NAME}"}}, {}, table).dots() == made_from({{"second"}}).dots());
}

}  // namespace brlabel::test
