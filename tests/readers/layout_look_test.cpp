#include "tests/drawing/made.hpp"
#include "tests/readers/layout_xml.hpp"

namespace brlabel::test {
namespace {

std::string black_band() {
  return concat("<draw:rect>", Box{.points = {6, 10, 163, 90}, .paint = "<pt:brush style='SOLID'/>"}.xml(),
                "</draw:rect>");
}

std::string text_in_font(const Box& box, const std::string& data, const char* font,
                         const char* control = "control='FIXEDFRAME'") {
  return text_object(box, data, control,
                     concat("<text:stringItem charLen='99'><text:ptFontInfo><text:logFont ", font,
                            "/><text:fontExt size='10pt'/></text:ptFontInfo></text:stringItem>"));
}

}  // namespace

TEST(a_line_that_was_moved_is_drawn_where_it_now_is) {
  const std::string line =
      concat("<draw:poly>", Box{.points = {59.8, 12, 0.5, 60}, .paint = thin_pen}.xml(),
             "<draw:polyStyle shape='LINE'><draw:polyOrgPos x='23.8pt' y='0pt' width='0.5pt' height='60pt'/>"
             "<draw:polyLinePoints points='24pt,0pt 24pt,60pt'/></draw:polyStyle></draw:poly>");
  const Rect ink = made_from_file(layout_of(line)).ink();
  EXPECT_NEAR(ink.left + ink.width / 2.0, 250 - 18, 1);
  EXPECT_NEAR(ink.top, 50 - 35, 1);
}

TEST(reversed_text_is_white_on_black_and_a_code_has_its_own_white) {
  const Box box{{12, 30, 100, 30}};
  const std::string reversed =
      text_object(box, "HE", "control='FIXEDFRAME'", run_of(2, 24, "effect='REVERSAL'"));
  const auto ink_of = [](const std::string& objects) {
    return made_from_file(layout_of(objects)).dots().count_ink();
  };
  const auto letters = ink_of(text_object(box, "HE", "control='FIXEDFRAME'"));
  EXPECT_EQ(ink_of(black_band() + reversed), ink_of(black_band()) - letters);
  EXPECT_EQ(ink_of(reversed), 417 * 125 - letters);
  const Made made = made_from_file(
      layout_of(black_band() + reversed + code_object({{110, 16, 40, 40}}, "QRCODE", "BIN-7")));
  EXPECT_EQ(scanned(made.label()), "BIN-7");
  EXPECT(!has_text(made.notes, "effect"));
}

TEST(a_code_that_grows_under_text_is_named_though_their_boxes_touched) {
  const Bytes file = layout_of(code_object({{6, 9, 36, 36}, "Code"}, "QRCODE", "x") +
                               text_object({{40, 20, 110, 27}, "Name"}, "Drill"));
  const auto notes_for = [&](const char* value) {
    return made_from_file(file, {}, fields_of({{"Code", value}})).notes;
  };
  EXPECT_CONTAINS(notes_for("https://assets.example/hardware/0098"),
                  "The barcode \"Code\" has grown into the text \"Name\"");
  EXPECT(!has_text(notes_for("y"), "grown"));
}

TEST(a_label_that_must_be_longer_than_its_layout_says_so) {
  const char* paper =
      "<style:paper width='175.7pt' height='36.9pt'/><style:backGround x='4.3pt' y='8.4pt' width='167.1pt' "
      "height='20.1pt'/>";
  const std::string text = text_in_font({{10, 9, 150, 18}}, "Nuts", "name='Liberation Sans'");
  EXPECT_EQ(made_from_file(layout_of(text, paper)).notes,
            "The layout is 13 mm long, but the printer needs 18.6 mm for it, so the label is longer.\n");
  EXPECT_EQ(made_from_file(layout_of(text)).notes, "");
}

TEST(text_that_cannot_be_shown_stops_the_job) {
  EXPECT_ERROR(made_from_file(layout_of(text_object({{9, 9, 90, 27}, "Name"}, "\U000323B0"))),
               "The text \"Name\": No installed font has the character");
  EXPECT_ERROR(made_from_file(layout_of(text_object({{9, 9, 90, 27}, "Name"}, std::string(10'001, 'x')))),
               "too long for a label");
}

TEST(a_missing_font_is_replaced_by_its_kind) {
  for (const auto& [font, family] : {std::pair{"name='Helvetica Neue 55 Roman'", "Sans"},
                                     {"name='Nonesuch Roman'", "Serif"},
                                     {"name='Nonesuch' pitchAndFamily='18'", "Serif"},
                                     {"name='Nonesuch' pitchAndFamily='49'", "Mono"},
                                     {"name='Nonesuch' pitchAndFamily='34'", "Sans"}}) {
    EXPECT_CONTAINS(made_from_file(layout_of(text_in_font({{9, 9, 90, 27}}, "H", font))).notes,
                    concat("by Liberation ", family));
  }
}

TEST(a_substitute_font_is_squeezed_rather_than_cut_off) {
  for (const int angle : {0, 90}) {
    const Box box{.points = angle == 0 ? Area{112, 30, 80, 20} : Area{30, 50, 20, 80}, .angle = angle};
    const Made made =
        made_from_file(layout_of(text_in_font(box, "www.tea.example", "name='DIN Condensed' weight='700'")));
    EXPECT(!has_text(made.notes, "runs off"));
    EXPECT_NEAR(std::max(made.ink().width, made.ink().height), angle == 0 ? 247 : 229, 4);
  }
}

TEST(a_sheet_is_picked_by_its_name_or_number) {
  const auto sheet = [](const char* name) {
    return concat("<style:sheet name='", name, "'>", tape_62x40, "<pt:objects>",
                  code_object({{9, 9, 40, 40}}, "QRCODE", name), "</pt:objects></style:sheet>");
  };
  const Bytes file = zip_file({{"label.xml", concat("<pt:document><pt:body currentSheet='One'>", sheet("One"),
                                                    sheet("Two"), "</pt:body></pt:document>")}});
  EXPECT_CONTAINS(made_from_file(file).notes, "picks one of \"One\", \"Two\"");
  for (const char* name : {"two", "2"}) {
    const Made made = made_from_file(file, {}, MergeData{.layout_sheet = name});
    EXPECT_EQ(scanned(made.label()) + made.notes, "Two");
  }
  EXPECT_ERROR(made_from_file(file, {}, MergeData{.layout_sheet = "3"}), "has no sheet \"3\"");
}

TEST(a_pattern_fills_a_layout_and_a_plain_value_stays_as_it_is) {
  const Bytes file = layout_of(code_object({{9, 9, 40, 40}, "Code"}, "QRCODE", "x"));
  MergeData merge = csv_of("Id,Other\nA,1\n,2\nB,3\n");
  merge.fields = {{"Code", "id/{Id}", /*is_pattern=*/true}};
  const Made made = made_from_file(file, {}, merge);
  EXPECT_EQ(mapped(made.labels, scanned), std::vector<std::string>{"id/A", "id/B"});
  EXPECT_CONTAINS(made.notes, "Row 3 has nothing to print");
  const MergeData counted{.fields = {{"Code", "A-{n}", /*is_pattern=*/true}}, .count = 2};
  EXPECT_EQ(scanned(made_from_file(file, {}, counted).labels.at(1)), "A-2");
  EXPECT_EQ(scanned(made_from_file(file, {}, fields_of({{"Code", "{n} {date}"}})).label()), "{n} {date}");
  EXPECT_ERROR(made_from_file(file, {}, csv_of("Code,B\n2.00000E+12,b\n")),
               "Row 2: The barcode \"Code\": A spreadsheet has shortened");
}

TEST(without_word_from_the_printer_a_layout_goes_on_the_roll_that_it_names) {
  const std::string text = text_object({{9, 9, 20, 27}}, "H");
  const auto paper = [](const char* size) { return concat("<style:paper ", size, "/>"); };
  for (const auto& [size, roll] : {std::pair{"width='175.7pt' height='82pt' format='274'", "62x29"},
                                   {"width='175.7pt' height='82pt' format='259'", "62"},
                                   {"width='82.1pt' height='254.7pt' format=''", "29x90"},
                                   {"width='82.1pt' height='2834pt' autoLength='true'", "29"}}) {
    const Made made = made_from_file(layout_of(text, paper(size).c_str()), {"QL-820NWB", "Auto"});
    EXPECT_EQ(made.label().medium.name, roll);
    EXPECT_CONTAINS(made.notes, "did not say which roll is loaded, so the layout is printed on");
  }
  EXPECT_ERROR(made_from_file(layout_of(text), {"PT-P750W", "Auto"}), "a wrong guess can lock it");
}

}  // namespace brlabel::test
