#include "core/finder/clutter.hpp"

#include <array>

namespace brlabel {
namespace {

// Makes one mark of each small cross that is drawn in dots or dashes.
Components with_crosses_joined(const Components& components) {
  constexpr double longest_part = 4;
  constexpr double widest_gap = 1;
  constexpr Span sides{3, 14};
  constexpr std::size_t fewest_parts = 4;
  constexpr double off_axis = 0.3;
  const auto is_part = [](const Component& mark) {
    return mark.is_mark() && longer_side(mark.box) < longest_part;
  };
  Components joined = filter(components, [&](const Component& component) { return !is_part(component); });
  for (const Components& parts : clusters_of(filter(components, is_part), widest_gap, widest_gap)) {
    const MmArea box = bounds_of(parts);
    const auto is_on_axis = [&](const Component& part) {
      return any_of(std::array{Axis::x, Axis::y}, [&](Axis axis) {
        return std::abs(span_of(part.box, axis).middle() - span_of(box, axis).middle()) < off_axis;
      });
    };
    if (parts.size() >= fewest_parts && shorter_side(box) > sides.from && longer_side(box) < sides.to &&
        longer_side(box) - shorter_side(box) < widest_gap && all_of(parts, is_on_axis)) {
      joined.push_back({box, ink_of(parts)});
    } else {
      joined.insert(joined.end(), parts.begin(), parts.end());
    }
  }
  return joined;
}

// A short hairline: straight, or two arms that make a corner or a cross.
bool is_stroke(const Component& mark) {
  constexpr Span lengths{2.5, 15};
  constexpr double thickest = 0.6;
  constexpr double most_fill = 0.2;
  // The ink for each millimetre of its width and height.
  constexpr double thickest_arms = 0.55;
  const double length = longer_side(mark.box);
  const bool thin =
      shorter_side(mark.box) < thickest ||
      (mark.fill() < most_fill && mark.ink < thickest_arms * (mark.box.width + mark.box.height));
  return mark.is_mark() && length > lengths.from && length < lengths.to && thin;
}

}  // namespace

Components without_scan_edges(const Components& components, const MmArea& page) {
  constexpr double widest_shadow = 4;
  constexpr double most_fill = 0.05;
  const MmArea inner = grown(page, -widest_shadow);
  const Components kept = filter(components, [&](const Component& component) {
    const bool goes_round = encloses(component.box, inner) && component.fill() < most_fill;
    return component.is_code() || (gap_between(component.box, inner) < 0 && !goes_round);
  });
  return kept.empty() ? components : kept;
}

Components without_specks(const Components& components) {
  constexpr double largest = 1.6;
  constexpr double clearance = 5;
  constexpr double dot_gap = 1.5;
  const auto is_tiny = [](const Component& component) { return longer_side(component.box) <= largest; };
  const Components large =
      filter(components, [&](const Component& component) { return !is_tiny(component); });
  Components kept = large;
  for (const Components& cluster : clusters_of(filter(components, is_tiny), dot_gap, dot_gap)) {
    const MmArea box = bounds_of(cluster);
    const auto is_near = [&](const Component& component) {
      return gap_between(component.box, box) < clearance;
    };
    if (longer_side(box) > largest || any_of(large, is_near)) {
      kept.insert(kept.end(), cluster.begin(), cluster.end());
    }
  }
  return kept.empty() ? components : kept;
}

Components without_crop_marks(const Components& all) {
  // Nearer to other ink, a stroke is a letter.
  constexpr double clearance = 1.5;
  constexpr double corner_reach = 16;
  constexpr double narrowest_marked = 35;
  const Components components = with_crosses_joined(all);
  const Components others =
      filter(components, [&](const Component& component) { return !is_stroke(component); });
  const auto is_tick = [&](const Component& mark) {
    return is_stroke(mark) && none_of(others, [&](const Component& other) {
             return gap_between(other.box, mark.box) < clearance && !other.is_frame();
           });
  };
  const Components ticks = filter(components, is_tick);
  const MmArea around = bounds_of(ticks);
  const auto marks_corner = [&](double x, double y) {
    return count_where(ticks, [&](const Component& tick) {
             return gap_between(tick.box, {x, y, 0, 0}) < corner_reach;
           }) > 0;
  };
  if (shorter_side(around) < narrowest_marked || !marks_corner(around.left, around.top) ||
      !marks_corner(around.right(), around.top) || !marks_corner(around.left, around.bottom()) ||
      !marks_corner(around.right(), around.bottom()) || components_in(others, around).empty()) {
    return all;
  }
  const MmArea content = bounds_of(components_in(others, around));
  return filter(components, [&](const Component& component) {
    return !is_tick(component) || encloses(content, component.box);
  });
}

}  // namespace brlabel
