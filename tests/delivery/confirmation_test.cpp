#include "core/delivery/confirmation.hpp"

#include "tests/support/process.hpp"
#include "tests/support/test.hpp"

namespace brlabel::test {

// The state after polls 0.2 s apart of a job of five labels: "p" finds it printing, "i" idle, "+" has the
// count step before the next, "-" has it go back, and "." lets a second pass.
static std::string_view state_after(std::string_view polls) {
  using enum Confirmation::Activity;
  std::uint32_t count = 700;
  Duration now{10'000};
  Confirmation confirmation(count, Confirmation::Start::at_rest, now);
  confirmation.took(5, Duration(6000), now);
  for (const char poll : polls) {
    count += poll == '+' ? 1 : poll == '-' ? -1 : 0;
    now += Duration(poll == '.' ? 1000 : 200);
    if (poll == 'p' || poll == 'i') confirmation.saw(poll == 'p' ? printing : idle, count, now);
  }
  return Confirmation::rules.at(static_cast<std::size_t>(confirmation.state())).name;
}

TEST(a_count_is_believed_only_while_it_fits_the_job) {
  EXPECT_EQ(state_after("p+i"), "untested");
  EXPECT_EQ(state_after("p+ip+i"), "in step");
  EXPECT_EQ(state_after("pipip"), "lagging");
  EXPECT_EQ(state_after("pipip+++i"), "lagging");
  EXPECT_EQ(state_after("p+ip+ipipip"), "lagging");
  EXPECT_EQ(state_after("p+ip+i-i"), "uncounted");
  EXPECT_EQ(state_after("p++++++i"), "uncounted");
  EXPECT_EQ(state_after("p+i...i+ip+ip+i"), "uncounted");
}

TEST(the_manual_shows_the_table_of_states) {
  const auto name_of = [](Confirmation::State state) {
    return Confirmation::rules.at(static_cast<std::size_t>(state)).name;
  };
  std::string table = "---|\n";
  for (const Confirmation::Rule& rule : Confirmation::rules) {
    table += concat("| ", rule.name, " | ", name_of(rule.after_second_step), " | ",
                    name_of(rule.after_falling_behind), " | ",
                    std::chrono::duration<double>(rule.idle_patience).count(), " s |\n");
  }
  EXPECT_CONTAINS(read_text(in_source("docs/delivery.md")), table + "\n");
}

}  // namespace brlabel::test
