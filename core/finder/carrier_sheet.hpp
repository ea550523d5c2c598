#pragma once

#include "core/finder/figures.hpp"

namespace brlabel {

// The parcel labels among instructions, receipts and cut lines, in reading order. None when in doubt.
std::vector<Area> find_parcel_labels(const Figures& figures, const Area& page);
// The figures less any cut lines that have nothing beyond them.
Figures without_outer_cut_lines(Figures figures, const Area& page);

}  // namespace brlabel
