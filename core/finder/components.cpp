#include "core/finder/components.hpp"

#include "core/image/blobs.hpp"

namespace brlabel {

Components components_in(const Components& components, const MmArea& area) {
  return filter(components, [&](const Component& component) { return encloses(area, component.box); });
}

bool any_overlaps(const Components& components, const MmArea& box, double depth) {
  return any_of(components, [&](const Component& other) { return gap_between(other.box, box) < -depth; });
}

MmArea bounds_of(const Components& components) {
  MmArea bounds;
  for (const Component& component : components) bounds = joined(bounds, component.box);
  return bounds;
}

double ink_of(const Components& components) {
  double ink = 0;
  for (const Component& component : components) ink += component.ink;
  return ink;
}

std::vector<Components> clusters_of(Components components, double across, double down) {
  std::stable_sort(components.begin(), components.end(),
                   [](const Component& a, const Component& b) { return a.box.top < b.box.top; });
  const int count = static_cast<int>(components.size());
  UnionFind sets;
  for (int index = 0; index < count; ++index) sets.add();
  for (int index = 0; index < count; ++index) {
    const MmArea reach = grown(components[index].box, across, down);
    for (int next = index + 1; next < count && components[next].box.top <= reach.bottom(); ++next) {
      const MmArea& box = components[next].box;
      if (box.left <= reach.right() && box.right() >= reach.left) sets.unite(index, next);
    }
  }
  std::vector<Components> clusters;
  std::vector<std::size_t> cluster_of(count);
  for (int index = 0; index < count; ++index) {
    const int head = sets.root_of(index);
    if (head == index) {
      cluster_of[head] = clusters.size();
      clusters.emplace_back();
    }
    clusters[cluster_of[head]].push_back(components[index]);
  }
  return clusters;
}

std::vector<Span> bands_of(const Components& components, Axis axis, double least_gap) {
  auto spans = mapped(components, [&](const Component& component) { return span_of(component.box, axis); });
  std::sort(spans.begin(), spans.end(), [](Span a, Span b) { return a.from < b.from; });
  std::vector<Span> bands;
  for (const Span span : spans) {
    if (bands.empty() || span.from - bands.back().to >= least_gap) bands.push_back(span);
    bands.back().to = std::max(bands.back().to, span.to);
  }
  return bands;
}

}  // namespace brlabel
