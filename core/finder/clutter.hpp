#pragma once

#include "core/finder/components.hpp"

// What stands on a sheet without being part of anything. Each function returns the components that are left.
namespace brlabel {

Components without_specks(const Components& components);
// The shadow that a scanner leaves along the paper's edges.
Components without_scan_edges(const Components& components, const MmArea& page);
// Short hairlines that stand apart, around the corners of something.
Components without_crop_marks(const Components& all);

}  // namespace brlabel
