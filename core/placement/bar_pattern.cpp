#include "core/placement/bar_pattern.hpp"

#include <complex>
#include <numbers>
#include <numeric>

namespace brlabel {
namespace {

constexpr int middle_grey = 128;
constexpr std::size_t fewest_bars = 10;
// In modules. No symbology has wider bars or spaces; a quiet zone is wider.
constexpr int widest_element = 4;
// How far widths may be from whole modules, at worst and as a root mean square.
constexpr double worst_misfit = 0.42;
constexpr double usual_misfit = 0.19;

std::vector<std::uint8_t> mean_of_rows(const GreyImage& image, int top, int count) {
  std::vector<int> sums(image.width());
  for (int y = top; y < top + count; ++y) {
    std::transform(sums.begin(), sums.end(), image.row(y), sums.begin(), std::plus<>());
  }
  return mapped(sums, [&](int sum) { return static_cast<std::uint8_t>(sum / count); });
}

// The bars that follow each other closely from the middle of `box` on.
std::vector<Span> bars_around(const std::vector<double>& edges, Span box) {
  std::vector<Span> bars;
  std::vector<double> pitches;
  for (std::size_t i = 0; i + 1 < edges.size(); i += 2) {
    bars.push_back({edges[i], edges[i + 1]});
    if (i >= 2 && edges[i - 2] > box.from && edges[i] < box.to) pitches.push_back(edges[i] - edges[i - 2]);
  }
  if (pitches.size() + 2 < fewest_bars) return {};
  // A narrow bar and a narrow space are two modules.
  const double module = *std::min_element(pitches.begin(), pitches.end()) / 2;
  const double widest = std::max((widest_element + 2) * module, 1.5 * median_of(pitches));
  const auto is_next = [&](Span bar, Span other) {
    return gap_between(bar, other) < widest && other.length() < widest;
  };
  auto first =
      std::partition_point(bars.begin(), bars.end() - 1, [&](Span bar) { return bar.to < box.middle(); });
  auto last = first;
  while (first != bars.begin() && is_next(*first, first[-1])) --first;
  while (last + 1 != bars.end() && is_next(*last, last[1])) ++last;
  return {first, last + 1};
}

// From the start of one bar to that of the next, which the spread of ink does not change.
std::optional<double> module_of(const std::vector<Span>& bars) {
  const int pitches = static_cast<int>(bars.size()) - 1;
  const double length = bars.back().from - bars.front().from;
  std::optional<double> best;
  double least = usual_misfit * usual_misfit * pitches;
  for (int modules = 2 * pitches; modules <= 5 * pitches; ++modules) {
    double squares = 0;
    int counted = 0;
    for (int i = 0; i < pitches && squares < least; ++i) {
      const double pitch = (bars[i + 1].from - bars[i].from) * modules / length;
      const double misfit = pitch - std::round(pitch);
      squares += std::abs(misfit) > worst_misfit ? least : misfit * misfit;
      counted += nearest(pitch);
    }
    if (squares >= least || counted != modules) continue;
    least = squares;
    best = length / modules;
  }
  return best;
}

// Code 128, Code 93, EAN and UPC, and others whose wide elements are two or three narrow ones.
std::vector<double> edges_in_modules(const std::vector<Span>& bars) {
  const std::optional<double> module = module_of(bars);
  if (!module) return {};
  std::complex<double> turns;
  for (const Span bar : bars) turns += std::polar(1.0, 2 * std::numbers::pi * bar.length() / *module);
  const double spread = std::arg(turns) / (2 * std::numbers::pi);
  const std::vector<int> widths =
      mapped(bars, [&](Span bar) { return nearest(bar.length() / *module - spread); });
  // Every symbology has a bar of one module, which tells a spread of 0.6 from one of -0.4.
  const int excess = *std::min_element(widths.begin(), widths.end()) - 1;
  std::vector<double> edges;
  double start = 0;
  bool has_narrow_space = false;
  for (std::size_t i = 0; i < bars.size(); ++i) {
    if (i > 0) start += std::round((bars[i].from - bars[i - 1].from) / *module);
    if (widths[i] - excess > widest_element || (i > 0 && start <= edges.back())) return {};
    if (i > 0 && start == edges.back() + 1) has_narrow_space = true;
    edges.insert(edges.end(), {start, start + widths[i] - excess});
  }
  // Without one, thin bars of two widths have fitted a finer grid by chance.
  return has_narrow_space ? edges : std::vector<double>();
}

struct TwoWidths {
  double narrow = 0;
  double wide = 0;

  bool is_wide(double width) const { return width > (narrow + wide) / 2; }
};

std::optional<TwoWidths> two_widths_of(const std::vector<double>& widths) {
  const auto [least, most] = std::minmax_element(widths.begin(), widths.end());
  const TwoWidths ends{*least, *most};
  std::vector<double> narrow;
  std::vector<double> wide;
  for (const double width : widths) (ends.is_wide(width) ? wide : narrow).push_back(width);
  if (wide.empty()) return std::nullopt;
  const auto mean = [](const std::vector<double>& all) {
    return std::accumulate(all.begin(), all.end(), 0.0) / static_cast<double>(all.size());
  };
  const TwoWidths found{mean(narrow), mean(wide)};
  const auto is_clear = [&](double width) {
    return std::abs(width - (found.is_wide(width) ? found.wide : found.narrow)) <
           (found.wide - found.narrow) / 3;
  };
  return all_of(widths, is_clear) ? std::optional(found) : std::nullopt;
}

// Code 39, ITF and Codabar, with any ratio of wide to narrow.
std::vector<double> edges_of_two_widths(const std::vector<Span>& bars) {
  std::vector<double> gaps;
  for (std::size_t i = 1; i < bars.size(); ++i) gaps.push_back(bars[i].from - bars[i - 1].to);
  const std::optional<TwoWidths> inked = two_widths_of(mapped(bars, &Span::length));
  const std::optional<TwoWidths> blank = two_widths_of(gaps);
  if (!inked || !blank) return {};
  const double ratio = (inked->wide + blank->wide) / (inked->narrow + blank->narrow);
  std::vector<double> edges{0};
  for (std::size_t i = 0; i < bars.size(); ++i) {
    if (i > 0) edges.push_back(edges.back() + (blank->is_wide(gaps[i - 1]) ? ratio : 1));
    edges.push_back(edges.back() + (inked->is_wide(bars[i].length()) ? ratio : 1));
  }
  return edges;
}

bool is_dark_at(const GreyImage& image, double x, int y) {
  return y >= 0 && y < image.height() && image.row(y)[static_cast<int>(x)] < middle_grey;
}

// The rows around `middle` that have all the bars and all the spaces.
Span rows_of(const GreyImage& image, const std::vector<Span>& bars, int middle) {
  const auto has_pattern = [&](int y) {
    std::size_t misses = 0;
    for (std::size_t i = 0; i < bars.size(); ++i) {
      misses += is_dark_at(image, bars[i].middle(), y) ? 0 : 1;
      misses += i > 0 && is_dark_at(image, (bars[i - 1].to + bars[i].from) / 2, y) ? 1 : 0;
    }
    return misses <= bars.size() / 5;
  };
  int top = middle;
  int bottom = middle;
  while (top > 0 && has_pattern(top - 1)) --top;
  while (bottom < image.height() && has_pattern(bottom)) ++bottom;
  return {1.0 * top, 1.0 * bottom};
}

Span blank_around(const GreyImage& image, Span along, Span rows) {
  constexpr int soft_edge = 2;
  int from = 0;
  int to = image.width();
  for (int y = nearest(rows.from) + 1; y < rows.to - 1; ++y) {
    const std::uint8_t* row = image.row(y);
    for (int x = static_cast<int>(along.from) - soft_edge; x >= from; --x) {
      if (row[x] < middle_grey) from = x + 1;
    }
    for (int x = static_cast<int>(along.to) + soft_edge; x < to; ++x) {
      if (row[x] < middle_grey) to = x;
    }
  }
  return {1.0 * from, 1.0 * to};
}

}  // namespace

std::vector<double> edges_in(const std::vector<std::uint8_t>& tones) {
  std::vector<double> edges;
  int before = GreyImage::paper;
  for (int x = 0; x <= std::ssize(tones); ++x) {
    const int tone = x < std::ssize(tones) ? tones[x] : GreyImage::paper;
    if ((tone < middle_grey) != (before < middle_grey)) {
      edges.push_back(x - 0.5 + (before - middle_grey + 0.5) / (before - tone));
    }
    before = tone;
  }
  return edges;
}

std::optional<BarPattern> measure_bars(const GreyImage& image, const Rect& box) {
  // Below these shares of the box, the code is askew or has something printed over it.
  constexpr double least_rows = 0.6;
  constexpr double all_rows = 0.85;
  const int middle = box.top + box.height / 2;
  const int sampled = std::clamp(box.height / 4, 1, 16);
  const std::vector<Span> bars =
      bars_around(edges_in(mean_of_rows(image, middle - sampled / 2, sampled)), span_of(box.area(), Axis::x));
  if (bars.size() < fewest_bars) return std::nullopt;
  BarPattern pattern{.edges = edges_in_modules(bars), .rows = rows_of(image, bars, middle)};
  if (pattern.edges.empty()) pattern.edges = edges_of_two_widths(bars);
  if (pattern.edges.empty() || pattern.rows.length() < least_rows * box.height) return std::nullopt;
  pattern.module = (bars.back().from - bars.front().from) / pattern.edges[pattern.edges.size() - 2];
  const double centre = (bars.front().from + bars.back().to) / 2;
  const double half = pattern.module * pattern.edges.back() / 2;
  pattern.along = {std::min(centre - half, bars.front().from), std::max(centre + half, bars.back().to)};
  pattern.blank = blank_around(image, pattern.along, pattern.rows);
  const auto has_stubs_at = [&](int y) {
    return is_dark_at(image, bars.front().middle(), y) && is_dark_at(image, bars.back().middle(), y) &&
           !is_dark_at(image, (bars[0].to + bars[1].from) / 2, y);
  };
  constexpr int past_edge = 2;
  pattern.has_stubs = pattern.rows.length() < all_rows * box.height ||
                      has_stubs_at(nearest(pattern.rows.from) - 1 - past_edge) ||
                      has_stubs_at(nearest(pattern.rows.to) + past_edge);
  return pattern;
}

}  // namespace brlabel
