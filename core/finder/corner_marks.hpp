#pragma once

#include "core/finder/page_analysis.hpp"

namespace brlabel {

// The marks at the corners of labels, which show where to cut: crosses, angles or mere dots. One may stand
// for several of the page's components. `body` is what is left of those without the clutter.
Components find_corner_marks(const PageAnalysis& analysis, const Components& body);

}  // namespace brlabel
