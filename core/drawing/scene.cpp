#include "core/drawing/scene.hpp"

#include "core/base/boxes.hpp"

namespace brlabel::drawing {
namespace {

void include(std::optional<Area>& all, const std::optional<Area>& more) {
  if (more && more->width > 0 && more->height > 0) all = all ? joined(*all, *more) : *more;
}

std::optional<Area> ink_of(const Lettering& text) {
  return text.line.ink.scaled<Unit::dot>(text.size * text.stretch, text.size)
      .moved(text.origin.x, text.origin.y);
}

std::optional<Area> ink_of(const Bars& symbol) {
  std::optional<Area> all;
  for (const Rect& bar : symbol.bars) include(all, bar.area());
  return all;
}

std::optional<Area> ink_of(const Shape& shape) {
  if (!shape.pen && !shape.brush) return std::nullopt;
  if (shape.outlines.empty()) return shape.area;
  const double width = shape.pen ? shape.pen->width : 1;
  std::optional<Area> all;
  for (const std::vector<Point>& outline : shape.outlines) {
    for (const Point& point : outline) {
      include(all, Area{point.x - width / 2, point.y - width / 2, width, width});
    }
  }
  return all;
}

std::optional<Area> ink_of(const PlacedPicture& picture) { return picture.area; }

}  // namespace

double overhang(const Area& inner, const Area& outer) {
  return std::max({outer.left - inner.left, outer.top - inner.top, inner.right() - outer.right(),
                   inner.bottom() - outer.bottom()});
}

Area Item::in_scene(const Area& own) const {
  return own.turned(turn, box.size().turned(turn)).moved(box.left, box.top);
}

std::optional<Area> Item::ink() const {
  std::optional<Area> all;
  for (const Mark& mark : marks) {
    include(all, std::visit([](const auto& kind) { return ink_of(kind); }, mark));
  }
  if (!all) return std::nullopt;
  return clips ? in_scene(*all).within(box) : in_scene(*all);
}

Size Scene::size() const { return page.scaled(scale, scale).size().turned(turn); }

std::optional<Area> Scene::ink() const {
  std::optional<Area> all;
  for (const Item& item : items) {
    if (const auto area = item.ink()) include(all, area->within(page));
  }
  if (!all) return std::nullopt;
  return all->moved(-page.left, -page.top).turned(turn, page.size()).scaled(scale, scale);
}

void add_lines(Item& item, const Block& block, double size, const LinePlace& place, double stretch) {
  for (const Line& line : block.lines) {
    const double spare = place.across - line.width * size * stretch;
    item.marks.emplace_back(
        Lettering{line, {place.left + spare * place.share, place.top + line.baseline * size}, size, stretch});
  }
}

}  // namespace brlabel::drawing
