#pragma once

#include <poppler.h>

#include "core/document/page.hpp"

// What a PDF states beside its look. `scale` turns points into the page's dots.
namespace brlabel {

// Chromium prints through Skia, and Firefox and GTK's applications through cairo.
bool is_from_print_dialog(PopplerDocument* document);

// Costs little once the page has been drawn.
std::vector<PageWord> pdf_words(PopplerPage* page, double scale);
std::optional<PlacedImage> only_pdf_image(PopplerPage* page, double scale);
// Without any clip, and nothing else of the page. The pen is set to its points.
void paint_pdf_images(PopplerPage* page, cairo_t* onto);
// The bounds of each clip that something is drawn under.
std::vector<Area> pdf_clips(PopplerPage* page, double scale);

}  // namespace brlabel
