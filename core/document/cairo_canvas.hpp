#pragma once

#include <cairo.h>

#include <algorithm>
#include <memory>
#include <numbers>

#include "core/document/page.hpp"

// For the readers whose library draws with cairo.
namespace brlabel {

// `paint` gets a pen on white paper, set to the page's own dots and clipped to the page. It is called once
// for each band of rows, as cairo's images end at 32,767 rows and a whole sheet would take much memory.
template <typename Paint>
Tones draw_with_cairo(const View& view, Size page, bool keep_red, const Paint& paint) {
  const Dots width = view.wanted.width;
  const Dots tallest_band = std::clamp(12'000'000 / std::max(width, 1), 64, 8192);
  Tones tones = Tones::for_colour(width, view.wanted.height, keep_red);
  for (Dots top = 0; top < view.wanted.height; top += tallest_band) {
    const Dots height = std::min(tallest_band, view.wanted.height - top);
    const std::unique_ptr<cairo_surface_t, void (*)(cairo_surface_t*)> surface(
        cairo_image_surface_create(CAIRO_FORMAT_RGB24, width, height), cairo_surface_destroy);
    if (cairo_surface_status(surface.get()) != CAIRO_STATUS_SUCCESS) throw std::bad_alloc();
    const std::unique_ptr<cairo_t, void (*)(cairo_t*)> pen(cairo_create(surface.get()), cairo_destroy);
    cairo_set_source_rgb(pen.get(), 1, 1, 1);
    cairo_paint(pen.get());
    cairo_translate(pen.get(), view.left - view.wanted.left, view.top - view.wanted.top - top);
    cairo_scale(pen.get(), view.x_scale, view.y_scale);
    const Area corner = Area{}.turned(view.turn, page);
    cairo_translate(pen.get(), corner.left, corner.top);
    cairo_rotate(pen.get(), static_cast<int>(view.turn) * std::numbers::pi / 2);
    cairo_rectangle(pen.get(), 0, 0, page.width, page.height);
    cairo_clip(pen.get());
    paint(pen.get());
    cairo_surface_flush(surface.get());
    const std::uint8_t* row = cairo_image_surface_get_data(surface.get());
    for (Dots y = 0; y < height; ++y, row += cairo_image_surface_get_stride(surface.get())) {
      tones.set_row(top + y, reinterpret_cast<const std::uint32_t*>(row));
    }
  }
  return tones;
}

}  // namespace brlabel
