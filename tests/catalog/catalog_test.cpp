#include "core/catalog/medium_names.hpp"
#include "core/protocol/media_block.hpp"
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
    const Model* model = find_model(row.at("model"));
    EXPECT_EQ(model == nullptr, row.at("model").starts_with("TD-4"));
    if (model == nullptr) continue;
    ++found;
    EXPECT_EQ(model->usb_product, number_in(row, "usb_pid"));
    EXPECT_EQ(model->series_code, number_in(row, "series_code"));
    EXPECT_EQ(model->model_code, number_in(row, "model_code"));
    EXPECT_EQ(model->head.pins, number_in(row, "head_pins"));
    EXPECT_EQ(model->head.dpi, number_in(row, "dpi"));
    EXPECT_EQ(model->invalidate_bytes, number_in(row, "invalidate_bytes"));
    EXPECT_EQ(model->min_length, number_in(row, "min_length_dots"));
    EXPECT_EQ(model->max_length, number_in(row, "max_length_dots"));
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
      EXPECT_EQ(model->has(feature), row.at(column) == "y");
    }
  }
  EXPECT_EQ(found, 26);
  EXPECT_EQ(all_models().size(), 26);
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
  EXPECT_ERROR(model_named("PT-P700"), "brlabel models");
}

}  // namespace brlabel::test
