#include "core/finder/dashed_lines.hpp"
#include "core/finder/page_analysis.hpp"

namespace brlabel {
namespace {

// Whether ink runs along all four sides. The corners may be round.
bool is_closed(const PageAnalysis& analysis, const MmArea& box) {
  constexpr int samples = 24;
  constexpr int most_misses = 2;
  // Of a side, at each end.
  constexpr double corner = 0.15;
  for (const Axis axis : {Axis::x, Axis::y}) {
    const Span along = span_of(box, axis);
    const Span across = span_of(box, other_axis(axis));
    const double depth = stray_over(along.length());
    for (const Span side : {Span{across.from, across.from + depth}, Span{across.to - depth, across.to}}) {
      int inked = 0;
      for (int sample = 0; sample < samples; ++sample) {
        const double at = along.from + along.length() * (corner + (1 - 2 * corner) * sample / samples);
        if (analysis.inked_share(area_of<Unit::mm>({at, at + 2 * analysis.pixel()}, side, axis)) > 0) ++inked;
      }
      if (inked < samples - most_misses) return false;
    }
  }
  return true;
}

Component::Kind kind_of_mark(const PageAnalysis& analysis, const Component& component) {
  constexpr double shortest_rule = 15;
  constexpr double thickest_rule_ink = 1.3;
  constexpr double narrowest_frame = 6;
  constexpr double most_frame_fill = 0.4;
  constexpr double smallest_lattice = 35;
  constexpr double most_lattice_fill = 0.15;
  using enum Component::Kind;
  if (!component.is_mark() || longer_side(component.box) < shortest_rule) return component.kind;
  if (is_straight(component.box) && component.ink < thickest_rule_ink * longer_side(component.box)) {
    return rule;
  }
  if (shorter_side(component.box) > narrowest_frame && component.fill() < most_frame_fill &&
      is_closed(analysis, component.box)) {
    return frame;
  }
  return component.fill() < most_lattice_fill && longer_side(component.box) > smallest_lattice
             ? lattice
             : component.kind;
}

// Parts a long line from the scissors or letters that touch it.
void free_rules(const PageAnalysis& analysis, Components& components) {
  constexpr double most_fill = 0.3;
  constexpr double highest_attachment = 12;
  constexpr double blur = 0.3;
  Components attached;
  for (Component& component : components) {
    const bool is_sparse =
        component.kind == Component::Kind::lattice || (component.is_mark() && component.fill() < most_fill);
    if (!is_sparse || shorter_side(component.box) > highest_attachment ||
        longer_side(component.box) < shortest_cut_line) {
      continue;
    }
    const Axis axis = longer_axis(component.box);
    const Span along = span_of(component.box, axis);
    const Span across = span_of(component.box, other_axis(axis));
    MmArea line;
    for (int step = 0; step * analysis.pixel() < across.length(); ++step) {
      const double from = across.from + step * analysis.pixel();
      const MmArea strip = area_of<Unit::mm>(along, {from, from + analysis.pixel()}, axis);
      if (analysis.inked_share(strip) > solid_share) line = joined(line, strip);
    }
    if (line.width <= 0 || !is_straight(line)) continue;
    constexpr double slice = 2;
    for (int step = 0; step * slice < along.length(); ++step) {
      const double from = along.from + step * slice;
      const MmArea box =
          analysis.ink_bounds(area_of<Unit::mm>({from, std::min(from + slice, along.to)}, across, axis));
      if (box.width > 0 && !encloses(line, box, blur)) {
        attached.push_back({box, analysis.inked_share(box) * surface(box)});
      }
    }
    component = {line, surface(line), Component::Kind::rule};
  }
  components.insert(components.end(), attached.begin(), attached.end());
}

}  // namespace

void recognise_ruling(const PageAnalysis& analysis, Components& components) {
  for (Component& component : components) component.kind = kind_of_mark(analysis, component);
  free_rules(analysis, components);
  recognise_dashed_ruling(analysis, components);
}

}  // namespace brlabel
