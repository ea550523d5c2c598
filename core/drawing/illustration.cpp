#include "core/drawing/illustration.hpp"

#include <cairo.h>

#include "core/base/error.hpp"
#include "core/document/images/image.hpp"

namespace brlabel::drawing {

cairo_surface_t* Illustration::at_size(Dots width, Dots height) {
  if (last_ && cairo_image_surface_get_width(last_.get()) == width &&
      cairo_image_surface_get_height(last_.get()) == height) {
    return last_.get();
  }
  last_.reset(cairo_image_surface_create(CAIRO_FORMAT_RGB24, width, height), cairo_surface_destroy);
  if (cairo_surface_status(last_.get()) != CAIRO_STATUS_SUCCESS) {
    throw Error("A picture of ", width, " x ", height, " dots is too large to draw; make it smaller.");
  }
  const Rect all{0, 0, width, height};
  const Tones sized =
      tones_.changed([&](const GreyImage& image) { return image.resampled(all.area(), all); });
  // Red is the ink that is not black.
  const GreyImage& reds = sized.black.empty() ? sized.ink : sized.black;
  auto* pixel = reinterpret_cast<std::uint32_t*>(cairo_image_surface_get_data(last_.get()));
  for (int y = 0; y < height; ++y) {
    for (int x = 0; x < width; ++x) *pixel++ = reds.row(y)[x] * 0x10000U + sized.ink.row(y)[x] * 0x101U;
  }
  cairo_surface_mark_dirty(last_.get());
  return last_.get();
}

Tones read_picture(ByteView file, Colours colours) {
  std::optional<Image> image = read_image(file, colours);
  if (!image) throw Error("The picture is in no format that brlabel reads; save it as PNG or JPEG.");
  return std::move(image->tones);
}

}  // namespace brlabel::drawing
