#pragma once

#include "core/base/geometry.hpp"

// The sizes that several steps of the finder go by, in millimetres.
namespace brlabel {

// The most that a parcel label covers: 4 x 6 in or A6, the long kinds of 4 x 8 in, and half a sheet.
inline constexpr Size parcel_label_limit{108, 160};
inline constexpr Size long_label_limit{112, 216};
inline constexpr Size half_sheet_limit{152, 216};
// The least that the ink of a 4 x 6 in label covers, and that of one with wide margins.
inline constexpr Size least_parcel_label{85, 125};
inline constexpr Size least_inset_label{78, 112};

// Letters over this height are those of addresses and routing codes, not of instructions.
inline constexpr double large_type_height = 3.2;
// No label's own rule is taken for a line to cut along unless it is longer.
inline constexpr double shortest_cut_line = 80;
// Scissors and a caption stand within this of their line.
inline constexpr double caption_reach = 9;
// A frame within this of a part's edges is its outline.
inline constexpr double outline_slack = 1;
// Frames whose sides differ by no more than this share are of one size.
inline constexpr double like_size_slack = 0.08;
// Ink within this of a place is at it.
inline constexpr double touching = 0.4;
// A strip with more than this share of ink is a solid line.
inline constexpr double solid_share = 0.9;
// Ink that is less far apart counts as one band.
inline constexpr double least_band_gap = 0.3;

}  // namespace brlabel
