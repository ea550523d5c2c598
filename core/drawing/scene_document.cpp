#include "core/drawing/scene_document.hpp"

#include <utility>

#include "core/base/error.hpp"
#include "core/document/limits.hpp"
#include "core/drawing/scene_page.hpp"

namespace brlabel::drawing {

void SceneDocument::check_page(int index, const Overrides& overrides) {
  if (batch_.copies(index) == 0) return;
  try {
    const PageTimeLimit limit;
    const Scene scene = scene_for(index);
    const double scale = context_.place(shape_of(scene), context_.print_area, overrides).scale * scene.scale;
    for (const Item& item : scene.items) {
      if (item.module > 0) check_module(item.module, scale, index);
    }
  } catch (const Error& error) {
    if (batch_.place(index).empty()) throw;
    throw error.within(batch_.place(index));
  }
}

void SceneDocument::check_module(Dots module, double scale, int index) {
  constexpr Millimetres finest_safe{0.16};
  const int dpi = context_.print_area.dpi;
  const Dots printed = scaled_module(module, scale);
  // One dot of a 300 dpi head is too fine for any scanner.
  if (printed < std::min(module, dpi < 300 ? 1 : 2)) {
    throw Error("A barcode would not scan at the ", nearest(scale * 100),
                " % that the label is scaled to; use a larger roll.");
  }
  if (printed < finest_safe.exact_dots(dpi)) {
    note(index, "A code is so fine that some scanners will not read it; less data or a larger label helps.");
  }
}

std::unique_ptr<Page> SceneDocument::page(int index) {
  if (!std::exchange(printing_, true)) {
    for (const auto& [sentence, noted] : noted_) {
      if (noted.rows > 1) context_.messages.tell(concat(noted.rows, " labels in all: ", sentence));
    }
  }
  return std::make_unique<ScenePage>(scene_for(index), context_.colours);
}

void SceneDocument::note(int index, const std::string& sentence) {
  if (printing_) return;
  Noted& noted = noted_[sentence];
  if (noted.rows > 0 && noted.last_index == index) return;
  noted = {index, noted.rows + 1};
  const std::string row = batch_.place(index);
  if (noted.rows == 1) context_.messages.tell(row.empty() ? sentence : concat(row, ": ", sentence));
}

}  // namespace brlabel::drawing
