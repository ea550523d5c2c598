#pragma once

#include "core/image/tones.hpp"

namespace brlabel {

// Black lettering on blue, red or dark grey would print as one solid box. This gives each such ground a light
// tone, and returns whether there was one. Pixels that the tones share with others are left as they were.
bool lighten_dark_grounds(Tones& tones, int dpi);

// With every tone above `lightest_ink` as white, and the others stretched to meet it.
GreyImage on_white_paper(const GreyImage& image, std::uint8_t lightest_ink);

// With solid_red_tone as full ink, for halftones that would leave holes in it.
GreyImage with_solid_red(const GreyImage& image);

}  // namespace brlabel
