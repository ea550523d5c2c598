#pragma once

#include <optional>

#include "core/finder/grid.hpp"

namespace brlabel {

// Frames or ruled cells of one size, either way round, that hold nearly all the ink but make no grid. The
// result has no columns and rows.
std::optional<CellGrid> find_framed_labels(const PageAnalysis& analysis, const Components& components);

}  // namespace brlabel
