#include "core/finder/clutter.hpp"

#include <array>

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

// From the cut to the frame's end, or from the first rule across it, if that is near.
MmArea part_of_frame(const PageAnalysis& analysis, const MmArea& frame, Axis across, double cut, double end) {
  constexpr double farthest_rule = 12;
  constexpr double clear_of_cut = 1.5;
  const double direction = end > cut ? 1 : -1;
  const Span along = span_of(frame, other_axis(across));
  double from = cut + direction * clear_of_cut;
  for (int step = 0; step * analysis.pixel() < farthest_rule; ++step) {
    const double at = from + direction * step * analysis.pixel();
    if (analysis.inked_share(area_of<Unit::mm>({at, at + analysis.pixel()}, along, across)) < 0.9) continue;
    from = at - direction * analysis.pixel();
    break;
  }
  return area_of<Unit::mm>({std::min(from, end), std::max(from, end)}, along, across);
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

Components with_frames_parted(Components components, const PageAnalysis& analysis) {
  constexpr double least_share_cut = 0.9;
  constexpr double least_part = 30;
  for (const Component& line :
       filter(components, [](const Component& part) { return part.kind == Component::Kind::dashed_line; })) {
    const Axis along = longer_axis(line.box);
    const Axis across = other_axis(along);
    const double cut = span_of(line.box, across).middle();
    const auto frame = find_if(components, [&](const Component& outer) {
      const Span depth = span_of(outer.box, across);
      return outer.kind == Component::Kind::frame && !fits_in(outer.box, half_sheet_limit) &&
             encloses(outer.box, line.box) &&
             longer_side(line.box) > least_share_cut * span_of(outer.box, along).length() &&
             std::min(cut - depth.from, depth.to - cut) > least_part;
    });
    if (frame == components.end()) continue;
    const Component whole = *frame;
    const Span depth = span_of(whole.box, across);
    *frame = {part_of_frame(analysis, whole.box, across, cut, depth.from), whole.ink / 2, whole.kind};
    components.push_back(
        {part_of_frame(analysis, whole.box, across, cut, depth.to), whole.ink / 2, whole.kind});
  }
  return components;
}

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

Components without_crop_marks(const Components& all) {
  const Components components = with_crosses_joined(all);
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
    return all;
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
