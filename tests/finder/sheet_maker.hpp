#pragma once

#include "tests/support/artwork.hpp"

namespace brlabel::test {

struct MadeSheet {
  std::string kind;
  Artwork page;
  // In reading order. All the ink in each must be printed, and nothing outside. A document is one, the page.
  std::vector<Area> labels;
};

// Consecutive seeds go through every kind.
MadeSheet make_sheet(unsigned seed);

}  // namespace brlabel::test
