#pragma once

#include "core/base/bytes.hpp"
#include "core/printing/page_plan.hpp"

namespace brlabel {

// What is printed of a page and why, a sentence or a division to a line.
std::vector<std::string> reasons_for(const PagePlan& plan);

// A PNG of the page, with each label on green and the ink that is left out in red. The reasons stand below
// it, in a build that can set text.
Bytes explanation_png(const Page& page, const PagePlan& plan, int dpi);

}  // namespace brlabel
