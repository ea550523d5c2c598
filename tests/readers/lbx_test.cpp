#include "core/readers/layout_fields.hpp"
#include "tests/drawing/made.hpp"
#include "tests/readers/layout_xml.hpp"
#include "tests/support/cupsd.hpp"
#include "tests/support/network_rig.hpp"

namespace brlabel::test {

TEST(each_way_of_fitting_treats_a_long_value_in_its_own_way) {
  const auto filled = [](const char* control) {
    return made_from_file(layout_of(text_object({{12, 12, 72, 27}, "A"}, "H", control)), {},
                          fields_of({{"A", "HHH HHH"}}));
  };
  constexpr Dots capital = 69;
  constexpr Dots box = 300;
  const Made free = filled("control='FREE'");
  EXPECT(free.ink().width > box && std::abs(free.ink().height - capital) <= 1);
  EXPECT_NEAR(filled("control='AUTOLEN'").ink().width, free.ink().width, 5);
  const Rect shrunk = filled("control='FIXEDFRAME' shrink='true'").ink();
  EXPECT(shrunk.width <= box && shrunk.width > box - 15);
  const std::vector<Rect> grown = ink_bands(filled("control='LONGTEXT'").dots());
  EXPECT(grown.size() == 2 && std::abs(grown[1].height - capital) <= 1);
  EXPECT_NEAR(grown[1].top - grown[0].top, 111.7, 1);
  const Rect kept = filled("control='LONGTEXTFIXED'").ink();
  EXPECT(kept.width <= box && kept.height <= 112);
  const Made clipped = filled("control='FIXEDFRAME' clipFrame='true'");
  EXPECT(clipped.ink().width <= box);
  EXPECT_CONTAINS(clipped.notes, "The text \"A\" is cut off by its box");
}

TEST(runs_count_characters_and_keep_their_size_and_colour) {
  const Bytes file = layout_of(text_object({{12, 12, 100, 60}}, "ÆÆ\r\nH", "control='FREE'",
                                           run_of(3) + run_of(1, 12, "textPrintColorNumber='2'")));
  const Made made = made_from_file(file, {"QL-820NWB", "62red"});
  EXPECT_NEAR(made.ink().top, 50 - 35 + 90.5 - 69, 1.5);
  EXPECT_EQ(ink_bands(made.dots()).size(), 1);
  EXPECT_NEAR(ink_bands(made.label().red).at(0).height, 34.4, 1);
  EXPECT_CONTAINS(made_from_file(file).notes, "Red is printed as black");
}

TEST(automatic_length_follows_the_value) {
  const Bytes file = layout_of(text_object({{8.4, 20, 17.3, 27}, "A"}, "H"), tape_29);
  const auto length_for = [&](const std::string& value) {
    return made_from_file(file, {"QL-820NWB", "29"}, fields_of({{"A", value}})).dots().height();
  };
  EXPECT_NEAR(length_for("HHHHHHHHHH"), 722, 2);
  EXPECT_ERROR(length_for(std::string(200, 'H')), "this printer stops at");
}

TEST(shapes_in_groups_and_tables_land_on_their_dots) {
  const std::string rectangle =
      concat("<draw:rect>", Box{.points = {24, 24, 48, 24}, .paint = thin_pen}.xml(), "</draw:rect>");
  const Made group =
      made_from_file(layout_of(concat("<pt:group><pt:objects>", rectangle, "</pt:objects></pt:group>")));
  const Rect ink = group.ink();
  EXPECT_EQ((std::vector{ink.left, ink.top, ink.width, ink.height}), std::vector{82, 65, 200, 100});
  EXPECT_EQ(group.dots().count_ink(), 200 * 100 - 196 * 96);
  const Made table = made_from_file(layout_of(
      concat("<table:table>", Box{.points = {24, 24, 96, 72}, .paint = thin_pen}.xml(),
             "<table:gridPosition x='0pt 48pt 96pt' y='0pt 24pt 72pt'/><table:cells>"
             "<table:cell addressX='1' addressY='1' spanX='2'/><table:cell addressX='1' addressY='2'>",
             code_object({{28, 52, 40, 40}}, "QRCODE", "cell"),
             "</table:cell><table:cell addressX='2' addressY='2'/>"
             "</table:cells></table:table>")));
  EXPECT(!table.dots().get(282, 100) && table.dots().get(282, 200));
  EXPECT_EQ(scanned(table.label()), "cell");
}

TEST(a_turned_object_reads_clockwise) {
  const Made made = made_from_file(layout_of(text_object({.points = {24, 12, 27, 80}, .angle = 90}, "H .")));
  const std::vector<Rect> bands = ink_bands(made.dots());
  EXPECT(bands.size() == 2 && bands[0].width > 60 && bands[1].width < 20);
  EXPECT_NEAR(bands[0].left, bands[1].left, 1);
}

TEST(fields_go_by_name_column_or_number_and_links_share_a_value) {
  const Bytes file =
      layout_of(text_object({{12, 9, 9, 9}, "Text1", "linkStatus='PARENT' linkID='1'"}, "a") +
                text_object({{99, 9, 9, 9}, "Text1"}, "b") +
                code_object({{9, 50, 40, 40}, "", "linkStatus='CHILD' linkID='1'"}, "QRCODE", "a") +
                code_object({{99, 50, 40, 40}, "Code", "dbMergeFieldStyleName='Url'"}, "QRCODE", "stale"));
  std::string listed;
  for (const LayoutField& field : layout_fields(file)) {
    listed += concat(field.name, '/', field.column, '/', field.kind, ' ');
  }
  EXPECT_EQ(listed, "Text1//text #2//text #3//qr Code/Url/qr ");
  const Made made =
      made_from_file(file, {}, table_of({"text1", "Url", "Other"}, {{"x", "\\D\\A", ""}, {"y", "two", ""}}));
  EXPECT_EQ(scanned(made.labels.at(0)) + scanned(made.labels.at(1)), "\\D\\A|xtwo|y");
  EXPECT_CONTAINS(made.notes, "fill no field of the layout: \"Other\"");
  EXPECT_CONTAINS(made_from_file(file).notes, "No values were given for \"Url\"");
  EXPECT_ERROR(made_from_file(file, {}, fields_of({{"Text1", "x"}})), "Nothing fills \"Url\"");
  EXPECT_ERROR(made_from_file(file, {}, fields_of({{"Txet1", "x"}})), "did you mean \"Text1\"");
  EXPECT_ERROR(made_from_file(file, {}, table_of({"Z"}, {{"z"}})), "No column of the table fills a field");
}

TEST(a_barcode_that_outgrows_the_label_names_its_row) {
  const Bytes file = layout_of(code_object({{9, 20, 80, 40}, "A"}, "CODE128", "1"));
  EXPECT_ERROR(made_from_file(file, {}, table_of({"A"}, {{"ok"}, {std::string(30, 'x')}})),
               "Row 3: The barcode \"A\" does not fit");
}

TEST(a_saved_date_is_shifted) {
  const Bytes file =
      layout_of(concat("<text:datetime>", Box{{9, 9, 90, 20}}.xml(),
                       "<text:dateTimeStyle format='22' addtion='true' units='MONTHS' addPeriod='13'/>"
                       "<text:dateAndTime date='2023-01-31'/></text:datetime>"));
  EXPECT_EQ(layout_fields(file).at(0).value, "29.02.2024");
}

TEST(a_trimmed_picture_shows_its_part) {
  const std::string object =
      concat("<image:image>", Box{{24, 24, 48, 24}}.xml(),
             "<image:imageStyle fileName='Object0.bmp'><image:trimming flag='true'/>"
             "<image:orgPos x='0pt' y='24pt' width='96pt' height='24pt'/></image:imageStyle></image:image>");
  const Made made = made_from_file(
      layout_of(object, tape_62x40, {{"Object0.bmp", std::string("P5 4 1 255\n\0\0\xFF\0", 15)}}));
  EXPECT_EQ(made.ink().left, 82);
  EXPECT_EQ(made.dots().count_ink(), 100 * 100);
}

TEST(what_is_left_out_or_replaced_is_named) {
  const std::string notes =
      made_from_file(layout_of(concat("<image:clipart>", Box{{9, 9, 9, 9}, "Star"}.xml(), "</image:clipart>",
                                      code_object({{9, 9, 9, 9}, "Post"}, "POSTNET", "1"),
                                      text_object({{150, 9, 90, 27}, "Edge"}, "HHHH"))))
          .notes;
  for (const char* part :
       {"clip art \"Star\" is left out", "\"Post\" is left out", "\"Edge\" runs off the label"}) {
    EXPECT_CONTAINS(notes, part);
  }
  EXPECT_CONTAINS(made_from_file(layout_of(code_object({{9, 9, 9, 9}, "Old"}, "EAN13", "1"))).notes,
                  "\"Old\" is left out: \"1\" is no valid EAN-13");
  std::string unknown = text_object({{9, 9, 20, 27}}, "H");
  unknown.replace(unknown.find("Arial"), 5, "Nonesuch");
  EXPECT_CONTAINS(made_from_file(layout_of(unknown)).notes, "Nonesuch by Liberation Sans");
}

TEST(on_another_roll_nothing_is_lost_and_codes_still_read) {
  const Bytes file =
      layout_of(concat("<draw:rect>", Box{.points = {4.3, 8.4, 167.1, 96.6}, .paint = thin_pen}.xml(),
                       "</draw:rect>", code_object({{40, 30, 40, 40}}, "QRCODE", "moved")));
  for (const Roll roll : {Roll{"QL-820NWB", "29x90"},
                          {"QL-820NWB", "62x29"},
                          {"QL-820NWB", "38"},
                          {"TD-2020", "58"},
                          {"PT-P900W", "24"}}) {
    const Context context(roll.name);
    const Made made = made_from_file(file, roll);
    EXPECT_CONTAINS(made.notes, "The layout is for 62 x 40 mm labels");
    EXPECT_EQ(scanned(made.label()), "moved");
    const Rect ink = made.ink();
    EXPECT(made.dots().get(ink.left, ink.top + ink.height / 2) &&
           made.dots().get(ink.left + ink.width / 2, ink.top));
    EXPECT_NEAR(1.0 * std::max(ink.width, ink.height) / std::min(ink.width, ink.height), 167.1 / 96.6, 0.03);
  }
}

TEST(a_damaged_layout_is_refused) {
  std::string nested;
  for (int depth = 0; depth < 50; ++depth) {
    nested = concat("<pt:group><pt:objects>", nested, "</pt:objects></pt:group>");
  }
  EXPECT_ERROR(made_from_file(layout_of(nested)), "groups are over 30 deep");
  EXPECT_ERROR(made_from_file(layout_of("<text:text>")), "damaged");
  EXPECT_ERROR(made_from_file(layout_of("", "")), "it has no size");
  EXPECT_ERROR(made_from_file(layout_of(text_object({{1e9, 9, 9, 9}}, "a"))), "x is \"1000000000pt\"");
  EXPECT_ERROR(made_from_file(zip_file({{"label.xml", "<a/>"}})), "holds no P-touch Editor layout");
  EXPECT_ERROR(layout_fields(bytes_of("a note")), "no P-touch Editor layout");
  // A picture is looked for in the archive, and never on the disk.
  const TempDir folder;
  EXPECT_ERROR(made_from_file(
                   layout_of(concat("<image:image>", Box{{9, 9, 9, 9}}.xml(), "<image:imageStyle fileName='",
                                    folder.write("a.pbm", "P1 1 1 1\n"), "'/></image:image>"))),
               "it lacks");
}

TEST(lp_prints_a_layout_as_it_was_saved) {
  NetworkRig printer(printer_with("QL-820NWB", "62"));
  const Cupsd cupsd;
  cupsd.add_queue("labels", printer.uri(), built_ppd("QL-820NWB"));
  EXPECT(cupsd.wait_for(cupsd.submit("labels", {in_source("samples/price.lbx")})));
  EXPECT_EQ(printer.labels().size(), 1);
  EXPECT_EQ(scanned(printer.labels()[0].label), "2000000000015");
}

TEST(the_utility_lists_and_fills_the_sample) {
  const TempDir folder;
  const std::string sample = in_source("samples/price.lbx");
  EXPECT_CONTAINS(run_ok({built("cli/brlabel"), "fields", sample, "--json"}),
                  "\"name\": \"EAN\",\n    \"kind\": \"ean13\"");
  run_ok({built("cli/brlabel"), "print", sample, "--csv", in_source("samples/stock.csv"), "--copies-from",
          "Copies", "--from-row", "3", "-m", "QL-820NWB", "--media", "62", "-o", folder / "job.prn"});
  std::string read;
  for (const auto& page : decode_job(bytes_of(read_text(folder / "job.prn")), model_named("QL-820NWB"))) {
    read += scanned(page.label) + ' ';
  }
  EXPECT_EQ(read, "2000000000022 2000000000022 2000000000039 ");
}

}  // namespace brlabel::test
