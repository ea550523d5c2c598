#pragma once

#include "core/document/page.hpp"
#include "core/drawing/scene.hpp"

namespace brlabel::drawing {

// Draws a scene straight at the size and the way round that it is printed in.
class ScenePage final : public Page {
 public:
  ScenePage(Scene scene, Colours colours) : scene_(std::move(scene)), colours_(colours) {}

  PageShape shape() const override;
  Patch render(const View& view) const override;

 private:
  Scene scene_;
  Colours colours_;
};

// It refers to the scene.
PageShape shape_of(const Scene& scene);
// The dots in a barcode's module at a scale.
Dots scaled_module(Dots module, double scale);

}  // namespace brlabel::drawing
