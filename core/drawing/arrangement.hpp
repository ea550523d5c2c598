#pragma once

#include "core/drawing/scene.hpp"
#include "core/drawing/symbol.hpp"

// Shares the room on a label among a picture, text and codes.
namespace brlabel::drawing {

struct Content {
  std::shared_ptr<Illustration> picture;
  Text text;
  std::optional<Block> unwrapped;  // of the text; empty if there is none
  std::optional<double> size;      // that the user asked for, in dots
  double share = 0.5;              // 0 aligns the lines left, 1 right
  std::vector<Symbol> matrices;
  std::vector<Symbol> bars;
  bool caption = true;
  bool on_dark = false;  // so that codes and pictures bring their own white
};

struct Room {
  int dpi = 0;
  Size size;
  Size border;  // blank paper beyond each side, which counts toward a quiet zone
  // The label ends where the content does.
  bool open_width = false;
  bool open_height = false;
  double least_width = 0;  // of one that is open
};

struct Arrangement {
  Size size;  // the room's, but where that is open
  std::vector<Item> items;
  double text_size = 0;
  Dots finest_module = 0;  // 0 without a code
  bool breaks_word = false;
};

// Empty when a code does not fit. The text always does, at some size up to `largest_text`.
std::optional<Arrangement> arrange(const Content& content, const Room& room, double largest_text,
                                   Typesetter& typesetter);

// Whether the first has the more readable text and codes.
bool reads_better(const Arrangement& a, const Arrangement& b, int dpi);

}  // namespace brlabel::drawing
