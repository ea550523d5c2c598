#pragma once

#include "core/document/print_area.hpp"
#include "core/drawing/arrangement.hpp"
#include "core/drawing/text_label.hpp"

// Suits a text label to its roll: which way it runs, how long it is, and its padding and frame.
namespace brlabel::drawing {

// What one content is arranged on: a whole label, or a face of a flag, a turn of a wrap or a cell of a strip.
struct Panel {
  PrintArea area;
  Direction direction = Direction::automatic;
  double shortest = 0;
  double end_padding = 0;
  // Text along open tape is as large as fits this much of it, and takes more only to stay readable.
  Millimetres usual_length{100};
};

// What the labels of a run have in common. Whatever is empty is chosen for the one label.
struct SharedLook {
  std::optional<Turn> turn;
  std::optional<double> room;  // the length of tape that the content is arranged in
  double least_length = 0;
};

struct Design {
  Scene scene;  // of the printable area
  double text_size = 0;
  double room = 0;
  bool breaks_word = false;

  double length() const { return scene.size().height; }
};

// Unless a code needs the other.
Turn usual_turn(const Panel& panel);

// Empty when a code does not fit, whichever way it is turned.
std::optional<Design> design_label(const Content& content, const TextLabel& label, const Panel& panel,
                                   const SharedLook& shared, Typesetter& typesetter);

}  // namespace brlabel::drawing
