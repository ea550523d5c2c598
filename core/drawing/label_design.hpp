#pragma once

#include "core/document/print_area.hpp"
#include "core/drawing/arrangement.hpp"
#include "core/drawing/text_label.hpp"

// Suits a text label to its roll: which way it runs, how long it is, and its padding and frame.
namespace brlabel::drawing {

struct Design {
  Scene scene;  // of the printable area
  double text_size = 0;
};

// Empty when a code does not fit, whichever way it is turned.
std::optional<Design> design_label(const Content& content, const TextLabel& label,
                                   const PrintArea& print_area, Dots shortest_tape, Typesetter& typesetter);

}  // namespace brlabel::drawing
