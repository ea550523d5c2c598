#include "core/finder/survey.hpp"

// Lines and frames, solid and dashed.
namespace brlabel {
namespace {

// A scan is never quite straight.
double stray_over(double length) { return 1 + 0.012 * length; }

bool is_straight(const Area& box) { return shorter_side(box) <= 0.3 + stray_over(longer_side(box)); }

// Whether ink runs along all four sides. The corners may be round.
bool is_closed(const Survey& survey, const Area& box) {
  constexpr int samples = 24;
  for (const Axis axis : {Axis::x, Axis::y}) {
    const Span along = span_of(box, axis);
    const Span across = span_of(box, other_axis(axis));
    const double depth = stray_over(along.length());
    for (const Span side : {Span{across.from, across.from + depth}, Span{across.to - depth, across.to}}) {
      int inked = 0;
      for (int sample = 0; sample < samples; ++sample) {
        const double at = along.from + along.length() * (0.15 + 0.7 * sample / samples);
        if (survey.inked_share(area_of({at, at + 2 * survey.pixel()}, side, axis)) > 0) ++inked;
      }
      if (inked < samples - 2) return false;
    }
  }
  return true;
}

Figure::Kind kind_of_mark(const Survey& survey, const Figure& figure) {
  using enum Figure::Kind;
  if (!figure.is_mark() || longer_side(figure.box) < 15) return figure.kind;
  if (is_straight(figure.box) && figure.ink < 1.3 * longer_side(figure.box)) return rule;
  if (shorter_side(figure.box) > 6 && figure.fill() < 0.4 && is_closed(survey, figure.box)) return frame;
  return figure.fill() < 0.15 && longer_side(figure.box) > 35 ? lattice : figure.kind;
}

// Parts a long line from the scissors or letters that touch it.
void free_rules(const Survey& survey, Figures& figures) {
  Figures attached;
  for (Figure& figure : figures) {
    const bool is_sparse = figure.kind == Figure::Kind::lattice || (figure.is_mark() && figure.fill() < 0.3);
    if (!is_sparse || shorter_side(figure.box) > 12 || longer_side(figure.box) < 80) continue;
    const Axis axis = longer_axis(figure.box);
    const Span along = span_of(figure.box, axis);
    const Span across = span_of(figure.box, other_axis(axis));
    Area line;
    for (int step = 0; step * survey.pixel() < across.length(); ++step) {
      const double from = across.from + step * survey.pixel();
      const Area strip = area_of(along, {from, from + survey.pixel()}, axis);
      if (survey.inked_share(strip) > 0.9) line = joined(line, strip);
    }
    if (line.width <= 0 || !is_straight(line)) continue;
    constexpr double slice = 2;
    for (int step = 0; step * slice < along.length(); ++step) {
      const double from = along.from + step * slice;
      const Area box = survey.ink_bounds(area_of({from, std::min(from + slice, along.to)}, across, axis));
      if (box.width > 0 && !encloses(line, box, 0.3)) {
        attached.push_back({box, survey.inked_share(box) * surface(box)});
      }
    }
    figure = {line, surface(line), Figure::Kind::rule};
  }
  figures.insert(figures.end(), attached.begin(), attached.end());
}

// Unlike a column of I's and l's, a dashed line has paper on at least one side and little on the other.
bool stands_free(const Survey& survey, const Area& line, Axis axis) {
  const Span along = span_of(line, axis);
  const Span across = span_of(line, other_axis(axis));
  return survey.inked_share(area_of(along, {across.from - 1, across.from - 0.2}, axis)) +
             survey.inked_share(area_of(along, {across.to + 0.2, across.to + 1}, axis)) <
         0.12;
}

// The letters of very small print are as thin as dashes, but closer together.
bool is_spaced(const Figures& chain, Axis axis) {
  const std::vector<Span> dashes = bands_of(chain, axis, 0.01);
  std::vector<double> gaps;
  for (std::size_t i = 1; i < dashes.size(); ++i) gaps.push_back(gap_between(dashes[i - 1], dashes[i]));
  std::vector<double> thicknesses;
  for (const Figure& dash : chain) thicknesses.push_back(span_of(dash.box, other_axis(axis)).length());
  const double thickness = median_of(thicknesses);
  return thickness < 0.7 || median_of(gaps) > 0.45 * thickness || longer_side(bounds_of(chain)) > 100;
}

std::vector<Figures> chains_of(const Figures& figures, Axis axis, double gap) {
  return axis == Axis::x ? clusters_of(figures, gap, 0) : clusters_of(figures, 0, gap);
}

// Makes one line of the dashed lines that continue each other, as they do past scissors or a caption.
void join_dashed_lines(Figures& figures, Axis axis, double gap) {
  const auto is_part = [&](const Figure& figure) {
    return figure.kind == Figure::Kind::dashed_line && longer_axis(figure.box) == axis;
  };
  const Figures parts = those(figures, is_part);
  std::erase_if(figures, is_part);
  for (const Figures& chain : chains_of(parts, axis, gap)) {
    const Area line = bounds_of(chain);
    // Dashes too few to be a line of their own.
    std::erase_if(figures,
                  [&](const Figure& mark) { return mark.is_mark() && encloses(line, mark.box, 0.2); });
    figures.push_back({line, ink_of(chain), Figure::Kind::dashed_line});
  }
}

void recognise_dashed_lines(const Survey& survey, Figures& figures, Axis axis) {
  const auto is_dash = [&](const Figure& mark) {
    const double length = span_of(mark.box, axis).length();
    const double thickness = span_of(mark.box, other_axis(axis)).length();
    return mark.is_mark() && thickness <= 1.25 && length >= thickness - 0.4;
  };
  const Figures dashes = those(figures, is_dash);
  std::erase_if(figures, is_dash);
  for (const Figures& chain : chains_of(dashes, axis, 4.5)) {
    const Area line = bounds_of(chain);
    if (chain.size() >= 4 && longer_side(line) >= 18 && is_straight(line) && is_spaced(chain, axis) &&
        stands_free(survey, line, axis)) {
      figures.push_back({line, ink_of(chain), Figure::Kind::dashed_line});
    } else {
      figures.insert(figures.end(), chain.begin(), chain.end());
    }
  }
  join_dashed_lines(figures, axis, 16);
}

// The rectangle that two level lines make with two upright ones.
std::optional<Area> dashed_rectangle(const Area& top, const Area& bottom, const Figures& uprights) {
  // A corner's dash is bent, and so is part of neither line.
  constexpr double corner = 14;
  const auto ends_alike = [](Span a, Span b) {
    return std::abs(a.from - b.from) < corner && std::abs(a.to - b.to) < corner;
  };
  if (bottom.top < top.bottom() + 15 || !ends_alike(span_of(top, Axis::x), span_of(bottom, Axis::x))) {
    return {};
  }
  const Area level = joined(top, bottom);
  Area rectangle = level;
  for (const double end : {level.left, level.right()}) {
    const Figure* side = nullptr;
    for (const Figure& line : uprights) {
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

void recognise_dashed_frames(Figures& figures) {
  const auto lines_along = [&](Axis axis) {
    return those(figures, [&](const Figure& figure) {
      return figure.kind == Figure::Kind::dashed_line && longer_axis(figure.box) == axis;
    });
  };
  const Figures levels = lines_along(Axis::x);
  const Figures uprights = lines_along(Axis::y);
  constexpr std::size_t most_lines = 100;
  if (levels.size() > most_lines || uprights.size() > most_lines) return;
  for (const Figure& top : levels) {
    for (const Figure& bottom : levels) {
      const std::optional<Area> box = dashed_rectangle(top.box, bottom.box, uprights);
      if (!box) continue;
      // Its lines, its corners, and scissors that sit on it.
      std::erase_if(figures, [&](const Figure& part) {
        const bool on_outline = encloses(*box, part.box, 6) && gap_between(*box, part.box) < 0 &&
                                !encloses(grown(*box, -0.5), part.box);
        const bool along_outline = gap_between(grown(*box, -3), part.box) > 0;
        return on_outline && (part.is_line() ? along_outline : part.is_mark() && longer_side(part.box) < 12);
      });
      figures.push_back({*box, 2 * top.ink, Figure::Kind::dashed_frame});
    }
  }
}

}  // namespace

void recognise_ruling(const Survey& survey, Figures& figures) {
  for (Figure& figure : figures) figure.kind = kind_of_mark(survey, figure);
  free_rules(survey, figures);
  for (const Axis axis : {Axis::x, Axis::y}) recognise_dashed_lines(survey, figures, axis);
  recognise_dashed_frames(figures);
  for (const Axis axis : {Axis::x, Axis::y}) join_dashed_lines(figures, axis, 90);
}

}  // namespace brlabel
