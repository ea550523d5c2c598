#pragma once

#include <memory>

#include "core/base/bytes.hpp"
#include "core/image/tones.hpp"

using cairo_surface_t = struct _cairo_surface;

namespace brlabel::drawing {

// A picture that goes on many labels.
class Illustration {
 public:
  explicit Illustration(Tones tones) : tones_(std::move(tones)) {}

  Size pixels() const { return {1.0 * tones_.ink.width(), 1.0 * tones_.ink.height()}; }
  // Resampled to that many dots. It stays valid until another size is asked for.
  cairo_surface_t* at_size(Dots width, Dots height);

 private:
  Tones tones_;
  std::shared_ptr<cairo_surface_t> last_;
};

// Throws Error for a file that is no picture, or is damaged.
Tones read_picture(ByteView file, Colours colours);

}  // namespace brlabel::drawing
