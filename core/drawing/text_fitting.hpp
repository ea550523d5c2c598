#pragma once

#include "core/drawing/typesetter.hpp"

namespace brlabel::drawing {

// Sizes are ems in dots.
struct FittedText {
  Block block;
  double size = 0;
  bool breaks_word = false;
};

struct SizeRange {
  double most = 0;
  double whole_words_from = 0;  // a word that would be smaller than this on a line of its own is broken
};

// The largest size at which the block, as it is, lies inside the room.
double size_to_fit(const Block& block, Size room);

// The text wrapped so that it is as large as it can be inside the room. `unwrapped` is its block as typed.
FittedText wrap_to_fit(Typesetter& typesetter, const Text& text, const Block& unwrapped, Size room,
                       SizeRange sizes);

}  // namespace brlabel::drawing
