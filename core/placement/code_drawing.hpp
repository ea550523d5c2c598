#pragma once

#include "core/placement/bar_pattern.hpp"
#include "core/placement/module_grid.hpp"

// Barcodes drawn again in pure black and white, from what was measured in a finer image.
namespace brlabel {

// Thinner modules close up or drop out under a thermal head.
inline constexpr int least_module_dots = 2;

struct DrawnCode {
  GreyImage dots;     // with paper wherever the old code lay
  Rect place;         // in the fine image's coordinates, divided by its fineness
  double module = 0;  // in dots of the head
};

// The ways to draw a code, the best first: with equal modules on whole dots where there is room, and
// otherwise with each edge on the nearest dot. The fine image has `fineness` pixels to a line or dot and is
// `image` large. At 300 x 600 dpi, `lines_a_dot` is 2.
std::vector<DrawnCode> drawings_of(const BarPattern& bars, double fineness, int lines_a_dot, Size image);
std::vector<DrawnCode> drawings_of(const ModuleGrid& grid, double fineness, int lines_a_dot, Size image);

}  // namespace brlabel
