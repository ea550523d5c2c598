#include "core/drawing/scene_page.hpp"

#include <cairo.h>

#include <numbers>

#include "core/base/error.hpp"
#include "core/document/cairo_canvas.hpp"

namespace brlabel::drawing {
namespace {

// Restores cairo's state when it goes.
class Saved {
 public:
  explicit Saved(cairo_t* cairo) : cairo_(cairo) { cairo_save(cairo_); }
  Saved(const Saved&) = delete;
  ~Saved() { cairo_restore(cairo_); }

 private:
  cairo_t* cairo_;
};

// Exactly, which cairo_rotate is not. `size` is that before turning.
void turn_within(cairo_t* cairo, Turn turn, Size size) {
  const cairo_matrix_t matrix = turn == Turn::quarter ? cairo_matrix_t{0, 1, -1, 0, size.height, 0}
                                : turn == Turn::half  ? cairo_matrix_t{-1, 0, 0, -1, size.width, size.height}
                                                      : cairo_matrix_t{0, -1, 1, 0, 0, size.width};
  if (turn != Turn::none) cairo_transform(cairo, &matrix);
}

Point on_whole_dots(cairo_t* cairo, Point point) {
  cairo_user_to_device(cairo, &point.x, &point.y);
  // Halves go the same way in every band.
  point = {std::floor(point.x + 0.501), std::floor(point.y + 0.501)};
  cairo_device_to_user(cairo, &point.x, &point.y);
  return point;
}

void move_origin(cairo_t* cairo, Point point) {
  const Point origin = on_whole_dots(cairo, point);
  cairo_translate(cairo, origin.x, origin.y);
}

// Of the two sides, in dots of the printer.
Size on_device(cairo_t* cairo, Size size) {
  cairo_matrix_t matrix{};
  cairo_get_matrix(cairo, &matrix);
  return {size.width * std::abs(matrix.xx + matrix.yx), size.height * std::abs(matrix.xy + matrix.yy)};
}

void set_colour(cairo_t* cairo, Colour colour, double cover = 1) {
  const double left = 1 - cover;
  const double others = colour == Colour::white ? 1 : left;
  cairo_set_source_rgb(cairo, colour == Colour::black ? left : 1, others, others);
}

void draw_mark(cairo_t* cairo, const Lettering& text) {
  if (text.size <= 0 || text.line.ink.width <= 0) return;
  move_origin(cairo, text.origin);
  cairo_scale(cairo, text.size * text.stretch, text.size);
  cairo_move_to(cairo, 0, 0);
  set_colour(cairo, Colour::black);
  text.line.draw(cairo);
  cairo_new_path(cairo);
}

void draw_mark(cairo_t* cairo, const Bars& symbol) {
  set_colour(cairo, symbol.colour);
  for (const Rect& bar : symbol.bars) cairo_rectangle(cairo, bar.left, bar.top, bar.width, bar.height);
  cairo_fill(cairo);
}

void trace_area(cairo_t* cairo, const Shape& shape, double inset) {
  constexpr double quarter = std::numbers::pi / 2;
  const Point first = on_whole_dots(cairo, {shape.area.left, shape.area.top});
  const Point last = on_whole_dots(cairo, {shape.area.right(), shape.area.bottom()});
  const Area area{first.x + inset, first.y + inset, std::max(last.x - first.x - 2 * inset, 0.01),
                  std::max(last.y - first.y - 2 * inset, 0.01)};
  const double radius = std::clamp(shape.corner_radius - inset, 0.0, std::min(area.width, area.height) / 2);
  if (shape.kind == Shape::Kind::ellipse) {
    const Saved saved(cairo);
    cairo_translate(cairo, area.left + area.width / 2, area.top + area.height / 2);
    cairo_scale(cairo, area.width / 2, area.height / 2);
    cairo_arc(cairo, 0, 0, 1, 0, 4 * quarter);
  } else {
    cairo_arc(cairo, area.right() - radius, area.bottom() - radius, radius, 0, quarter);
    cairo_arc(cairo, area.left + radius, area.bottom() - radius, radius, quarter, 2 * quarter);
    cairo_arc(cairo, area.left + radius, area.top + radius, radius, 2 * quarter, 3 * quarter);
    cairo_arc(cairo, area.right() - radius, area.top + radius, radius, 3 * quarter, 4 * quarter);
  }
  cairo_close_path(cairo);
}

void draw_mark(cairo_t* cairo, const Shape& shape) {
  const Size unit = on_device(cairo, {1, 1});
  const double dot = 1 / std::min(unit.width, unit.height);
  const double width = shape.pen ? std::max(std::round(shape.pen->width / dot), 1.0) * dot : 0;
  if (shape.outlines.empty()) trace_area(cairo, shape, width / 2);
  for (const std::vector<Point>& outline : shape.outlines) {
    cairo_new_sub_path(cairo);
    for (const Point& point : outline) {
      const Point corner =
          shape.pen ? on_whole_dots(cairo, {point.x - width / 2, point.y - width / 2}) : point;
      cairo_line_to(cairo, corner.x + width / 2, corner.y + width / 2);
    }
    if (shape.kind == Shape::Kind::polygon) cairo_close_path(cairo);
  }
  if (shape.brush) {
    cairo_set_fill_rule(cairo, shape.even_odd ? CAIRO_FILL_RULE_EVEN_ODD : CAIRO_FILL_RULE_WINDING);
    set_colour(cairo, shape.brush->colour, shape.brush->cover);
    cairo_fill_preserve(cairo);
  }
  if (shape.pen) {
    std::vector<double> dashes = shape.pen->dashes;
    for (double& dash : dashes) dash *= width;
    cairo_set_dash(cairo, dashes.data(), static_cast<int>(dashes.size()), 0);
    cairo_set_line_width(cairo, width);
    set_colour(cairo, shape.pen->colour);
    cairo_stroke(cairo);
  }
  cairo_new_path(cairo);
}

void draw_mark(cairo_t* cairo, const PlacedPicture& placed) {
  const Size unit = on_device(cairo, {1, 1});
  const Size size = on_device(cairo, placed.area.size());
  move_origin(cairo, {placed.area.left, placed.area.top});
  cairo_scale(cairo, 1 / unit.width, 1 / unit.height);
  cairo_set_source_surface(
      cairo, placed.picture->at_size(std::max(nearest(size.width), 1), std::max(nearest(size.height), 1)), 0,
      0);
  cairo_pattern_set_filter(cairo_get_source(cairo), CAIRO_FILTER_NEAREST);
  // Its white is paper, and hides nothing.
  cairo_set_operator(cairo, CAIRO_OPERATOR_DARKEN);
  cairo_paint(cairo);
}

void draw_item(cairo_t* cairo, const Item& item, double scale) {
  const Saved before_item(cairo);
  const Size size = item.box.size().turned(item.turn);
  cairo_translate(cairo, item.box.left, item.box.top);
  turn_within(cairo, item.turn, size);
  if (item.module > 0) {
    const double kept = std::max(scaled_module(item.module, scale), 1) / (item.module * scale);
    move_origin(cairo, {size.width * (1 - kept) / 2, size.height * (1 - kept) / 2});
    cairo_scale(cairo, kept, kept);
  }
  if (item.hides_ground) {
    draw_mark(cairo, Shape{.area = {0, 0, size.width, size.height}, .brush = Brush{Colour::white}});
  }
  if (item.clips) {
    cairo_rectangle(cairo, 0, 0, size.width, size.height);
    cairo_clip(cairo);
  }
  for (const Mark& mark : item.marks) {
    const Saved before_mark(cairo);
    std::visit([&](const auto& kind) { draw_mark(cairo, kind); }, mark);
  }
}

void draw_scene(cairo_t* cairo, const Scene& scene, const View& view) {
  cairo_set_antialias(cairo, CAIRO_ANTIALIAS_NONE);
  turn_within(cairo, view.turn, scene.size());
  cairo_scale(cairo, scene.scale, scene.scale);
  turn_within(cairo, scene.turn, scene.page.size());
  cairo_translate(cairo, -scene.page.left, -scene.page.top);
  for (const Item& item : scene.items) draw_item(cairo, item, view.x_scale * scene.scale);
  if (cairo_status(cairo) != CAIRO_STATUS_SUCCESS) {
    throw Error("The label cannot be drawn (", cairo_status_to_string(cairo_status(cairo)),
                "); simplify it.");
  }
}

}  // namespace

Dots scaled_module(Dots module, double scale) { return static_cast<Dots>(module * scale + 0.01); }

PageShape shape_of(const Scene& scene) {
  return {.size = scene.size(), .find_ink = [&scene]() -> std::optional<Ink> {
            const std::optional<Area> ink = scene.ink();
            if (!ink) return std::nullopt;
            return Ink{*ink, std::hypot(ink->width, ink->height) / 2};
          }};
}

PageShape ScenePage::shape() const { return shape_of(scene_); }

Patch ScenePage::render(const View& view) const {
  const Size size = scene_.size().turned(view.turn);
  const Area page{view.left, view.top, size.width * view.x_scale, size.height * view.y_scale};
  View covered = view;
  covered.wanted = Rect::nearest_to(page.within(view.wanted.area()));
  if (covered.wanted.empty()) return {};
  return draw_with_cairo(covered, colours_, [&](cairo_t* cairo) { draw_scene(cairo, scene_, view); });
}

}  // namespace brlabel::drawing
