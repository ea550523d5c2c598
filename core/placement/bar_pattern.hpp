#pragma once

#include <vector>

#include "core/base/boxes.hpp"
#include "core/base/ranges.hpp"
#include "core/image/grey_image.hpp"

namespace brlabel {

// A linear barcode as it was meant, without the spread of its ink. Lengths are pixels of the image that it
// was measured in.
struct BarPattern {
  std::vector<double> edges;  // in modules from the first; a bar lies after each even one
  double module = 0;
  Span along;              // from the first bar to the last
  Span rows;               // that hold nothing but the bars
  Span blank;              // `along`, with the paper on both sides
  bool has_stubs = false;  // some bars go on past `rows`, as EAN's guards do, so the code must keep its width
};

// The image's bars are upright, and `box` is roughly where they are. Empty unless their widths are whole
// modules, or just two.
std::optional<BarPattern> measure_bars(const GreyImage& image, const Rect& box);

// Where a row of tones crosses the middle grey, to a part of a pixel. The row counts as lying on paper.
std::vector<double> edges_in(const std::vector<std::uint8_t>& tones);

}  // namespace brlabel
