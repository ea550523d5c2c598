#pragma once

#include "core/document/page.hpp"
#include "core/document/print_area.hpp"

namespace brlabel {

// The extent of the text and codes of a page of the label's size, if any of them lie outside `printable`.
// Frames, rules and backgrounds do not count. All is in the dots of the patch's view, which has `line_factor`
// lines to a dot.
std::optional<Area> content_beyond(const Patch& patch, const Area& page, const Area& printable, int dpi,
                                   int line_factor);

// The same from a coarse drawing of the page, measured from the corner of the printable area. Of no width if
// nothing lies outside.
Area content_in_border(const Page& page, const Placement& placement, const PrintArea& print_area);
// How far outside the label's own border its content is looked for.
inline constexpr Millimetres border_reach{10};

// Whether text or a code touches the edge of a raster, which covers `size` in dots.
bool has_content_at_edge(const GreyImage& drawn, Size size, int dpi);

enum class Rescue : std::uint8_t { shifted, lengthened, shrunk, cropped };

// The least change that brings `content` into the printable area, from whose corner it is measured.
Rescue bring_inside(Placement& placement, Area content, const PrintArea& print_area);

}  // namespace brlabel
