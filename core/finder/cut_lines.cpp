#include "core/finder/cut_lines.hpp"

namespace brlabel {
namespace {

// Words less far apart than this are one caption, and lines of them less far apart than the second.
constexpr double caption_word_gap = 3;
constexpr double caption_line_gap = 0.7;

bool spans_most_of_page(const Component& line, const MmArea& page) {
  constexpr double least_share = 0.6;
  return longer_side(line.box) > least_share * span_of(page, longer_axis(line.box)).length();
}

// Outside the label's frame, past its sides, or running across its reading direction.
bool is_out_of_place(const MmArea& words, Axis along, const Components& label) {
  constexpr double most_overhang = 6;
  // Shorter words do not show which way they run.
  constexpr double shortest_words = 8;
  const MmArea bounds = bounds_of(label);
  const Span span = span_of(words, along);
  const Span sides = span_of(bounds, along);
  const Component::Kind crosswise =
      along == Axis::x ? Component::Kind::lying_bars : Component::Kind::upright_bars;
  const int bars = count_where(label, &Component::is_bars);
  return count_where(
             label, [&](const Component& frame) { return frame.is_frame() && encloses(frame.box, bounds); }) >
             0 ||
         span.from < sides.from - most_overhang || span.to > sides.to + most_overhang ||
         (bars > 0 && span.length() > shortest_words &&
          count_where(label, [&](const Component& code) { return code.kind == crosswise; }) == bars);
}

// Scissors and a few words, close beside the line.
bool is_caption(const MmArea& box, const MmArea& line, const Components& label) {
  constexpr double close_to_line = 3;
  // From the label, as multiples of the distance from the line.
  constexpr double somewhat_farther = 1.5;
  constexpr double much_farther = 2;
  // From the label.
  constexpr double set_apart = 15;
  constexpr double far_apart = 45;
  const MmArea rest = bounds_of(label);
  const Axis across = other_axis(longer_axis(line));
  const Span cut = span_of(line, across);
  const Span span = span_of(box, across);
  if (span.from < cut.from - caption_reach || span.to > cut.to + caption_reach) return false;
  if (gap_between(span, cut) < 0) return true;
  // Otherwise it may be the label's last line, unless it is out of place there or the label has no room for
  // it.
  const double apart = gap_between(box, rest);
  if (gap_between(span, cut) < close_to_line && apart > somewhat_farther * gap_between(span, cut) &&
      is_out_of_place(box, other_axis(across), label)) {
    return true;
  }
  const bool too_large = !fits_in(joined(rest, box), parcel_label_limit) &&
                         (fits_in(rest, parcel_label_limit) || apart > set_apart);
  return apart > far_apart || (too_large && apart > much_farther * gap_between(span, cut));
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
    if (analysis.inked_share(area_of<Unit::mm>({at, at + analysis.pixel()}, along, across)) < solid_share) {
      continue;
    }
    from = at - direction * analysis.pixel();
    break;
  }
  return area_of<Unit::mm>({std::min(from, end), std::max(from, end)}, along, across);
}

// Takes out the one short line of words that stands close beside a cut line.
void erase_caption(Components& components, const Component& line) {
  constexpr double search_reach = 12;
  constexpr double highest_caption = 5;
  constexpr double farthest_caption = 2.5;
  constexpr double clearance = 5.5;
  const Components near = filter(components, [&](const Component& component) {
    return gap_between(line.box, component.box) < search_reach;
  });
  const Axis across = other_axis(longer_axis(line.box));
  const Span cut = span_of(line.box, across);
  for (const Components& words : clusters_of(near, caption_word_gap, caption_word_gap)) {
    const MmArea box = bounds_of(words);
    // Labels that are alike have no line that only one of them has.
    const bool alone = count_where(near, [&](const Component& other) {
                         return gap_between(span_of(other.box, across), cut) < clearance;
                       }) == std::ssize(words);
    if (alone && span_of(box, across).length() < highest_caption &&
        gap_between(span_of(box, across), cut) < farthest_caption) {
      std::erase_if(components, [&](const Component& component) { return encloses(box, component.box); });
    }
  }
}

}  // namespace

MmArea solid_bounds(const Components& components) {
  return bounds_of(filter(components, [](const Component& component) { return !component.is_dashed(); }));
}

bool divides(const Component& line, const CutSides& sides, const MmArea& whole, const MmArea& page) {
  // A label's own lines end with it. These are the least that a cut line is longer, if solid and if dashed.
  constexpr double solid_overrun = 12;
  constexpr double dashed_overrun = 4;
  // Of the page: a solid line to fold along lies in its middle.
  constexpr double off_middle = 0.07;
  if (sides.crossed || sides.near.empty()) return false;
  const Axis along = longer_axis(line.box);
  const MmArea near = solid_bounds(sides.near);
  const double length = longer_side(line.box);
  const auto outruns = [&](const MmArea& box) {
    return length > span_of(box, along).length() + solid_overrun;
  };
  const bool is_long = spans_most_of_page(line, page);
  const double position =
      span_of(line.box, other_axis(along)).middle() / span_of(page, other_axis(along)).length();
  const bool is_4x6 = is_at_least(near, least_parcel_label) && fits_in(near, parcel_label_limit);
  if (sides.far.empty()) return outruns(near) || (line.is_dashed() && is_long);
  // A small page is one label, whatever rules it has.
  if (!line.is_dashed() && fits_in(page, half_sheet_limit)) return false;
  if (is_4x6 && (outruns(near) || line.is_dashed())) return true;
  if (line.is_dashed() && length > span_of(near, along).length() + dashed_overrun &&
      is_at_least(near, least_inset_label) && fits_in(near, parcel_label_limit)) {
    return true;
  }
  if (fits_in(whole, half_sheet_limit)) {
    return line.is_dashed() && is_long && outruns(joined(near, solid_bounds(sides.far)));
  }
  return is_long && (line.is_dashed() || std::abs(position - 0.5) < off_middle);
}

Components likely_cut_lines(const Components& components, const MmArea& page) {
  Components lines = filter(components, &Component::may_be_cut_line);
  const auto rank = [&](const Component& line) {
    const Axis across = other_axis(longer_axis(line.box));
    return std::pair(!line.is_dashed(),
                     std::abs(span_of(line.box, across).middle() - span_of(page, across).middle()));
  };
  std::stable_sort(lines.begin(), lines.end(),
                   [&](const Component& a, const Component& b) { return rank(a) < rank(b); });
  constexpr std::size_t most_lines = 12;
  lines.resize(std::min(lines.size(), most_lines));
  return lines;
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

Components without_cut_lines(Components components, const MmArea& page) {
  constexpr double largest_scissors = 12;
  // More part small labels, whose own words are as close to them as a caption.
  constexpr std::size_t most_captioned_lines = 2;
  const Components lines = filter(components, [&](const Component& line) {
    return line.kind == Component::Kind::dashed_line && spans_most_of_page(line, page);
  });
  for (const Component& line : lines) {
    std::erase_if(components, [&](const Component& component) {
      return !component.is_code() && !component.is_frame() && gap_between(line.box, component.box) < 0 &&
             (component.is_dashed() || longer_side(component.box) < largest_scissors);
    });
    if (lines.size() <= most_captioned_lines) erase_caption(components, line);
  }
  return components;
}

CutSides sides_of(const Components& components, const Component& line, const MmArea& anchor) {
  constexpr double shortest_remnant = 15;
  // What lies over the line is no pair of scissors if it is larger, and reaches well over on both sides.
  constexpr double largest_scissors = 14;
  constexpr double least_crossing = 1;
  // A line of words just beyond a dashed line is its caption.
  constexpr double just_beyond = 6;
  constexpr double highest_caption = 4.5;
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
      if (span.length() > shortest_remnant) sides.near.push_back(component);
    } else if (span.from < cut - least_crossing && span.to > cut + least_crossing &&
               span.length() > largest_scissors) {
      sides.crossed = true;
    } else if (component.is_mark() && gap_between(span, {cut, cut}) < largest_scissors) {
      beside.push_back(component);
    } else {
      ((span.middle() < cut) == anchor_before ? sides.near : sides.far).push_back(component);
    }
  }
  const Components rest =
      filter(sides.near, [](const Component& component) { return !component.is_dashed(); });
  for (const Components& words : across == Axis::y
                                     ? clusters_of(beside, caption_word_gap, caption_line_gap)
                                     : clusters_of(beside, caption_line_gap, caption_word_gap)) {
    const MmArea box = bounds_of(words);
    const bool on_near_side = (span_of(box, across).middle() < cut) == anchor_before;
    const bool is_just_beyond = !on_near_side && line.is_dashed() && encloses(line.box, box, just_beyond) &&
                                shorter_side(box) < highest_caption;
    if (is_just_beyond || is_caption(box, line.box, rest)) continue;
    Components& side = on_near_side ? sides.near : sides.far;
    side.insert(side.end(), words.begin(), words.end());
  }
  return sides;
}

Components without_outer_cut_lines(Components components, const MmArea& page) {
  // Nearer to a label, a dashed line may be its own.
  constexpr double set_apart = 10;
  const MmArea middle =
      bounds_of(filter(components, [](const Component& component) { return !component.is_line(); }));
  for (const Component& line : likely_cut_lines(components, page)) {
    const MmArea whole = bounds_of(components);
    if (fits_in(whole, parcel_label_limit) &&
        !(line.is_dashed() && gap_between(line.box, middle) > set_apart)) {
      continue;
    }
    // The side with the ink is not known yet.
    for (const MmArea& corner : {MmArea{}, MmArea{page.width, page.height}}) {
      CutSides sides = sides_of(components, line, corner);
      if (!sides.far.empty() || !divides(line, sides, whole, page)) continue;
      components = std::move(sides.near);
      break;
    }
  }
  return components;
}

}  // namespace brlabel
