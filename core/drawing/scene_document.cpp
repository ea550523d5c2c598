#include "core/drawing/scene_document.hpp"

#include "core/base/error.hpp"
#include "core/document/limits.hpp"
#include "core/drawing/scene_page.hpp"

namespace brlabel::drawing {

void SceneDocument::check_page(int index, const Overrides& overrides) {
  if (is_blank(index)) return notes_.add_blank_row(index);
  if (batch_.copies(index) == 0) return;
  naming_row(batch_, index, [&] {
    const PageTimeLimit limit;
    const Scene scene = scene_for(index);
    const double scale = context_.place(shape_of(scene), context_.print_area, overrides).scale * scene.scale;
    for (const Item& item : scene.items) {
      if (item.module > 0) check_module(item.module, scale, index);
    }
  });
}

void SceneDocument::check_module(Dots module, double scale, int index) {
  const int dpi = context_.print_area.dpi;
  const Dots printed = scaled_module(module, scale);
  // One dot of a 300 dpi head is too fine for any scanner.
  if (printed < std::min(module, dpi < 300 ? 1 : 2)) {
    throw Error("A barcode would not scan at the ", nearest(scale * 100),
                " % that the label is scaled to; use a larger roll.");
  }
  if (printed < finest_safe_module.exact_dots(dpi)) {
    note(index, "A code is so fine that some scanners will not read it; less data or a larger label helps.");
  }
}

std::unique_ptr<Page> SceneDocument::page(int index) {
  notes_.finish();
  const Scene blank{.page = {0, 0, context_.print_area.width, context_.print_area.length.value_or(1)}};
  return std::make_unique<ScenePage>(copies_of(index) == 0 ? blank : scene_for(index), context_.colours);
}

}  // namespace brlabel::drawing
