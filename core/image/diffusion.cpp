#include "core/image/diffusion.hpp"

#include "core/base/module.hpp"

namespace brlabel {

Halftone diffusion_halftone() {
  if (!has_module("diffusion")) return nullptr;
  return [](const GreyImage& image) { return load_module<Halftone>("diffusion")(image); };
}

}  // namespace brlabel
