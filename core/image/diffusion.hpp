#pragma once

#include "core/image/halftone.hpp"

namespace brlabel {

// Error diffusion by libcupsfilters, which is loaded at the first use. Null in a build without it.
Halftone diffusion_halftone();

}  // namespace brlabel
