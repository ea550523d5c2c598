#pragma once

#include "core/finder/components.hpp"
#include "core/finder/score.hpp"

namespace brlabel {

// The main barcode of a parcel label is at least this high.
inline constexpr double least_parcel_bars = 14;

// A part of a sheet that may be a parcel label. With neither edge, blank paper bounds it.
struct ParcelCandidate {
  Components components;
  bool is_cut = false;
  bool is_framed = false;
};

Score score_of(const ParcelCandidate& candidate);

}  // namespace brlabel
