#pragma once

#include "core/document/overrides.hpp"
#include "core/document/page.hpp"
#include "core/document/print_area.hpp"

namespace brlabel {

// How a page goes on a label; docs/placement.md gives the rules. Throws Error when the crop misses the page
// or the label would be longer than the printer allows.
Placement place(const PageShape& page, const PrintArea& print_area, const Overrides& overrides);

// Whether the page has the size that a print dialog gives to the loaded tape, and is cut to its content.
bool is_trimmed_dialog_page(const PageShape& page, const PrintArea& print_area, const Overrides& overrides);
// False for a page that is placed as it is, and so need not be looked at.
bool needs_finder(const PageShape& page, const PrintArea& print_area, const Overrides& overrides);

}  // namespace brlabel
