#include "core/base/module.hpp"
#include "core/base/error.hpp"
#include "core/document/images/image.hpp"
#include "tests/support/test.hpp"

namespace brlabel::test {

// With libc++ it is not, unless the module and the program share the type.
TEST(an_error_from_a_module_is_told_as_the_users_and_not_as_a_bug) {
  if (!has_module("png")) return skip("This build has no image module.");
  std::string told;
  try {
    read_image(bytes_of("\x89PNG\r\n\x1A\nand no more"), Colours::black);
  } catch (const std::exception& error) {
    told = sentence_for(error);
  }
  EXPECT_CONTAINS(told, "damaged");
  EXPECT(!has_text(told, "please report"));
}

}  // namespace brlabel::test
