#pragma once

#include <memory>
#include <vector>

#include "core/base/geometry.hpp"
#include "core/drawing/fonts.hpp"

using cairo_t = struct _cairo;
using PangoLayoutLine = struct _PangoLayoutLine;

// Text is shaped once, without hinting, and measured in ems; it can then be drawn at any size.
namespace brlabel::drawing {

enum class Colour : std::uint8_t { black, red, white };

struct Run {
  std::string text;  // UTF-8
  Face face;
  double size = 1;  // in ems of the whole text
  Colour colour = Colour::black;
  bool underline = false;
  bool strikeout = false;
};

struct Text {
  std::vector<Run> runs;
  double letter_spacing = 0;
  double line_gap = 0;
  bool lines_may_touch = false;   // otherwise tall scripts and stacked accents push them apart
  bool breaks_at_hyphens = true;  // and at slashes and the like
};

struct Wrap {
  double width = 0;
  bool breaks_words = false;  // those that are longer than a line
};

struct Line {
  std::shared_ptr<PangoLayoutLine> glyphs;
  double width = 0;
  double top = 0;  // these three from the top of the block
  double baseline = 0;
  double bottom = 0;
  EmArea ink;  // from the left end of the baseline
  bool right_to_left = false;

  // At the current point, with an em of one unit.
  void draw(cairo_t* cairo) const;
  // Adds space between the characters. Copies of the line share the change.
  void spread_to(double ems);
};

struct Block {
  std::vector<Line> lines;
  Size size;
};

class Typesetter {
 public:
  Typesetter();
  ~Typesetter();

  // Throws Error for a character that no installed font has.
  Block set(const Text& text, const std::optional<Wrap>& wrap = {});

 private:
  struct Fonts;
  std::unique_ptr<Fonts> fonts_;
};

}  // namespace brlabel::drawing
