#pragma once

#include "core/drawing/scene.hpp"
#include "core/drawing/symbol.hpp"

namespace brlabel::drawing {

struct SymbolStyle {
  Dots module = 0;
  Dots height = 0;             // of bars with their caption; a matrix has its own
  double caption_size = 0;     // 0 for none
  double caption_share = 0.5;  // 0 sets it at the left, 1 at the right
  bool spreads_caption = false;
  Colour colour = Colour::black;
};

// Adds the symbol with the corner of its first bar at (left, top). The digits of EAN and UPC reach into the
// quiet zone.
void add_symbol(Item& item, const Symbol& symbol, const SymbolStyle& style, Dots left, Dots top,
                Typesetter& typesetter);

}  // namespace brlabel::drawing
