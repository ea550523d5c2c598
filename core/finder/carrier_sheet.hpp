#pragma once

#include "core/finder/components.hpp"

namespace brlabel {

// The parcel labels among instructions, receipts and cut lines, in reading order. None when in doubt.
std::vector<MmArea> find_parcel_labels(const Components& components, const MmArea& page);

}  // namespace brlabel
