#include "core/imaging/cupsfilters.hpp"

namespace brlabel {

Halftone diffusion_halftone() { return nullptr; }

}  // namespace brlabel
