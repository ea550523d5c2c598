#include "core/document/images/bmp_header.hpp"

#include "tests/fuzz/fuzz.hpp"

void brlabel::fuzz::take(ByteView input) { require(plain_bmp(input).pixels.size() <= input.size()); }
