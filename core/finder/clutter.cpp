#include "core/finder/clutter.hpp"

#include <optional>

namespace brlabel {
namespace {

// Outside the label's frame, past its sides, or running across its reading direction.
bool is_out_of_place(const MmArea& words, Axis along, const Components& label) {
  const MmArea bounds = bounds_of(label);
  const Span span = span_of(words, along);
  const Span sides = span_of(bounds, along);
  const Component::Kind crosswise =
      along == Axis::x ? Component::Kind::lying_bars : Component::Kind::upright_bars;
  const int bars = count_where(label, &Component::is_bars);
  return count_where(
             label, [&](const Component& frame) { return frame.is_frame() && encloses(frame.box, bounds); }) >
             0 ||
         span.from < sides.from - 6 || span.to > sides.to + 6 ||
         (bars > 0 && span.length() > 8 &&
          count_where(label, [&](const Component& code) { return code.kind == crosswise; }) == bars);
}

// Scissors and a few words, close beside the line.
bool is_caption(const MmArea& box, const MmArea& line, const Components& label) {
  const MmArea rest = bounds_of(label);
  const Axis across = other_axis(longer_axis(line));
  const Span cut = span_of(line, across);
  const Span span = span_of(box, across);
  if (span.from < cut.from - 9 || span.to > cut.to + 9) return false;
  if (gap_between(span, cut) < 0) return true;
  // Otherwise it may be the label's last line, unless it is out of place there or the label has no room for
  // it.
  const double apart = gap_between(box, rest);
  if (gap_between(span, cut) < 3 && apart > 1.5 * gap_between(span, cut) &&
      is_out_of_place(box, other_axis(across), label)) {
    return true;
  }
  const bool too_large =
      !fits_in(joined(rest, box), parcel_label_limit) && (fits_in(rest, parcel_label_limit) || apart > 15);
  return apart > 45 || (too_large && apart > 2 * gap_between(span, cut));
}

}  // namespace

Components without_specks(const Components& components) {
  constexpr double largest = 1.6;
  constexpr double clearance = 5;
  const auto is_tiny = [](const Component& component) { return longer_side(component.box) <= largest; };
  const Components large =
      filter(components, [&](const Component& component) { return !is_tiny(component); });
  Components kept = large;
  for (const Components& cluster : clusters_of(filter(components, is_tiny), 1.5, 1.5)) {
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

Components without_crop_marks(const Components& components) {
  const auto is_stroke = [](const Component& mark) {
    const double length = longer_side(mark.box);
    // Straight, or two arms that make a corner or a cross.
    const bool thin = shorter_side(mark.box) < 0.6 ||
                      (mark.fill() < 0.2 && mark.ink < 0.55 * (mark.box.width + mark.box.height));
    return mark.is_mark() && length > 2.5 && length < 15 && thin;
  };
  const Components others =
      filter(components, [&](const Component& component) { return !is_stroke(component); });
  const auto is_tick = [&](const Component& mark) {
    return is_stroke(mark) && none_of(others, [&](const Component& other) {
             return gap_between(other.box, mark.box) < 1.5 && !other.is_frame();
           });
  };
  const Components ticks = filter(components, is_tick);
  const MmArea around = bounds_of(ticks);
  const auto marks_corner = [&](double x, double y) {
    return count_where(ticks, [&](const Component& tick) {
             return gap_between(tick.box, {x, y, 0, 0}) < 16;
           }) > 0;
  };
  if (shorter_side(around) < 35 || !marks_corner(around.left, around.top) ||
      !marks_corner(around.right(), around.top) || !marks_corner(around.left, around.bottom()) ||
      !marks_corner(around.right(), around.bottom()) || components_in(others, around).empty()) {
    return components;
  }
  const MmArea content = bounds_of(components_in(others, around));
  return filter(components, [&](const Component& component) {
    return !is_tick(component) || encloses(content, component.box);
  });
}

Components without_cut_lines(Components components, const MmArea& page) {
  const Components lines = filter(components, [&](const Component& line) {
    return line.kind == Component::Kind::dashed_line &&
           longer_side(line.box) > 0.6 * span_of(page, longer_axis(line.box)).length();
  });
  for (const Component& line : lines) {
    std::erase_if(components, [&](const Component& component) {
      return !component.is_code() && !component.is_frame() && gap_between(line.box, component.box) < 0 &&
             (component.is_dashed() || longer_side(component.box) < 12);
    });
    // Many lines part small labels, whose own words are as close to them.
    if (lines.size() > 2) continue;
    const Components near = filter(
        components, [&](const Component& component) { return gap_between(line.box, component.box) < 12; });
    const Axis across = other_axis(longer_axis(line.box));
    const Span cut = span_of(line.box, across);
    for (const Components& words : clusters_of(near, 3, 3)) {
      const MmArea box = bounds_of(words);
      // Labels that are alike have no line that only one of them has.
      const bool alone = count_where(near, [&](const Component& other) {
                           return gap_between(span_of(other.box, across), cut) < 5.5;
                         }) == std::ssize(words);
      if (alone && span_of(box, across).length() < 5 && gap_between(span_of(box, across), cut) < 2.5) {
        std::erase_if(components, [&](const Component& component) { return encloses(box, component.box); });
      }
    }
  }
  return components;
}

CutSides sides_of(const Components& components, const Component& line, const MmArea& anchor) {
  const Axis across = other_axis(longer_axis(line.box));
  const double cut = span_of(line.box, across).middle();
  const bool anchor_before = span_of(anchor, across).middle() < cut;
  CutSides sides;
  Components beside;
  for (Component component : components) {
    Span span = span_of(component.box, across);
    if (encloses(line.box, component.box)) continue;
    if (component.is_line() && span.from < cut && span.to > cut && longer_axis(component.box) == across) {
      // Another cut line, which goes on dividing this side.
      (anchor_before ? span.to : span.from) = cut;
      component.box = area_of<Unit::mm>(span, span_of(component.box, other_axis(across)), across);
      if (span.length() > 15) sides.near.push_back(component);
    } else if (span.from < cut - 1 && span.to > cut + 1 && span.length() > 14) {
      sides.crossed = true;
    } else if (component.is_mark() && gap_between(span, {cut, cut}) < 14) {
      beside.push_back(component);
    } else {
      ((span.middle() < cut) == anchor_before ? sides.near : sides.far).push_back(component);
    }
  }
  const Components rest =
      filter(sides.near, [](const Component& component) { return !component.is_dashed(); });
  for (const Components& words :
       across == Axis::y ? clusters_of(beside, 3, 0.7) : clusters_of(beside, 0.7, 3)) {
    const MmArea box = bounds_of(words);
    const bool on_near_side = (span_of(box, across).middle() < cut) == anchor_before;
    const bool just_beyond =
        !on_near_side && line.is_dashed() && encloses(line.box, box, 6) && shorter_side(box) < 4.5;
    if (just_beyond || is_caption(box, line.box, rest)) continue;
    Components& side = on_near_side ? sides.near : sides.far;
    side.insert(side.end(), words.begin(), words.end());
  }
  return sides;
}

}  // namespace brlabel
