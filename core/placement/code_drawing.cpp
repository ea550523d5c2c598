#include "core/placement/code_drawing.hpp"

#include <array>

namespace brlabel {
namespace {

// From here on half a dot is no error that a scanner sees, and a code keeps its size.
constexpr double coarse_module_dots = 8;
// A code is not made smaller than this for the sake of whole dots.
constexpr double least_kept_share = 0.85;
// Quiet zones, in modules, that a code may grow up to.
constexpr double quiet_beside_bars = 10;
constexpr double quiet_around_grid = 2;
// The unprintable border, which adds to the quiet zone at a label's edge.
constexpr double border_dots = 12;
constexpr std::array dot_phases{0.0, 0.5, 0.25, -0.25, 0.125, -0.125, 0.375, -0.375};

// The whole numbers of dots that a module of this size may become, the nearest first.
std::vector<int> whole_modules(double dots) {
  if (dots >= coarse_module_dots) return {};
  const int below = static_cast<int>(dots);
  std::vector<int> sizes{std::max(below + 1, least_module_dots)};
  if (below >= least_module_dots && below >= least_kept_share * dots) {
    sizes.insert(dots - below < 0.5 ? sizes.begin() : sizes.end(), below);
  }
  return sizes;
}

std::vector<int> rounded_edges(const std::vector<double>& modules, double start, double dots) {
  return mapped(modules,
                [&](double edge) { return static_cast<int>(std::floor(start + edge * dots + 0.5)); });
}

// Wide elements of 2.5 modules are rounded one by one, so that all are equal.
std::vector<int> whole_edges(const std::vector<double>& modules, int dots) {
  std::vector<int> edges{0};
  for (std::size_t i = 1; i < modules.size(); ++i) {
    edges.push_back(edges.back() + nearest((modules[i] - modules[i - 1]) * dots + 1e-6));
  }
  return edges;
}

// What a scanner minds: the distance from an edge to the next like one, and ink gained or lost.
double unevenness(const std::vector<int>& edges, const std::vector<double>& modules, double dots) {
  double squares = 0;
  double gain = 0;
  for (std::size_t i = 1; i < edges.size(); ++i) {
    if (i % 2 == 1) gain += edges[i] - edges[i - 1] - (modules[i] - modules[i - 1]) * dots;
    if (i > 1) squares += std::pow(edges[i] - edges[i - 2] - (modules[i] - modules[i - 2]) * dots, 2);
  }
  return squares + std::abs(gain);
}

// The whole dots that a span touches, up to `end`.
Span touched(Span span, double end) {
  return {std::max(std::floor(span.from), 0.0), std::min(std::ceil(span.to), end)};
}

// The old code and the new one, with the soft edge of the old.
Span covering(Span old, const std::vector<int>& edges, double end) {
  return touched({std::min(old.from - 0.5, 1.0 * edges.front()), std::max(old.to + 0.5, 1.0 * edges.back())},
                 end);
}

void fill_between(DrawnCode& code, Span across, Span down) {
  const Rect rect = Rect::nearest_to(area_of<Unit::dot>(across, down).within(code.place.area()));
  for (int y = rect.top; rect.width > 0 && y < rect.top + rect.height; ++y) {
    std::fill_n(code.dots.row(y - code.place.top) + rect.left - code.place.left, rect.width, 0);
  }
}

DrawnCode blank_code(Span across, Span down, double module) {
  const Rect place = Rect::nearest_to(area_of<Unit::dot>(across, down));
  return {GreyImage::blank(place.width, place.height), place, module};
}

// The dot at which something of this length starts, as near as it can be to having that middle.
int start_within(Span room, double middle, double length) {
  return nearest(std::max(std::min(middle - length / 2, room.to - length), room.from));
}

Span divided(Span span, double by) { return {span.from / by, span.to / by}; }

std::vector<double> counting_to(int last) {
  std::vector<double> numbers;
  for (int number = 0; number <= last; ++number) numbers.push_back(number);
  return numbers;
}

}  // namespace

std::vector<DrawnCode> drawings_of(const BarPattern& bars, double fineness, int lines_a_dot, Size image) {
  const double end = std::floor(image.width / fineness);
  const Span along = divided(bars.along, fineness);
  const Span blank = divided(bars.blank, fineness);
  const Span rows = touched(divided(bars.rows, fineness), std::floor(image.height / fineness));
  const double dots = bars.module / fineness;
  std::vector<DrawnCode> drawings;
  const auto add = [&](const std::vector<int>& edges, double module) {
    DrawnCode& code =
        drawings.emplace_back(blank_code(covering(along, edges, end), rows, module / lines_a_dot));
    for (std::size_t i = 0; i < edges.size(); i += 2) {
      fill_between(code, {1.0 * edges[i], 1.0 * edges[i + 1]}, rows);
    }
  };
  for (const int whole : whole_modules(dots / lines_a_dot)) {
    std::vector<int> edges = whole_edges(bars.edges, whole * lines_a_dot);
    const double quiet = quiet_beside_bars * whole * lines_a_dot;
    const double from = std::max(blank.from + quiet - (blank.from == 0 ? border_dots : 0), 0.0);
    const double to = std::min(blank.to - quiet + (blank.to >= end ? border_dots : 0), end);
    // A quiet zone that is short already gets no shorter.
    const Span room{std::max(std::min(from, along.from - 0.5), 0.0),
                    std::min(std::max(to, along.to + 0.5), end)};
    const double width = edges.back();
    if (width > room.length() || (bars.has_stubs && std::abs(width - along.length()) > 1)) continue;
    const int start = start_within(room, along.middle(), width);
    for (int& edge : edges) edge += start;
    add(edges, whole * lines_a_dot);
  }
  const double start = along.middle() - bars.edges.back() * dots / 2;
  std::vector<std::pair<double, std::vector<int>>> shifted;
  for (const double phase : dot_phases) {
    std::vector<int> edges = rounded_edges(bars.edges, start + phase, dots);
    shifted.emplace_back(unevenness(edges, bars.edges, dots), std::move(edges));
  }
  std::sort(shifted.begin(), shifted.end());
  // Only a code that is too fine may need a second try.
  shifted.resize(dots < least_module_dots ? shifted.size() : 2);
  for (const auto& [error, edges] : shifted) add(edges, dots);
  return drawings;
}

std::vector<DrawnCode> drawings_of(const ModuleGrid& grid, double fineness, int lines_a_dot, Size image) {
  const Area box = grid.box.scaled(1 / fineness, 1 / fineness);
  const Area all{0, 0, std::floor(image.width / fineness), std::floor(image.height / fineness)};
  const Size module{box.width / grid.modules.width(), box.height / grid.modules.height() / lines_a_dot};
  const double dots = std::min(module.width, module.height);
  std::vector<DrawnCode> drawings;
  const auto add = [&](const Area& placed, double drawn_module) {
    const std::vector<int> columns =
        rounded_edges(counting_to(grid.modules.width()), placed.left, placed.width / grid.modules.width());
    const std::vector<int> rows =
        rounded_edges(counting_to(grid.modules.height()), placed.top, placed.height / grid.modules.height());
    DrawnCode& code =
        drawings.emplace_back(blank_code(covering(span_of(box, Axis::x), columns, all.width),
                                         covering(span_of(box, Axis::y), rows, all.height), drawn_module));
    for (int y = 0; y < grid.modules.height(); ++y) {
      for (int x = 0; x < grid.modules.width(); ++x) {
        if (grid.modules.get(x, y)) {
          fill_between(code, {1.0 * columns[x], 1.0 * columns[x + 1]}, {1.0 * rows[y], 1.0 * rows[y + 1]});
        }
      }
    }
  };
  for (const int whole : whole_modules(dots)) {
    // The rows of a PDF417 are several modules high, and keep their height.
    const auto side = [&](double own) { return own < 1.5 * dots ? whole : own; };
    const Area placed = grown(box, (side(module.width) * grid.modules.width() - box.width) / 2,
                              (side(module.height) * lines_a_dot * grid.modules.height() - box.height) / 2);
    const double spare = std::max(grid.blank / fineness - quiet_around_grid * whole, 0.0);
    const Area room = grown(box, spare + 0.5).within(all);
    if (placed.width > room.width || placed.height > room.height) continue;
    add({1.0 * start_within(span_of(room, Axis::x), span_of(placed, Axis::x).middle(), placed.width),
         1.0 * start_within(span_of(room, Axis::y), span_of(placed, Axis::y).middle(), placed.height),
         placed.width, placed.height},
        whole);
  }
  const std::size_t tries = dots < least_module_dots ? 4 : 2;
  for (std::size_t i = 0; i < tries; ++i) add(box.moved(dot_phases[i], dot_phases[i]), dots);
  return drawings;
}

}  // namespace brlabel
