#include "core/catalog/medium_names.hpp"
#include "core/image/self_test.hpp"
#include "core/protocol/media_block.hpp"
#include "tests/support/labels.hpp"
#include "tests/support/reference.hpp"
#include "tests/support/test.hpp"

namespace brlabel::test {

static int number_in(const TableRow& row, const char* column) {
  return std::stoi(row.at(column), nullptr, 0);
}

REFERENCE_TEST(every_model_has_the_figures_of_the_table) {
  int found = 0;
  for (const TableRow& row : reference_table("spec/models.tsv")) {
    const Context context(row.at("model"));
    const Model* model = &model_named(row.at("model"));
    ++found;
    EXPECT_EQ(model->usb_product, number_in(row, "usb_pid"));
    EXPECT_EQ(model->series_code, number_in(row, "series_code"));
    EXPECT_EQ(model->model_code, number_in(row, "model_code"));
    EXPECT_EQ(model->head.pins, number_in(row, "head_pins"));
    EXPECT_EQ(model->head.dpi, number_in(row, "dpi"));
    EXPECT_EQ(model->invalidate_bytes, number_in(row, "invalidate_bytes"));
    EXPECT_EQ(model->min_length, number_in(row, "min_length_dots"));
    if (row.at("max_length_dots") != "?") EXPECT_EQ(model->max_length, number_in(row, "max_length_dots"));
    EXPECT_EQ(model->min_feed(), number_in(row, "min_feed_dots"));
    using enum Feature;
    for (const auto& [column, feature] : {std::pair{"mode_switch", mode_switch},
                                          {"notify_cmd", notification_switch},
                                          {"compression_cmd", compression_command},
                                          {"packbits", packbits},
                                          {"zero_line", packbits},
                                          {"expanded_cmd", expanded_mode},
                                          {"two_colour", two_colour},
                                          {"dpi600", high_resolution},
                                          {"cutter", cutter},
                                          {"cut_every_n", cut_every},
                                          {"peeler", peeler}}) {
      const Context which(column);
      if (row.at(column) != "?") EXPECT_EQ(model->has(feature), row.at(column) == "y");
    }
  }
  EXPECT_EQ(found, 32);
}

REFERENCE_TEST(the_td_4_and_tape_printers_have_the_figures_of_their_tables) {
  int found = 0;
  for (const char* table : {"spec/td4-models.tsv", "spec/pt-models.tsv"}) {
    for (const TableRow& row : reference_table(table)) {
      const Context context(row.at("model"));
      const Model* model = find_model(row.at("model"));
      if (model == nullptr) continue;
      ++found;
      EXPECT_EQ(model->usb_product, number_in(row, "usb_pid"));
      EXPECT_EQ(model->series_code, number_in(row, "series_code"));
      EXPECT_EQ(model->model_code, number_in(row, "model_code"));
      EXPECT(model->head.pins == number_in(row, "head_pins") && model->head.dpi == number_in(row, "dpi"));
      EXPECT_EQ(model->invalidate_bytes, number_in(row, "invalidate_bytes"));
      if (!model->has(Feature::cassette)) {
        EXPECT_EQ(model->max_length, number_in(row, "max_length_dots"));
        continue;
      }
      EXPECT_EQ(default_tape(*model).name, row.at("max_tape_mm"));
      EXPECT_EQ(model->has(Feature::marks_last_page), row.at("page_byte") == "0/1/2");
      for (const auto& [column, feature] : {std::pair{"notify_cmd", Feature::notification_switch},
                                            {"cut_every_n", Feature::cut_every},
                                            {"half_cut", Feature::half_cut},
                                            {"high_resolution", Feature::high_resolution},
                                            {"draft", Feature::draft}}) {
        EXPECT_EQ(model->has(feature), row.at(column) == "y");
      }
    }
  }
  EXPECT_EQ(found, 17);
  EXPECT_EQ(all_models().size(), 49);
}

REFERENCE_TEST(td_4_rolls_and_tze_tapes_lie_where_their_tables_say) {
  std::size_t found = 0;
  const auto compare = [&](const TableRow& row, const char* model, const std::string& name) {
    const Context context(model, name);
    const std::optional<Medium> medium = find_medium(model_named(model), name);
    if (!medium) return;
    ++found;
    EXPECT_EQ(medium->left_pins, number_in(row, "left_pins"));
    EXPECT_EQ(medium->print_pins, number_in(row, "print_pins"));
    EXPECT_EQ(medium->code.width, number_in(row, medium->cassette ? "status_width" : "z_width"));
    if (medium->cassette) return;
    EXPECT_EQ(medium->code.length, number_in(row, "z_length"));
    EXPECT_EQ(medium->print_lines, row.at("print_lines") == "232" ? 231 : number_in(row, "print_lines"));
  };
  for (const TableRow& row : reference_table("spec/td4-media.tsv")) {
    if (row.at("head") == "td1280") compare(row, "TD-4550DNWB", row.at("name"));
    if (row.at("head") == "td832") compare(row, "TD-4410D", row.at("name"));
  }
  for (const TableRow& row : reference_table("spec/pt-media.tsv")) {
    if (row.at("name").starts_with("TZe")) {
      compare(row, row.at("head_pins") == "128" ? "PT-P700" : "PT-P900", row.at("name").substr(4));
    } else {
      TableRow tube = row;
      const double width = parse_decimal(split(row.at("name"), ' ').back()).value();
      if (row.at("status_width") == "?") tube["status_width"] = concat(nearest(width));
      compare(tube, row.at("head_pins") == "128" ? "PT-P750W" : "PT-P900", concat("hs", width));
    }
  }
  EXPECT_EQ(found, 8 + 8 + 6 + 7 + 5 + 10);
}

REFERENCE_TEST(the_td_4_media_blocks_are_brothers_but_for_the_line_that_its_driver_leaves_out) {
  for (const auto& [roll, file] : {std::pair{"58", "2.2inch"},
                                   {"76", "76mm"},
                                   {"90", "90mm"},
                                   {"102", "4inch"},
                                   {"51x26", "2x1"},
                                   {"76x26", "3x1"},
                                   {"102x50", "4x2"},
                                   {"102x152", "4x6"}}) {
    const Context context(roll);
    const Bytes paper = reference_file(concat("captures/td-media-blocks/TD4550DNWB-RD", file, ".bin"));
    Medium medium = medium_named(model_named("TD-4550DNWB"), roll);
    if (medium.print_lines == 231) medium.print_lines = 232;
    EXPECT_EQ(hex(media_block(medium)), hex(ByteView(paper).subspan(25, media_block_size)));
  }
}

TEST(a_custom_roll_has_the_energy_and_liner_that_brothers_software_gives_one) {
  EXPECT_EQ(hex(ByteView(media_block(custom_medium(model_named("TD-2125N"), {57_mm, 32_mm}))).first(6)),
            "3F 04 39 20 00 39");
  EXPECT_EQ(hex(ByteView(media_block(custom_medium(model_named("TD-4520DN"), {102_mm, 76_mm}))).first(6)),
            "3F 0A 66 4C 00 66");
}

TEST(a_custom_td_4_roll_has_the_printable_width_of_the_manual) {
  for (const auto& [width, at_203, at_300] :
       {std::tuple{39_mm, 288, 425}, {80_mm, 615, 909}, {106_mm, 823, 1216}}) {
    EXPECT_EQ(custom_medium(model_named("TD-4410D"), {width, 50_mm}).print_pins, at_203);
    EXPECT_EQ(custom_medium(model_named("TD-4510D"), {width, 50_mm}).print_pins, at_300);
  }
  EXPECT_ERROR(custom_medium(model_named("TD-4510D"), {110_mm, 50_mm}), "choose 19 to 106 mm");
}

TEST(a_printer_takes_the_jobs_of_a_model_that_differs_only_in_its_links) {
  EXPECT(model_named("QL-810W").prints_jobs_for(model_named("QL-820NWB")));
  EXPECT(model_named("TD-4510D").prints_jobs_for(model_named("TD-4550DNWB")));
  EXPECT(!model_named("QL-800").prints_jobs_for(model_named("QL-810W")));
  EXPECT(!model_named("TD-4410D").prints_jobs_for(model_named("TD-4510D")));
}

TEST(tze_tape_has_the_names_of_printer_driver_ptouch) {
  const Model& model = model_named("PT-P900W");
  std::vector<std::string> names;
  for (const Medium& medium : media_for(model)) names.push_back(page_size_name(medium));
  EXPECT_EQ(
      join(names, " "),
      "tz-4 tz-6 tz-9 tz-12 tz-18 tz-24 tz-36 hs-6 hs-9 hs-12 hs-18 hs-24 hs3-5 hs3-9 hs3-11 hs3-21 hs3-31");
  for (const char* name : {"tz-4", "3.5", "3.5mm", "4mm", "TZe-3.5"}) {
    EXPECT_EQ(medium_named(model, name).name, "3.5");
  }
}

TEST(a_mistyped_model_or_roll_gets_a_suggestion) {
  EXPECT_ERROR(model_named("QL-820NBW"), R"(did you mean "QL-820NWB"?)");
  EXPECT_ERROR(model_named("Brother PT-P750"), R"(did you mean "PT-P750W"?)");
  EXPECT_ERROR(model_named("LabelWriter"), R"("LabelWriter"; )");
  const Model& model = model_named("QL-800");
  EXPECT_ERROR(medium_named(model, "29x62"), R"(did you mean "62x29"?)");
  EXPECT_ERROR(medium_named(model, "90X29mm"), R"(did you mean "29x90"?)");
  EXPECT_ERROR(medium_named(model_named("TD-4520DN"), "102x76"), "Custom.102x76mm");
  EXPECT_ERROR(medium_named(model, "17"), R"(did you mean "17x54"?)");
  EXPECT_ERROR(medium_named(model, "63mm"), R"(did you mean "62"?)");
  EXPECT_ERROR(medium_named(model_named("PT-P750W"), "36"), R"(called "36"; )");
  EXPECT_ERROR(medium_named(model, "62rde"), R"(did you mean "62red"?)");
}

TEST(the_self_test_label_frames_the_printable_area_of_every_roll) {
  for (const char* name : {"QL-820NWB", "TD-4410D", "PT-P700", "PT-P900"}) {
    for (const Medium& medium : media_for(model_named(name))) {
      const Context context(name, medium.name);
      const Label label = self_test_label(medium);
      const Rect ink = ink_extent(label).value();
      EXPECT_EQ(ink.width == medium.print_pins && ink.height == label.black.height(),
                medium.kind != MediumKind::round);
    }
  }
}

REFERENCE_TEST(the_td_media_blocks_are_brothers_byte_for_byte) {
  int compared = 0;
  for (const char* name : {"TD-2020", "TD-2130N"}) {
    const Model& model = model_named(name);
    for (const Medium& medium : media_for(model)) {
      const Context context(name, medium.name);
      EXPECT_EQ(media_block(medium),
                reference_file(concat("captures/td2000-media/", medium.dpi, "dpi/", medium.name, "mm.bin")));
      ++compared;
    }
  }
  EXPECT_EQ(compared, 18);
}

TEST(a_custom_roll_gets_the_printable_area_of_a_stock_roll_of_its_size) {
  for (const char* name : {"TD-2020", "TD-2130N"}) {
    const Model& model = model_named(name);
    const Medium stock = medium_named(model, "50x30");
    const Medium custom = custom_medium(model, {50_mm, 30_mm});
    EXPECT_EQ(custom.left_pins, stock.left_pins);
    EXPECT_EQ(custom.print_pins, stock.print_pins);
    EXPECT_EQ(custom.print_lines, stock.print_lines);
    EXPECT_EQ(custom.stock.pitch, stock.stock.pitch);
  }
}

TEST(a_black_mark_roll_carries_its_marks_in_the_media_block) {
  const Model& model = model_named("TD-2130N");
  const Bytes block =
      media_block(custom_medium(model, {45_mm, 80_mm, Sensing::black_mark, 0_mm, 4_mm, 2_mm}));
  EXPECT_EQ(hex(ByteView(block).subspan(111, 11)), "B1 03 00 00 23 00 18 00 2F 00 02");
}

TEST(custom_rolls_that_a_model_cannot_take_are_refused) {
  EXPECT_ERROR(custom_medium(model_named("TD-2020"), {70_mm, 30_mm}), "choose 19 to 63 mm");
  EXPECT_ERROR(custom_medium(model_named("TD-2020"), {50_mm, 300_mm}), "or continuous tape");
  EXPECT_ERROR(custom_medium(model_named("QL-800"), {50_mm, 30_mm}), "only Brother's DK rolls");
}

TEST(rolls_are_found_by_the_names_of_other_drivers_and_by_their_box) {
  const Model& model = model_named("QL-820NWB");
  for (const auto& [other, own] : {std::pair{"62", "62"},
                                   {"62mm", "62"},
                                   {"62X1", "62"},
                                   {"62red", "62red"},
                                   {"DK-22251", "62red"},
                                   {"dk-2251", "62red"},
                                   {"39x90", "38x90"},
                                   {"DK-11201", "29x90"},
                                   {"DK1201", "29x90"},
                                   {"d24", "d24"},
                                   {"24Dia", "d24"},
                                   {"24mm-circular", "d24"}}) {
    EXPECT_EQ(medium_named(model, other).name, own);
  }
  EXPECT_ERROR(medium_named(model, "102x152"), "takes no roll called");
}

TEST(models_are_found_however_their_name_is_written) {
  for (const char* name : {"QL-810W", "ql810w", "Brother QL-810W", "QL-810Wc"}) {
    EXPECT_EQ(model_named(name).name, "QL-810W");
  }
  EXPECT_EQ(model_named("TD-2020A").name, "TD-2020");
  EXPECT_ERROR(model_named("PT-2430PC"), "brlabel models");
}

TEST(a_p_touch_takes_the_tapes_and_tubes_that_fit_it) {
  const auto names = [](const char* model) {
    return join(mapped(media_for(model_named(model)), &Medium::name), " ");
  };
  EXPECT_EQ(names("PT-P300BT"), "3.5 6 9 12");
  EXPECT_EQ(names("PT-D460BT"), "3.5 6 9 12 18");
  EXPECT_EQ(names("PT-E310BT"), "3.5 6 9 12 18 hs5.8 hs8.8 hs11.7 hs17.7 hs5.2 hs9 hs11.2");
  EXPECT_EQ(names("PT-H500"), "3.5 6 9 12 18 24 hs5.8 hs8.8 hs11.7 hs17.7 hs23.6");
  for (const char* model : {"PT-P710BT", "PT-D600", "PT-D610BT", "PT-P910BT"}) {
    EXPECT(!has_text(names(model), "hs"));
  }
  const Medium tape = medium_named(model_named("PT-P300BT"), "12");
  EXPECT(tape.left_pins == 32 && tape.print_pins == 64);
}

}  // namespace brlabel::test
