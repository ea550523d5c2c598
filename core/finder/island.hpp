#pragma once

#include <optional>

#include "core/finder/components.hpp"

namespace brlabel {

// The label around a barcode where neither a frame nor a cut line shows its edges: a part of a label's size
// with blank paper all round.
std::optional<MmArea> island_around(const Components& components, const Component& anchor);

}  // namespace brlabel
