#include "tests/fuzz/fuzz.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  try {
    brlabel::fuzz::take({data, size});
  } catch (const brlabel::Error& error) {
    brlabel::fuzz::require(error.what()[0] != '\0');
  }
  return 0;
}
