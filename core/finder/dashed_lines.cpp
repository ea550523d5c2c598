#include "core/finder/dashed_lines.hpp"

namespace brlabel {
namespace {

// Unlike a column of I's and l's, a dashed line has paper on at least one side and little on the other.
bool stands_free(const PageAnalysis& analysis, const MmArea& line, Axis axis) {
  constexpr Span beside{0.2, 1};
  // Of both sides together.
  constexpr double most_ink = 0.12;
  const Span along = span_of(line, axis);
  const Span across = span_of(line, other_axis(axis));
  return analysis.inked_share(
             area_of<Unit::mm>(along, {across.from - beside.to, across.from - beside.from}, axis)) +
             analysis.inked_share(
                 area_of<Unit::mm>(along, {across.to + beside.from, across.to + beside.to}, axis)) <
         most_ink;
}

// The letters of very small print are as thin as dashes, but closer together.
bool is_spaced(const Components& chain, Axis axis) {
  constexpr double touching = 0.01;
  constexpr double lowest_print = 0.7;
  // Of their height.
  constexpr double widest_letter_gap = 0.45;
  constexpr double longest_small_print = 100;
  const std::vector<Span> dashes = bands_of(chain, axis, touching);
  std::vector<double> gaps;
  for (std::size_t i = 1; i < dashes.size(); ++i) gaps.push_back(gap_between(dashes[i - 1], dashes[i]));
  std::vector<double> thicknesses;
  for (const Component& dash : chain) thicknesses.push_back(span_of(dash.box, other_axis(axis)).length());
  const double thickness = median_of(thicknesses);
  return thickness < lowest_print || median_of(gaps) > widest_letter_gap * thickness ||
         longer_side(bounds_of(chain)) > longest_small_print;
}

std::vector<Components> chains_of(const Components& components, Axis axis, double gap) {
  return axis == Axis::x ? clusters_of(components, gap, 0) : clusters_of(components, 0, gap);
}

// Makes one line of the dashed lines that continue each other, as they do past scissors or a caption.
void join_dashed_lines(Components& components, Axis axis, double gap) {
  constexpr double dash_slack = 0.2;
  const auto is_part = [&](const Component& component) {
    return component.kind == Component::Kind::dashed_line && longer_axis(component.box) == axis;
  };
  const Components parts = filter(components, is_part);
  std::erase_if(components, is_part);
  for (const Components& chain : chains_of(parts, axis, gap)) {
    const MmArea line = bounds_of(chain);
    // Dashes too few to be a line of their own.
    std::erase_if(components, [&](const Component& mark) {
      return mark.is_mark() && encloses(line, mark.box, dash_slack);
    });
    components.push_back({line, ink_of(chain), Component::Kind::dashed_line});
  }
}

void recognise_dashed_lines(const PageAnalysis& analysis, Components& components, Axis axis) {
  constexpr double thickest_dash = 1.25;
  // A dot may be this much shorter than it is thick.
  constexpr double roundness_slack = 0.4;
  constexpr double widest_dash_gap = 4.5;
  constexpr std::size_t fewest_dashes = 4;
  constexpr double shortest_dashed_line = 18;
  constexpr double longest_scissors = 16;
  const auto is_dash = [&](const Component& mark) {
    const double length = span_of(mark.box, axis).length();
    const double thickness = span_of(mark.box, other_axis(axis)).length();
    return mark.is_mark() && thickness <= thickest_dash && length >= thickness - roundness_slack;
  };
  const Components dashes = filter(components, is_dash);
  std::erase_if(components, is_dash);
  for (const Components& chain : chains_of(dashes, axis, widest_dash_gap)) {
    const MmArea line = bounds_of(chain);
    if (chain.size() >= fewest_dashes && longer_side(line) >= shortest_dashed_line && is_straight(line) &&
        is_spaced(chain, axis) && stands_free(analysis, line, axis)) {
      components.push_back({line, ink_of(chain), Component::Kind::dashed_line});
    } else {
      components.insert(components.end(), chain.begin(), chain.end());
    }
  }
  join_dashed_lines(components, axis, longest_scissors);
}

// The rectangle that two level lines make with two upright ones.
std::optional<MmArea> dashed_rectangle(const MmArea& top, const MmArea& bottom, const Components& uprights) {
  // A corner's dash is bent, and so is part of neither line.
  constexpr double corner = 14;
  constexpr double lowest_frame = 15;
  const auto ends_alike = [](Span a, Span b) {
    return std::abs(a.from - b.from) < corner && std::abs(a.to - b.to) < corner;
  };
  if (bottom.top < top.bottom() + lowest_frame ||
      !ends_alike(span_of(top, Axis::x), span_of(bottom, Axis::x))) {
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

// A dashed frame's own lines, its corners, and scissors that sit on it.
bool is_part_of_outline(const Component& part, const MmArea& frame) {
  constexpr double most_overhang = 6;
  constexpr double outline_width = 0.5;
  constexpr double deepest_side = 3;
  constexpr double largest_scissors = 12;
  const bool on_outline = encloses(frame, part.box, most_overhang) && gap_between(frame, part.box) < 0 &&
                          !encloses(grown(frame, -outline_width), part.box);
  return on_outline && (part.is_line() ? gap_between(grown(frame, -deepest_side), part.box) > 0
                                       : part.is_mark() && longer_side(part.box) < largest_scissors);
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
      std::erase_if(components, [&](const Component& part) { return is_part_of_outline(part, *box); });
      components.push_back({*box, 2 * top.ink, Component::Kind::dashed_frame});
    }
  }
}

}  // namespace

void recognise_dashed_ruling(const PageAnalysis& analysis, Components& components) {
  constexpr double longest_caption = 90;
  for (const Axis axis : {Axis::x, Axis::y}) recognise_dashed_lines(analysis, components, axis);
  recognise_dashed_frames(components);
  for (const Axis axis : {Axis::x, Axis::y}) join_dashed_lines(components, axis, longest_caption);
}

}  // namespace brlabel
