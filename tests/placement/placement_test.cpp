#include "core/placement/placement.hpp"

#include "core/catalog/medium_names.hpp"
#include "tests/support/test.hpp"

namespace brlabel::test {

constexpr double dots_per_mm = 300 / mm_per_inch;

// Millimetres.
static PageShape document(double width, double height, std::optional<Area> ink = {}) {
  const Area box = ink.value_or(Area{0, 0, width, height}).scaled(dots_per_mm, dots_per_mm);
  return {.size = {width * dots_per_mm, height * dots_per_mm}, .find_ink = [box] {
            return Ink{box, std::hypot(box.width, box.height) / 2};
          }};
}

static PageShape picture(double width, double height, bool pixel_art) {
  PageShape shape = document(width / dots_per_mm, height / dots_per_mm);
  shape.size = {width, height};
  shape.picture = {shape.size, false, pixel_art};
  return shape;
}

// "turn scale cut-length", with "!" when the user is told of shrinking.
static std::string placed(const PageShape& page, const char* roll, const Overrides& overrides = {}) {
  const Model& model = model_named("QL-820NWB");
  const PrintArea print_area = PrintArea::of(model, medium_named(model, roll));
  const Placement placement = place(page, print_area, overrides);
  return concat(90 * static_cast<int>(placement.turn), " x", decimal(placement.scale, 2), ' ',
                nearest((placement.length + 2 * print_area.end_margin) / dots_per_mm), "mm",
                placement.shrunk ? "!" : "");
}

TEST(a_page_as_wide_as_the_tape_keeps_its_size_and_length) {
  EXPECT_EQ(placed(document(62, 30, Area{5, 5, 10, 10}), "62"), "0 x1 30mm");
  EXPECT_EQ(placed(document(62, 100, Area{5, 5, 10, 10}), "62"), "0 x1 100mm");
  EXPECT_EQ(placed(document(62, 62), "62"), "0 x1 62mm");
  EXPECT_EQ(placed(document(180, 62), "62"), "90 x1 180mm");
  EXPECT_EQ(placed(document(40, 62), "62"), "90 x1 40mm");
  EXPECT_EQ(placed(document(61, 1000), "62"), "0 x1 1000mm");
  EXPECT_ERROR(placed(document(62, 1002), "62"), "this printer stops at 1000 mm");
}

TEST(only_a_page_from_a_dialog_is_trimmed) {
  const Area ink{5, 20, 30, 24};
  EXPECT_EQ(placed(document(62, 137, ink), "62"), "0 x1 30mm");
  EXPECT_EQ(placed(document(137, 62, ink), "62"), "90 x1 36mm");
  EXPECT_EQ(placed(document(62, 143, ink), "62"), "0 x1 30mm");
  EXPECT_EQ(placed(document(62, 137, ink), "62", {.trim = Trim::off}), "0 x1 137mm");
  EXPECT_EQ(placed(document(62, 100, ink), "62", {.trim = Trim::on}), "0 x1 30mm");
  // A document that merely is that long, and not as wide as a tape, is no dialog's.
  EXPECT_EQ(placed(document(100, 137, Area{5, 5, 20, 50}), "62"), "90 x1 28mm");
}

TEST(a_page_of_the_labels_size_prints_at_true_size_either_way_round) {
  EXPECT_EQ(placed(document(29, 90), "29x90"), "0 x1 90mm");
  EXPECT_EQ(placed(document(90, 29), "29x90"), "90 x1 90mm");
  EXPECT_EQ(placed(document(29, 62), "62x29"), "90 x1 29mm");
  EXPECT_EQ(placed(document(24, 24), "d24"), "0 x1 24mm");
}

TEST(a_sheet_is_cropped_to_its_ink_and_uses_the_least_tape) {
  EXPECT_EQ(placed(document(210, 297, Area{10, 10, 50, 30}), "62"), "0 x1 38mm");
  EXPECT_EQ(placed(document(210, 297, Area{10, 10, 30, 50}), "62"), "90 x1 38mm");
  EXPECT_EQ(placed(document(210, 297, Area{100, 200, 96, 58.9}), "62"), "90 x1 104mm");
  EXPECT_EQ(placed(document(210, 297, Area{10, 10, 80, 20}), "29x90"), "90 x1 90mm");
  EXPECT_EQ(placed(document(101.6, 152.4, Area{3, 3, 95, 146}), "62"), "0 x0.6 94mm!");
  EXPECT_EQ(placed(document(152.4, 101.6, Area{3, 3, 146, 95}), "62x100"), "90 x0.6 100mm!");
}

TEST(the_middle_of_the_ink_lands_in_the_middle_of_the_label) {
  const Model& model = model_named("QL-800");
  const Placement placement = place(document(210, 297, Area{100, 200, 40, 60}),
                                    PrintArea::of(model, medium_named(model, "62x100")), {});
  EXPECT_NEAR(placement.left + 120 * dots_per_mm, 696 / 2.0, 0.01);
  EXPECT_NEAR(placement.top + 230 * dots_per_mm, 1109 / 2.0, 0.01);
}

TEST(a_small_page_keeps_its_size_and_its_own_margins) {
  EXPECT_EQ(placed(document(20, 40, Area{5, 5, 5, 5}), "62"), "0 x1 46mm");
}

TEST(images_print_dot_for_dot_or_as_large_as_they_can) {
  EXPECT_EQ(placed(picture(696, 300, false), "62"), "0 x1 31mm");
  EXPECT_EQ(placed(picture(991, 306, false), "29x90"), "90 x1 90mm");
  EXPECT_EQ(placed(picture(732, 1179, false), "62x100"), "0 x1 100mm");
  EXPECT_EQ(placed(picture(33, 33, true), "62"), "0 x21 65mm");
  EXPECT_EQ(placed(picture(33, 33, false), "62"), "0 x21.09 65mm");
  EXPECT_EQ(placed(picture(4000, 3000, false), "62"), "0 x0.17 50mm");
  EXPECT_EQ(placed(picture(4000, 3000, false), "62x100"), "90 x0.23 100mm");
  EXPECT_EQ(placed(picture(900, 500, true), "62"), "90 x1 82mm");
  EXPECT_EQ(placed(picture(2000, 200, false), "12"), "90 x0.53 96mm");
}

TEST(a_square_stays_inside_a_round_label) {
  EXPECT_EQ(placed(picture(21, 21, true), "d24"), "0 x7 24mm");
  EXPECT_EQ(placed(document(210, 297, Area{10, 10, 20, 20}), "d24"), "0 x0.71 24mm!");
}

TEST(the_users_layout_overrides_the_rules) {
  const PageShape sheet = document(210, 297, Area{10, 10, 50, 30});
  EXPECT_EQ(placed(sheet, "62", {.scaling = Scaling::fit}), "0 x0.28 89mm");
  EXPECT_EQ(placed(sheet, "62x29", {.scaling = Scaling::fill}), "90 x0.2 29mm");
  EXPECT_EQ(placed(sheet, "62x29", {.scaling = Scaling::none}), "0 x1 29mm");
  EXPECT_EQ(placed(sheet, "62", {.turn = Turn::three_quarters}), "270 x1 58mm");
  EXPECT_EQ(placed(document(62, 30), "62", {.turn = Turn::half}), "180 x1 30mm");
  EXPECT_EQ(placed(sheet, "62", {.crop = Crop{100_mm, 100_mm, 55_mm, 70_mm}}), "0 x1 76mm");
  EXPECT_ERROR(placed(sheet, "62", {.crop = Crop{300_mm, 0_mm, 10_mm, 10_mm}}),
               "The crop lies outside the page");
}

}  // namespace brlabel::test
