#pragma once

#include "core/finder/page_analysis.hpp"

namespace brlabel {

// Puts dashed lines and frames in the place of their dashes.
void recognise_dashed_ruling(const PageAnalysis& analysis, Components& components);

}  // namespace brlabel
