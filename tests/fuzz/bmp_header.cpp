#include "core/formats/images/bmp_header.hpp"

#include "tests/fuzz/fuzz.hpp"

void brlabel::fuzz::take(ByteView input) {
  require(read_bmp_header(input).rows_with_opacity.size() <= input.size());
}
