#include "core/finder/figures.hpp"

#include "core/finder/marks.hpp"

namespace brlabel {

Figures figures_in(const Figures& figures, const Area& area) {
  return those(figures, [&](const Figure& figure) { return encloses(area, figure.box); });
}

Area bounds_of(const Figures& figures) {
  Area bounds;
  for (const Figure& figure : figures) bounds = joined(bounds, figure.box);
  return bounds;
}

double ink_of(const Figures& figures) {
  double ink = 0;
  for (const Figure& figure : figures) ink += figure.ink;
  return ink;
}

std::vector<Figures> clusters_of(Figures figures, double across, double down) {
  std::stable_sort(figures.begin(), figures.end(),
                   [](const Figure& a, const Figure& b) { return a.box.top < b.box.top; });
  const int count = static_cast<int>(figures.size());
  Families families;
  for (int index = 0; index < count; ++index) families.add();
  for (int index = 0; index < count; ++index) {
    const Area reach = grown(figures[index].box, across, down);
    for (int next = index + 1; next < count && figures[next].box.top <= reach.bottom(); ++next) {
      const Area& box = figures[next].box;
      if (box.left <= reach.right() && box.right() >= reach.left) families.unite(index, next);
    }
  }
  std::vector<Figures> clusters;
  std::vector<std::size_t> cluster_of(count);
  for (int index = 0; index < count; ++index) {
    const int head = families.head_of(index);
    if (head == index) {
      cluster_of[head] = clusters.size();
      clusters.emplace_back();
    }
    clusters[cluster_of[head]].push_back(figures[index]);
  }
  return clusters;
}

std::vector<Span> bands_of(const Figures& figures, Axis axis, double least_gap) {
  std::vector<Span> spans;
  spans.reserve(figures.size());
  for (const Figure& figure : figures) spans.push_back(span_of(figure.box, axis));
  std::sort(spans.begin(), spans.end(), [](Span a, Span b) { return a.from < b.from; });
  std::vector<Span> bands;
  for (const Span span : spans) {
    if (bands.empty() || span.from - bands.back().to >= least_gap) bands.push_back(span);
    bands.back().to = std::max(bands.back().to, span.to);
  }
  return bands;
}

}  // namespace brlabel
