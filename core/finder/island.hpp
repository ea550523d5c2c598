#pragma once

#include <optional>

#include "core/finder/figures.hpp"

namespace brlabel {

// The label around a barcode where neither a frame nor a cut line shows its edges: a part of a label's size
// with blank paper all round.
std::optional<Area> island_around(const Figures& figures, const Figure& anchor);

}  // namespace brlabel
