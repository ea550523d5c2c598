#pragma once

#include <variant>

#include "core/drawing/illustration.hpp"
#include "core/drawing/typesetter.hpp"

// What is on one label, in dots and ready to draw.
namespace brlabel::drawing {

struct Point {
  double x = 0;
  double y = 0;
};

struct Lettering {
  Line line;
  Point origin;  // the left end of the baseline
  double size = 0;
  double stretch = 1;
};

struct Bars {
  std::vector<Rect> bars;
  Colour colour = Colour::black;
};

struct Pen {
  double width = 0;
  Colour colour = Colour::black;
  std::vector<double> dashes;  // on and off, in widths
};

struct Brush {
  Colour colour = Colour::black;
  double cover = 1;
};

struct Shape {
  enum class Kind : std::uint8_t { rectangle, ellipse, line, polygon };

  Kind kind = Kind::rectangle;
  Area area;  // of a rectangle or an ellipse, whose pen stays inside it
  double corner_radius = 0;
  std::vector<std::vector<Point>> outlines;  // of a line or a polygon
  bool even_odd = true;                      // whether an outline inside another is always a hole
  std::optional<Pen> pen;
  std::optional<Brush> brush;
};

struct PlacedPicture {
  std::shared_ptr<Illustration> picture;
  Area area;
};

using Mark = std::variant<Lettering, Bars, Shape, PlacedPicture>;

// Marks are placed from the corner of the box as it is before it is turned.
struct Item {
  Area box;  // after turning
  Turn turn = Turn::none;
  std::vector<Mark> marks;
  bool clips = false;
  Dots module = 0;            // of a barcode, which stays a whole number of dots at any scale
  bool hides_ground = false;  // its box is white, whatever lies under it

  // Both in the scene's coordinates.
  Area in_scene(const Area& own) const;
  std::optional<Area> ink() const;
};

struct Scene {
  Area page;  // the part that is printed
  Turn turn = Turn::none;
  double scale = 1;
  std::vector<Item> items;

  // As it is handed on, turned and scaled.
  Size size() const;
  std::optional<Area> ink() const;
};

// How far `inner` reaches out of `outer`; not above 0 if it stays inside.
double overhang(const Area& inner, const Area& outer);

// The lines with the block's top at `top`, each `share` of the way along what it leaves free of `across`.
struct LinePlace {
  double left = 0;
  double top = 0;
  double across = 0;
  double share = 0;
};
void add_lines(Item& item, const Block& block, double size, const LinePlace& place, double stretch = 1);

}  // namespace brlabel::drawing
