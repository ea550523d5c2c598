#pragma once

#include <string>

#include "core/finder/components.hpp"

namespace brlabel {

struct MmWord {
  MmArea box;
  std::string text;
};
using MmWords = std::vector<MmWord>;

struct MarginLines {
  bool header = false;
  bool footer = false;
  MmArea body;  // holds all else
};

// The header, footer and page number that an application has added. Their words tell them; on a sheet, so
// do their shape and place. A smaller page loses them only where no label would say or show the same.
MarginLines find_margin_lines(const Components& components, const MmWords& words, const MmArea& page,
                              bool is_sheet);

}  // namespace brlabel
