#include "core/finder/page_analysis.hpp"

// Lines and frames, solid and dashed.
namespace brlabel {
namespace {

// A scan is never quite straight.
double stray_over(double length) { return 1 + 0.012 * length; }

bool is_straight(const MmArea& box) { return shorter_side(box) <= 0.3 + stray_over(longer_side(box)); }

// Whether ink runs along all four sides. The corners may be round.
bool is_closed(const PageAnalysis& analysis, const MmArea& box) {
  constexpr int samples = 24;
  for (const Axis axis : {Axis::x, Axis::y}) {
    const Span along = span_of(box, axis);
    const Span across = span_of(box, other_axis(axis));
    const double depth = stray_over(along.length());
    for (const Span side : {Span{across.from, across.from + depth}, Span{across.to - depth, across.to}}) {
      int inked = 0;
      for (int sample = 0; sample < samples; ++sample) {
        const double at = along.from + along.length() * (0.15 + 0.7 * sample / samples);
        if (analysis.inked_share(area_of<Unit::mm>({at, at + 2 * analysis.pixel()}, side, axis)) > 0) ++inked;
      }
      if (inked < samples - 2) return false;
    }
  }
  return true;
}

Component::Kind kind_of_mark(const PageAnalysis& analysis, const Component& component) {
  using enum Component::Kind;
  if (!component.is_mark() || longer_side(component.box) < 15) return component.kind;
  if (is_straight(component.box) && component.ink < 1.3 * longer_side(component.box)) return rule;
  if (shorter_side(component.box) > 6 && component.fill() < 0.4 && is_closed(analysis, component.box)) {
    return frame;
  }
  return component.fill() < 0.15 && longer_side(component.box) > 35 ? lattice : component.kind;
}

// Parts a long line from the scissors or letters that touch it.
void free_rules(const PageAnalysis& analysis, Components& components) {
  Components attached;
  for (Component& component : components) {
    const bool is_sparse =
        component.kind == Component::Kind::lattice || (component.is_mark() && component.fill() < 0.3);
    if (!is_sparse || shorter_side(component.box) > 12 || longer_side(component.box) < 80) continue;
    const Axis axis = longer_axis(component.box);
    const Span along = span_of(component.box, axis);
    const Span across = span_of(component.box, other_axis(axis));
    MmArea line;
    for (int step = 0; step * analysis.pixel() < across.length(); ++step) {
      const double from = across.from + step * analysis.pixel();
      const MmArea strip = area_of<Unit::mm>(along, {from, from + analysis.pixel()}, axis);
      if (analysis.inked_share(strip) > 0.9) line = joined(line, strip);
    }
    if (line.width <= 0 || !is_straight(line)) continue;
    constexpr double slice = 2;
    for (int step = 0; step * slice < along.length(); ++step) {
      const double from = along.from + step * slice;
      const MmArea box =
          analysis.ink_bounds(area_of<Unit::mm>({from, std::min(from + slice, along.to)}, across, axis));
      if (box.width > 0 && !encloses(line, box, 0.3)) {
        attached.push_back({box, analysis.inked_share(box) * surface(box)});
      }
    }
    component = {line, surface(line), Component::Kind::rule};
  }
  components.insert(components.end(), attached.begin(), attached.end());
}

// Unlike a column of I's and l's, a dashed line has paper on at least one side and little on the other.
bool stands_free(const PageAnalysis& analysis, const MmArea& line, Axis axis) {
  const Span along = span_of(line, axis);
  const Span across = span_of(line, other_axis(axis));
  return analysis.inked_share(area_of<Unit::mm>(along, {across.from - 1, across.from - 0.2}, axis)) +
             analysis.inked_share(area_of<Unit::mm>(along, {across.to + 0.2, across.to + 1}, axis)) <
         0.12;
}

// The letters of very small print are as thin as dashes, but closer together.
bool is_spaced(const Components& chain, Axis axis) {
  const std::vector<Span> dashes = bands_of(chain, axis, 0.01);
  std::vector<double> gaps;
  for (std::size_t i = 1; i < dashes.size(); ++i) gaps.push_back(gap_between(dashes[i - 1], dashes[i]));
  std::vector<double> thicknesses;
  for (const Component& dash : chain) thicknesses.push_back(span_of(dash.box, other_axis(axis)).length());
  const double thickness = median_of(thicknesses);
  return thickness < 0.7 || median_of(gaps) > 0.45 * thickness || longer_side(bounds_of(chain)) > 100;
}

std::vector<Components> chains_of(const Components& components, Axis axis, double gap) {
  return axis == Axis::x ? clusters_of(components, gap, 0) : clusters_of(components, 0, gap);
}

// Makes one line of the dashed lines that continue each other, as they do past scissors or a caption.
void join_dashed_lines(Components& components, Axis axis, double gap) {
  const auto is_part = [&](const Component& component) {
    return component.kind == Component::Kind::dashed_line && longer_axis(component.box) == axis;
  };
  const Components parts = filter(components, is_part);
  std::erase_if(components, is_part);
  for (const Components& chain : chains_of(parts, axis, gap)) {
    const MmArea line = bounds_of(chain);
    // Dashes too few to be a line of their own.
    std::erase_if(components,
                  [&](const Component& mark) { return mark.is_mark() && encloses(line, mark.box, 0.2); });
    components.push_back({line, ink_of(chain), Component::Kind::dashed_line});
  }
}

void recognise_dashed_lines(const PageAnalysis& analysis, Components& components, Axis axis) {
  const auto is_dash = [&](const Component& mark) {
    const double length = span_of(mark.box, axis).length();
    const double thickness = span_of(mark.box, other_axis(axis)).length();
    return mark.is_mark() && thickness <= 1.25 && length >= thickness - 0.4;
  };
  const Components dashes = filter(components, is_dash);
  std::erase_if(components, is_dash);
  for (const Components& chain : chains_of(dashes, axis, 4.5)) {
    const MmArea line = bounds_of(chain);
    if (chain.size() >= 4 && longer_side(line) >= 18 && is_straight(line) && is_spaced(chain, axis) &&
        stands_free(analysis, line, axis)) {
      components.push_back({line, ink_of(chain), Component::Kind::dashed_line});
    } else {
      components.insert(components.end(), chain.begin(), chain.end());
    }
  }
  join_dashed_lines(components, axis, 16);
}

// The rectangle that two level lines make with two upright ones.
std::optional<MmArea> dashed_rectangle(const MmArea& top, const MmArea& bottom, const Components& uprights) {
  // A corner's dash is bent, and so is part of neither line.
  constexpr double corner = 14;
  const auto ends_alike = [](Span a, Span b) {
    return std::abs(a.from - b.from) < corner && std::abs(a.to - b.to) < corner;
  };
  if (bottom.top < top.bottom() + 15 || !ends_alike(span_of(top, Axis::x), span_of(bottom, Axis::x))) {
    return {};
  }
  const MmArea level = joined(top, bottom);
  MmArea rectangle = level;
  for (const double end : {level.left, level.right()}) {
    const Component* side = nullptr;
    for (const Component& line : uprights) {
      const double off = std::abs(line.box.left - end);
      if (off < (side == nullptr ? corner : std::abs(side->box.left - end)) &&
          ends_alike(span_of(line.box, Axis::y), span_of(level, Axis::y))) {
        side = &line;
      }
    }
    if (side == nullptr) return {};
    rectangle = joined(rectangle, side->box);
  }
  return rectangle;
}

void recognise_dashed_frames(Components& components) {
  const auto lines_along = [&](Axis axis) {
    return filter(components, [&](const Component& component) {
      return component.kind == Component::Kind::dashed_line && longer_axis(component.box) == axis;
    });
  };
  const Components levels = lines_along(Axis::x);
  const Components uprights = lines_along(Axis::y);
  constexpr std::size_t most_lines = 100;
  if (levels.size() > most_lines || uprights.size() > most_lines) return;
  for (const Component& top : levels) {
    for (const Component& bottom : levels) {
      const std::optional<MmArea> box = dashed_rectangle(top.box, bottom.box, uprights);
      if (!box) continue;
      // Its lines, its corners, and scissors that sit on it.
      std::erase_if(components, [&](const Component& part) {
        const bool on_outline = encloses(*box, part.box, 6) && gap_between(*box, part.box) < 0 &&
                                !encloses(grown(*box, -0.5), part.box);
        const bool along_outline = gap_between(grown(*box, -3), part.box) > 0;
        return on_outline && (part.is_line() ? along_outline : part.is_mark() && longer_side(part.box) < 12);
      });
      components.push_back({*box, 2 * top.ink, Component::Kind::dashed_frame});
    }
  }
}

}  // namespace

void recognise_ruling(const PageAnalysis& analysis, Components& components) {
  for (Component& component : components) component.kind = kind_of_mark(analysis, component);
  free_rules(analysis, components);
  for (const Axis axis : {Axis::x, Axis::y}) recognise_dashed_lines(analysis, components, axis);
  recognise_dashed_frames(components);
  for (const Axis axis : {Axis::x, Axis::y}) join_dashed_lines(components, axis, 90);
}

}  // namespace brlabel
