#include "tests/drawing/made.hpp"
#include "tests/support/reference.hpp"

namespace brlabel::test {

static Made note_of(std::string_view text, Roll roll = {}) { return made_from_file(bytes_of(text), roll); }

// Letters that do not touch have blank columns between them.
static int separate_shapes(const Bitmap& dots) {
  int shapes = 0;
  bool was_ink = false;
  for (Dots x = 0; x < dots.width(); ++x) {
    const bool is_ink = !ink_bands(dots, x, x + 1).empty();
    if (is_ink && !was_ink) ++shapes;
    was_ink = is_ink;
  }
  return shapes;
}

TEST(hebrew_starts_at_the_right) {
  // Lamed is tall and yod is small.
  const Made made = note_of("ל    י");
  const Rect ink = made.ink();
  const Dots middle = ink.left + ink.width / 2;
  EXPECT(ink_bands(made.dots(), middle).at(0).height > 1.5 * ink_bands(made.dots(), 0, middle).at(0).height);
  EXPECT(ink.left + ink.width > made.dots().width() - 20);
}

TEST(arabic_letters_are_joined) {
  EXPECT_EQ(separate_shapes(note_of("محمد").dots()), 1);
  EXPECT_EQ(separate_shapes(note_of("م ح م د").dots()), 4);
}

TEST(an_accent_after_its_letter_prints_as_the_accented_letter) {
  EXPECT(note_of("Андре\u0438\u0306 Zoe\u0308").dots() == note_of("Андрей Zoë").dots());
}

TEST(emoji_and_other_scripts_fall_back_to_their_fonts) {
  for (const char* text : {"🖤", "👍🏽", "किताब", "ภาษา"}) {
    const Context context(text);
    EXPECT(note_of(text).dots().count_ink() > 300);
  }
  EXPECT_ERROR(note_of("a \U0010FFF0"), "U+10FFF0");
}

TEST(a_short_note_stays_on_one_label) {
  const std::string list = "Milk\nEggs\nBread\nButter\nTea\nRice\nSalt\nOil\nJam\nSoap\n";
  const std::string sentence =
      "Please do not switch this off: the backup runs all night, and starts again if it is stopped.";
  for (const Roll roll :
       {Roll{"QL-820NWB", "62x29"}, {"QL-820NWB", "17x54"}, {"QL-820NWB", "23x23"}, {"PT-P750W", "24"}}) {
    const Context context(roll.name);
    EXPECT_EQ(note_of(list, roll).labels.size(), 1);
    EXPECT_EQ(note_of(sentence, roll).labels.size(), 1);
  }
}

TEST(a_long_text_loses_no_line_and_says_what_it_takes) {
  std::string text;
  for (int line = 0; line < 900; ++line) text += "HHHH\n";
  const Made made = note_of(text, {"QL-820NWB", "62x29"});
  std::size_t lines = 0;
  for (const Label& label : made.labels) lines += ink_bands(label.black).size();
  EXPECT_EQ(lines, 900);
  EXPECT_CONTAINS(made.notes, concat("takes ", made.labels.size()));
}

TEST(plain_text_runs_along_p_touch_tape) {
  for (const Roll roll :
       {Roll{"PT-P750W", "6"}, {"PT-P750W", "24"}, {"PT-P900W", "12"}, {"PT-P900W", "36"}}) {
    const Context context(roll.model, roll.name);
    const Rect ink = note_of("Fuse", roll).ink();
    EXPECT(ink.height > 2 * ink.width);
  }
}

REFERENCE_TEST(texts_in_other_scripts_print_on_one_label) {
  for (const char* name : {"he", "ar", "hi", "ru_nfd", "emoji"}) {
    const Context context(name);
    EXPECT(made_from_file(reference_file(concat("cases/files/", name, ".txt"))).ink().width > 200);
  }
}

}  // namespace brlabel::test
