#pragma once

#include <cairo.h>

#include <cstring>
#include <memory>

#include "core/document/page.hpp"

namespace brlabel {

// Draws the wanted part of a view. `paint` gets a pen on white paper, set to the turned page's dots. It is
// called once for each band of rows, as cairo's images end at 32,767 rows and a whole sheet would take much
// memory.
template <typename Paint>
Patch draw_with_cairo(const View& view, Colours colours, const Paint& paint) {
  constexpr int most_pixels_in_band = 12'000'000;
  const auto [left, top, width, height] = view.wanted;
  const Dots tallest_band = std::min(height, std::clamp(most_pixels_in_band / std::max(width, 1), 64, 8192));
  const std::size_t row_size = width;
  Tones tones = Tones::for_colour(width, height, colours);
  // NOLINTNEXTLINE(modernize-make-unique): that would clear what is filled at once.
  const std::unique_ptr<std::uint32_t[]> pixels(new std::uint32_t[row_size * tallest_band]);
  for (Dots done = 0; done < height; done += tallest_band) {
    const Dots rows = std::min(tallest_band, height - done);
    std::memset(pixels.get(), GreyImage::paper, row_size * rows * sizeof(std::uint32_t));
    const std::unique_ptr<cairo_surface_t, void (*)(cairo_surface_t*)> surface(
        cairo_image_surface_create_for_data(reinterpret_cast<unsigned char*>(pixels.get()),
                                            CAIRO_FORMAT_RGB24, width, rows, width * 4),
        cairo_surface_destroy);
    if (cairo_surface_status(surface.get()) != CAIRO_STATUS_SUCCESS) throw std::bad_alloc();
    const std::unique_ptr<cairo_t, void (*)(cairo_t*)> pen(cairo_create(surface.get()), cairo_destroy);
    cairo_translate(pen.get(), view.left - left, view.top - (top + done));
    cairo_scale(pen.get(), view.x_scale, view.y_scale);
    paint(pen.get());
    cairo_surface_flush(surface.get());
    for (Dots y = 0; y < rows; ++y) tones.set_row(done + y, &pixels[row_size * y]);
  }
  return {std::move(tones), left, top};
}

}  // namespace brlabel
