#include "core/readers/lbx/paper.hpp"

#include "core/base/text.hpp"
#include "core/drawing/scene_page.hpp"

namespace brlabel::lbx {
namespace {

constexpr Millimetres roll_slack{1.6};
// Objects that were dragged to the edge lie a little over it.
constexpr Millimetres edge_slack{0.3};

// In the editor's coordinates, from a place and a size on the roll.
Area as_shown(const Paper& paper, const Area& area) {
  return paper.landscape ? Area{area.top, area.left, area.height, area.width} : area;
}

// The roll's own printable area. Tape gets longer if the layout has less margin than the printer needs.
Area printable_on_roll(const Paper& paper, const PrintArea& print_area) {
  const Area own = as_shown(paper, paper.printable);
  const double least = paper.length - 2 * print_area.end_margin;
  const double wanted = own.height > least + edge_slack.exact_dots(print_area.dpi) ? own.height : least;
  const double length = print_area.length.value_or(std::max(std::round(wanted), 1.0));
  return as_shown(paper, {std::round((paper.width - print_area.width) / 2),
                          std::round((paper.length - length) / 2), print_area.width, length});
}

}  // namespace

Paper paper_for(Paper paper, const std::vector<drawing::Item>& items) {
  if (!paper.automatic_length) return paper;
  const double start = as_shown(paper, paper.printable).top;
  double end = start + 1;
  for (const drawing::Item& item : items) end = std::max(end, as_shown(paper, item.box).bottom());
  paper.length = end + std::max(paper.end_margin, start);
  (paper.landscape ? paper.printable.width : paper.printable.height) = paper.length - 2 * start;
  return paper;
}

bool suits_roll(const Paper& paper, const ReadContext& context) {
  const PrintArea& print_area = context.print_area;
  const double slack = roll_slack.exact_dots(print_area.dpi);
  return std::abs(paper.width - context.medium.width.exact_dots(print_area.dpi)) <= slack &&
         (!print_area.length ||
          std::abs(paper.length - *print_area.length - 2 * print_area.end_margin) <= slack);
}

std::optional<Medium> roll_for(const Paper& paper, int dpi, const Model& model) {
  std::optional<Medium> best;
  Millimetres least = roll_slack * 2;
  for (const Medium& medium : media_for(model)) {
    if (medium.two_colour || medium.is_tube() || (paper.is_tape && !medium.is_tape())) continue;
    const Millimetres across = distance(medium.width, Millimetres::from_dots(paper.width, dpi));
    // Tape takes any length, but labels of that very length are likelier.
    const Millimetres along =
        medium.is_tape() ? roll_slack : distance(medium.length, Millimetres::from_dots(paper.length, dpi));
    if (across > roll_slack || along > roll_slack || across + along >= least) continue;
    least = across + along;
    best = medium;
  }
  return best;
}

std::string describe(const Paper& paper, int dpi) {
  const auto whole = [&](double dots) { return nearest(Millimetres::from_dots(dots, dpi).value); };
  return paper.automatic_length ? concat(whole(paper.width), " mm tape")
                                : concat(whole(paper.width), " x ", whole(paper.length), " mm labels");
}

drawing::Scene scene_on_roll(const Paper& paper, std::vector<drawing::Item> items,
                             const ReadContext& context) {
  const PrintArea& print_area = context.print_area;
  const double slack = edge_slack.exact_dots(print_area.dpi);
  drawing::Scene scene{paper.printable, paper.landscape ? Turn::quarter : Turn::none, 1, std::move(items)};
  if (suits_roll(paper, context)) {
    const Area printable = printable_on_roll(paper, print_area);
    const auto stays_inside = [&](const drawing::Item& item) {
      const Area seen = item.ink().value_or(Area{}).within(paper.printable);
      return seen.width <= 0 || seen.height <= 0 || drawing::overhang(seen, printable) <= slack;
    };
    if (all_of(scene.items, stays_inside)) {
      scene.page = printable;
      return scene;
    }
  } else if (!context.medium.text_along_tape) {
    scene.turn = Turn::none;
  }
  const std::optional<Area> ink = scene.ink();
  if (!ink) return scene;
  // The usual rules take a page of about the label's size to have a blank border, and this one has none.
  const Placement placed = context.place(shape_of(scene), print_area, {.trim = Trim::off});
  const Area landed = ink->turned(placed.turn, scene.size())
                          .scaled(placed.scale, placed.scale)
                          .moved(placed.left, placed.top);
  if (drawing::overhang(landed, {0, 0, print_area.width, placed.length}) > slack) {
    const Size size = scene.size().turned(placed.turn);
    scene.scale =
        std::min({1.0, print_area.width / size.width, print_area.length.value_or(size.height) / size.height});
  }
  return scene;
}

}  // namespace brlabel::lbx
