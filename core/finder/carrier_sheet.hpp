#pragma once

#include <optional>
#include "core/finder/components.hpp"
#include "core/finder/score.hpp"

namespace brlabel {

struct ParcelLabels {
  std::vector<MmArea> boxes;  // in reading order; none when in doubt
  const char* reason = nullptr;
  std::optional<Score> score;  // of the likeliest part, taken or not
};

// Among instructions, receipts and cut lines.
ParcelLabels find_parcel_labels(const Components& components, const MmArea& page);

}  // namespace brlabel
