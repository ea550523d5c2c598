#pragma once

#include "core/finder/components.hpp"
#include "core/finder/finder.hpp"
#include "core/finder/margin_lines.hpp"

// Names what is not printed, in the user's words.
namespace brlabel {

// Ink that reaches no farther over a label's edge is on it.
inline constexpr double edge_slack = 0.5;

Components outside_all(const Components& components, const std::vector<MmArea>& labels);
// These add to the finding's `left_out`.
void name_the_rest(const Components& components, const std::vector<MmArea>& labels, const MmArea& page,
                   Finding& finding);
void name_margin_lines(const MarginLines& lines, Finding& finding);

}  // namespace brlabel
