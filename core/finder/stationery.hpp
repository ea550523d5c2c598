#pragma once

#include "core/finder/tiling.hpp"

namespace brlabel {

// Whether the cells' content lies on neighbouring labels of a common sheet of labels.
bool lies_on_stationery(const Tiling& tiling, Size page);

}  // namespace brlabel
