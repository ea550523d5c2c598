#include "core/finder/corner_marks.hpp"

#include <array>

namespace brlabel {
namespace {

constexpr Span tick_lengths{4, 34};
constexpr double most_tick_fill = 0.12;
// The ink for each millimetre of its width and height.
constexpr double thickest_tick = 0.7;
// Fewer are the marks of no label, but perhaps a cross or a tick on one.
constexpr std::size_t fewest_ticks = 4;

bool is_spanned(const PageAnalysis& analysis, const MmArea& box, Axis axis) {
  const Span across = span_of(box, other_axis(axis));
  for (int step = 0; step * analysis.pixel() < across.length(); ++step) {
    const double from = across.from + step * analysis.pixel();
    if (analysis.inked_share(area_of<Unit::mm>(span_of(box, axis), {from, from + analysis.pixel()}, axis)) >
        solid_share) {
      return true;
    }
  }
  return false;
}

bool has_four_corners(const PageAnalysis& analysis, const MmArea& box) {
  for (const double x : {box.left, box.right()}) {
    for (const double y : {box.top, box.bottom()}) {
      if (analysis.inked_share(grown(MmArea{x, y}, touching)) == 0) return false;
    }
  }
  return true;
}

// Hairlines that meet or cross, and make no box. Those of neighbouring labels may be joined.
bool has_corner_shape(const PageAnalysis& analysis, const Component& mark) {
  const MmArea& box = mark.box;
  return !mark.is_code() && !mark.is_frame() && shorter_side(box) > tick_lengths.from &&
         longer_side(box) < tick_lengths.to && mark.ink < thickest_tick * (box.width + box.height) &&
         is_spanned(analysis, box, Axis::x) && is_spanned(analysis, box, Axis::y) &&
         !has_four_corners(analysis, box) && mark.fill() < most_tick_fill;
}

// Small figures and hairlines with blank paper round them.
Components lone_figures(const Components& components) {
  constexpr double clearance = 1.5;
  constexpr double largest_dot = 4;
  constexpr double most_hairline_fill = 0.25;
  constexpr std::size_t most_parts = 4;
  Components figures;
  const auto may_stand_near = [](const Component& mark) { return longer_side(mark.box) < tick_lengths.to; };
  for (const Components& parts : clusters_of(filter(components, may_stand_near), clearance, clearance)) {
    const Component figure{bounds_of(parts), ink_of(parts)};
    if (parts.size() <= most_parts && may_stand_near(figure) &&
        (longer_side(figure.box) < largest_dot || figure.fill() < most_hairline_fill)) {
      figures.push_back(figure);
    }
  }
  return figures;
}

// Figures of any shape, if they stand at the crossings of lines that go round all other ink and cut none.
Components on_lattice(const Components& components) {
  constexpr double least_pitch = 15;
  constexpr double least_share_of_crossings = 0.75;
  constexpr std::size_t fewest_on_lattice = 6;
  constexpr double slack = 1;
  Components figures = lone_figures(components);
  const MmArea all = bounds_of(components);
  // Each line of the lattice has a figure at the rim.
  std::array<std::vector<Span>, 2> lines;
  for (const Axis axis : {Axis::x, Axis::y}) {
    const Span across = span_of(all, other_axis(axis));
    const Components at_rim = filter(figures, [&](const Component& figure) {
      const Span span = span_of(figure.box, other_axis(axis));
      return span.from < across.from + slack || span.to > across.to - slack;
    });
    const std::vector<Span>& found = lines[static_cast<int>(axis)] = bands_of(at_rim, axis, slack);
    if (found.size() < 2 || found.back().middle() - found[0].middle() < least_pitch) return {};
    // Labels with a gap between them have a line each.
    for (std::size_t i = 2; i < found.size(); ++i) {
      if (found[i].middle() - found[i - 2].middle() < least_pitch) return {};
    }
  }
  const auto meets_line = [&](const Component& mark, Axis axis) {
    return any_of(lines[static_cast<int>(axis)], [&](Span line) {
      return gap_between(span_of(mark.box, axis), {line.middle() - touching, line.middle() + touching}) < 0;
    });
  };
  std::erase_if(figures, [&](const Component& figure) {
    return !meets_line(figure, Axis::x) || !meets_line(figure, Axis::y);
  });
  const auto is_cut = [&](const Component& mark) {
    return (meets_line(mark, Axis::x) || meets_line(mark, Axis::y)) && !any_overlaps(figures, mark.box);
  };
  const auto crossings = static_cast<double>(lines[0].size() * lines[1].size());
  const bool is_lattice = figures.size() >= fewest_on_lattice &&
                          static_cast<double>(figures.size()) >= least_share_of_crossings * crossings &&
                          figures.size() < components.size() && none_of(components, is_cut);
  return is_lattice ? figures : Components{};
}

}  // namespace

Components find_corner_marks(const PageAnalysis& analysis, const Components& body) {
  // Those that stand farthest from the labels look like clutter.
  if (Components marks = on_lattice(analysis.components()); !marks.empty()) return marks;
  const Components marks =
      filter(body, [&](const Component& mark) { return has_corner_shape(analysis, mark); });
  return marks.size() < fewest_ticks ? Components{} : marks;
}

}  // namespace brlabel
