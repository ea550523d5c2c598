#pragma once

#include "core/document/document.hpp"
#include "core/readers/lbx/layout.hpp"

// The paper that a layout was made for, and the roll that it is printed on.
namespace brlabel::lbx {

// The paper with its length made to suit the items, if that is automatic.
Paper paper_for(Paper paper, const std::vector<drawing::Item>& items);

bool suits_roll(const Paper& paper, const ReadContext& context);
// Empty if the model has none of that size.
std::optional<Medium> roll_for(const Paper& paper, int dpi, const Model& model);
// "29 x 90 mm labels" or "12 mm tape"
std::string describe(const Paper& paper, int dpi);

// On its own roll the scene is the printable area, dot for dot. On another it is a page for the usual rules,
// and is scaled only where those would crop it. Throws Error if it is longer than the printer allows.
drawing::Scene scene_on_roll(const Paper& paper, std::vector<drawing::Item> items,
                             const ReadContext& context);

}  // namespace brlabel::lbx
