#include <numbers>
#include "tests/drawing/made.hpp"

namespace brlabel::test {
namespace {

constexpr Roll tape_12{"PT-P750W", "12"};
constexpr Roll tape_24{"PT-P750W", "24"};

MergeData column_of(const std::vector<std::string>& cells) {
  return table_of({"A"}, mapped(cells, [](const std::string& cell) { return std::vector{cell}; }));
}

double length_of(const Label& label) { return label.cut_length(label.medium.feed).value; }

Bitmap rows_of(const Bitmap& dots, Dots top, Dots height) {
  Bitmap part(dots.width(), height);
  part.draw(dots, 0, -top);
  return part;
}

// Of the rules that run right across the tape, in millimetres.
std::vector<double> rules_on(const Label& label) {
  std::vector<double> places;
  bool was_rule = false;
  for (Dots y = 0; y < label.black.height(); ++y) {
    const bool is_rule = rows_of(label.black, y, 1).count_ink() == label.black.width();
    if (is_rule && !was_rule) places.push_back(Millimetres::from_dots(y, label.medium.dpi).value);
    was_rule = is_rule;
  }
  return places;
}

}  // namespace

TEST(a_run_shares_one_text_size_and_one_length) {
  const MergeData rows = column_of({"HE", "HE HELLE", "HE HELLE HELLE HELLE"});
  for (const Roll roll : {Roll{}, {"QL-820NWB", "62x29"}, {"QL-820NWB", "29"}, tape_12}) {
    const Context context(roll.name);
    const Made made = made_from({.lines = {"{A}", "H"}}, roll, rows);
    // The last line is one letter, whichever way it runs.
    const bool is_along = !std::string_view(roll.name).starts_with("62");
    const auto size_in = [&](const Label& label) {
      return is_along ? ink_extent(label).value().width : ink_bands(label.black).back().height;
    };
    const Made longest = made_from({.lines = {"HE HELLE HELLE HELLE", "H"}}, roll);
    for (const Label& label : made.labels) {
      EXPECT_EQ(label.black.height(), longest.dots().height());
      EXPECT_NEAR(size_in(label), size_in(longest.label()), 1);
    }
    EXPECT_EQ(made.notes, "");
  }
  const Made each = made_from({.lines = {"{A}"}, .size_each = true}, {}, rows);
  EXPECT(each.labels.at(0).black == made_from({{"HE"}}).dots());
}

TEST(a_rare_long_row_shrinks_alone_and_is_named) {
  std::vector<std::string> cells(11, "HELLE");
  cells[4] = "HELLE HELLE HELLE HELLE HELLE HELLE";
  for (const Roll roll : {Roll{}, {"QL-820NWB", "62x29"}, tape_24}) {
    const Context context(roll.name);
    const Made made = made_from({{"{A}"}}, roll, column_of(cells));
    EXPECT(made.labels.at(0).black == made_from({{"HELLE"}}, roll).dots());
    EXPECT_EQ(made.labels.at(4).black.height(), made.labels[0].black.height());
    EXPECT_EQ(made.notes, "Row 6: Its text is longer than most, and is set smaller.\n");
  }
  const Made sized = made_from({.lines = {"{A}"}, .sizes = {24}}, tape_12, column_of(cells));
  EXPECT_EQ(ink_extent(sized.labels.at(4)).value().width, ink_extent(sized.labels[0]).value().width);
  EXPECT_EQ(sized.notes, "Row 6: It holds more than most, so its label is longer.\n");
}

TEST(a_row_that_is_printed_again_looks_as_it_did_in_its_run) {
  MergeData rows = column_of({"Nuts", "Countersunk screws", "Pins", "\U0010FFF0"});
  rows.rows = {{2, 4}};
  const TextLabel label{.lines = {"{A} {n}"}, .qr_codes = {"{A}"}};
  const Made all = made_from(label, tape_24, rows);
  rows.rows = {{4, 4}};
  EXPECT(made_from(label, tape_24, rows).dots() == all.labels.at(2).black);
}

TEST(one_long_barcode_turns_a_short_run_as_a_whole) {
  const Made made =
      made_from({.barcodes = {"{A}"}}, {}, column_of({"A1", "ABCDEFGHIJKLMNOPQRSTUVWXYZ-abcdefgh"}));
  EXPECT_EQ(made.labels.at(0).black.height(), made.labels.at(1).black.height());
  EXPECT_EQ(scanned(made.labels[0]), "A1");
  EXPECT(ink_bands(made.labels[0].black).size() > 5);
}

TEST(a_heading_is_larger_and_small_print_smaller_than_the_lines) {
  // A capital of Liberation Sans is 0.688 em.
  const auto points_of = [](const TextLabel& label) {
    return mapped(ink_bands(made_from(label).dots()),
                  [](const Rect& band) { return nearest(band.height / 0.688 * 72 / 300); });
  };
  EXPECT_EQ(points_of({.lines = {"HE"}, .heading = "HE", .small_print = "HE", .sizes = {20}}),
            std::vector{34, 20, 14});
  EXPECT_EQ(points_of({.lines = {"HE", "HE\nHE"}, .sizes = {24, 12}}), std::vector{24, 12, 12});
  EXPECT(made_from({.heading = "HE", .sizes = {20}}).dots() ==
         made_from({.lines = {"HE"}, .sizes = {20}, .bold = true}).dots());
  EXPECT_ERROR(made_from({.lines = {"HE"}, .sizes = {10, 5}}), "more sizes than lines");
}

TEST(white_on_black_leaves_codes_black_on_white) {
  for (const Roll roll : {Roll{}, {"QL-820NWB", "62x100"}, {"QL-820NWB", "d58"}, {"PT-P900W", "36"}}) {
    const Context context(roll.name);
    const Made made =
        made_from({.lines = {"Bin 7"}, .qr_codes = {"seven"}, .barcodes = {"B7"}, .invert = true}, roll);
    EXPECT_EQ(scanned(made.label()), "B7|seven");
    EXPECT(made.dots().get(2, made.dots().height() / 2));
  }
  const Bitmap dots = made_from({.lines = {"HE"}, .sizes = {24}, .invert = true}).dots();
  EXPECT_NEAR(1.0 * dots.width() * dots.height() - static_cast<double>(dots.count_ink()),
              static_cast<double>(made_from({.lines = {"HE"}, .sizes = {24}}).dots().count_ink()), 10);
}

TEST(several_codes_on_one_label_each_read) {
  for (const Roll roll : {Roll{}, {"QL-820NWB", "62x100"}, tape_24}) {
    const Context context(roll.name);
    EXPECT_EQ(scanned(made_from({.lines = {"Two"}, .qr_codes = {"one", "two"}}, roll).label()), "one|two");
  }
  const Label bars = made_from({.barcodes = {"first", "second"}, .caption = false}).label();
  const std::vector<Rect> bands = ink_bands(bars.black);
  EXPECT_EQ(bands.size(), 2);
  EXPECT_EQ(scanned({bars.medium, rows_of(bars.black, 0, bands[1].top)}), "first");
  EXPECT_EQ(scanned({bars.medium, rows_of(bars.black, bands[1].top, bands[1].height)}), "second");
  EXPECT_ERROR(made_from({.qr_codes = std::vector<std::string>(9, "a")}), "8 codes at most");
}

TEST(a_flag_has_two_like_faces_with_room_for_the_cable_between) {
  for (const Millimetres diameter : {3_mm, 12_mm}) {
    const Made made = made_from({.lines = {"HE"}, .cable_flag = diameter}, tape_12);
    // Two letters, the fold, and two letters.
    const std::vector<Rect> bands = ink_bands(made.dots());
    EXPECT_EQ(bands.size(), 5);
    const Dots face = bands[1].top + bands[1].height - bands[0].top;
    EXPECT(rows_of(made.dots(), bands[0].top, face) == rows_of(made.dots(), bands[3].top, face));
    EXPECT_NEAR(bands[2].top, made.dots().height() / 2.0, 1.5);
    EXPECT_NEAR(bands[0].top, made.dots().height() - bands[3].top - face, 2);
    const double between = Millimetres::from_dots(bands[3].top - bands[0].top - face, 180).value;
    EXPECT_NEAR(between, diameter.value * std::numbers::pi + 5, 0.7);
  }
  EXPECT_NEAR(length_of(made_from({.lines = {"HE"}, .length = 80_mm, .cable_flag = 6_mm}, tape_12).label()),
              80, 0.2);
  EXPECT_ERROR(made_from({.lines = {"HE"}, .length = 30_mm, .cable_flag = 8_mm}, tape_12),
               "leaves no room for a flag");
  EXPECT_ERROR(made_from({.lines = {"HE"}, .cable_flag = 6_mm, .cells = 6_mm}), "Give only one of");
  EXPECT_ERROR(made_from({.lines = {"HE"}, .cable_flag = 6_mm}, {"QL-820NWB", "d24"}),
               "A round label makes no flag");
}

TEST(a_wrap_repeats_a_whole_number_of_times_in_a_turn_and_overlaps) {
  for (const auto& [diameter, repeats] : {std::pair{4_mm, 2}, {6_mm, 3}, {20_mm, 8}}) {
    const Made made = made_from({.lines = {"HELLE"}, .cable_wrap = diameter}, tape_24);
    const std::vector<Rect> bands = ink_bands(made.dots());
    const double girth = diameter.value * std::numbers::pi;
    EXPECT_NEAR(Millimetres::from_dots(bands.at(repeats).top - bands[0].top, 180).value, girth, 0.2);
    EXPECT(bands[0].width > 2 * bands[0].height && length_of(made.label()) >= girth + 10);
  }
  EXPECT_ERROR(made_from({.lines = {"HE"}, .cable_wrap = 12_mm}, {"QL-820NWB", "62x29"}),
               "does not reach around");
}

TEST(the_dividers_of_24_cells_lie_within_a_dot_of_their_places) {
  for (const Roll roll : {tape_12, {"PT-P900W", "9"}, {"QL-820NWB", "12"}, {"TD-2020", "58"}}) {
    const Context context(roll.model);
    const Made made = made_from({.lines = {"{n}"}, .cells = 15.88_mm}, roll, MergeData{.count = 24});
    const std::vector<double> rules = rules_on(made.label());
    EXPECT_EQ(rules.size(), 25);
    for (int cell = 0; cell <= 24; ++cell) EXPECT_NEAR(rules[cell] - rules[0], cell * 15.88, 0.15);
    EXPECT_EQ(made.notes, "");
  }
  EXPECT_ERROR(made_from({.lines = {"{n}"}, .cells = 50_mm}, tape_12, MergeData{.count = 24}),
               "cells of this width, not 24");
}

TEST(an_unused_port_keeps_its_cell) {
  const Bitmap lines = made_from({.lines = {"Lab", "", "Hall"}, .cells = 15_mm}, tape_12).dots();
  const TextLabel label{.lines = {"{A}"}, .cells = 15_mm};
  const Made gap = made_from(label, tape_12, column_of({"Lab", "", "Hall"}));
  EXPECT_EQ(rules_on(gap.label()).size(), 4);
  EXPECT(gap.dots() == lines);
  EXPECT_CONTAINS(gap.notes, "Row 4: The empty row above it gets an empty cell");
  EXPECT(made_from(label, tape_12, table_of({"A", "B"}, {{"Lab", "1"}, {"", "2"}, {"Hall", "3"}})).dots() ==
         lines);
  EXPECT_ERROR(made_from({.lines = {"a", std::string(900, 'x')}, .cells = 5_mm}, tape_12),
               "Row 2: The text does not fit a cell of 5 mm");
}

TEST(a_barcode_that_fits_across_the_tape_stays_across) {
  const Made made = made_from({.lines = {"Router"}, .barcodes = {"00:11:22:AA:BB:CC"}});
  EXPECT_NEAR(length_of(made.label()), 35, 3);
  EXPECT_EQ(scanned(made.label()), "00:11:22:AA:BB:CC");
}

TEST(a_word_is_not_broken_at_its_hyphens_and_never_in_silence) {
  for (const char* word : {"correct-horse-battery-staple-42", "correct/horse/battery/staple/42",
                           "correct!horse?battery|staple"}) {
    const Made made = made_from({.lines = {"HE", word}, .qr_codes = {concat("x:", word)}});
    const std::vector<Rect> bands = ink_bands(made.dots());
    // Two lines, and the code below them.
    EXPECT_EQ(bands.size(), 3);
    EXPECT(bands[1].width > 0.85 * made.dots().width());
    EXPECT_EQ(made.notes, "");
  }
  EXPECT_CONTAINS(made_from({{std::string(90, 'x')}}).notes, "A word is too long for one line");
}

TEST(symbols_print_solid) {
  for (const char* symbol : {"⚠️", "⚡", "⭐", "❤️", "✔️"}) {
    const Context context(symbol);
    const Bitmap dots = made_from({.lines = {symbol}, .sizes = {72}}).dots();
    int lone = 0;
    for (Dots y = 0; y < dots.height(); ++y) {
      for (Dots x = 1; x + 1 < dots.width(); ++x) {
        lone += dots.get(x, y) && !dots.get(x - 1, y) && !dots.get(x + 1, y) ? 1 : 0;
      }
    }
    EXPECT(dots.count_ink() > 3000 && lone < 40);
  }
  EXPECT(!made_from({{"👩‍🔧 1️⃣ 🍕"}}).dots().is_blank());
}

}  // namespace brlabel::test
