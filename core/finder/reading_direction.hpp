#pragma once

#include <optional>

#include "core/finder/components.hpp"

namespace brlabel {

// The turn that sets the text among these components upright, for a page that states no words. Letters stand
// closer than lines do, which gives the axis. Their feet are more level than their heads, and lines start
// more evenly than they end, which gives the way round. None if too little says so.
std::optional<Turn> upright_turn_of(const Components& components);

}  // namespace brlabel
