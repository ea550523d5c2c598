#include "core/base/text.hpp"

#include "tests/support/test.hpp"

namespace brlabel::test {

TEST(one_line_holds_nothing_that_steers_a_terminal) {
  EXPECT_EQ(one_line("a\nb\x7Fg\u009Bh\u2028i\u200Fj"), "a b g h i j");
  EXPECT_EQ(one_line("Größe \u05D0 棚"), "Größe \u05D0 棚");
}

TEST(one_line_is_always_valid_utf8) {
  EXPECT_EQ(one_line("Gr\xF6\xDFt"), "Gr??t");
  EXPECT_EQ(one_line("Größe", 3), "Gr");
}

}  // namespace brlabel::test
