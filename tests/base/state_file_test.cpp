#include "core/base/state_file.hpp"

#include "tests/support/process.hpp"
#include "tests/support/test.hpp"

namespace brlabel::test {

TEST(a_state_file_stays_locked_while_it_is_replaced) {
  const TempDir folder;
  StateFile other(folder.path() + "/state");
  {
    StateFile holder(folder.path() + "/state");
    EXPECT(holder.try_lock());
    for (const char* text : {"a long first text", "short"}) {
      holder.write(text);
      EXPECT(!other.try_lock());
      EXPECT_EQ(other.read(), text);
    }
  }
  EXPECT(other.try_lock());
}

TEST(a_write_that_fails_leaves_the_last_text_whole) {
  const TempDir folder;
  StateFile file(folder.path() + "/state");
  EXPECT_EQ(file.read(), "");
  file.write("kept");
  make_directories(folder.path() + "/state.new");
  EXPECT_ERROR(file.write("lost"), "Cannot store");
  EXPECT_EQ(file.read(), "kept");
}

}  // namespace brlabel::test
