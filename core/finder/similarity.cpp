#include "core/finder/similarity.hpp"

#include <numeric>

namespace brlabel {
namespace {

using InkMap = std::vector<double>;

InkMap ink_map_of(const SheetCell& cell, Size size) {
  // About a letter's height, so that other words in the same place look the same.
  constexpr double tile = 3;
  const int columns = static_cast<int>(size.width / tile) + 1;
  const int rows = static_cast<int>(size.height / tile) + 1;
  InkMap map(static_cast<std::size_t>(columns) * rows);
  const auto add = [&](const Components& components, double weight) {
    for (const Component& component : components) {
      const MmArea box = component.box.scaled(1 / tile, 1 / tile).within({0, 0, 1.0 * columns, 1.0 * rows});
      for (int y = static_cast<int>(box.top); y < std::min(box.bottom(), 1.0 * rows); ++y) {
        for (int x = static_cast<int>(box.left); x < std::min(box.right(), 1.0 * columns); ++x) {
          map[y * columns + x] += weight * surface(box.within({1.0 * x, 1.0 * y, 1, 1}));
        }
      }
    }
  };
  // A ground would drown what stands on it.
  constexpr double ground_weight = 0.4;
  add(cell.marks, 1);
  add(cell.grounds, ground_weight);
  return map;
}

// For each cell, the cosine between its ink and that of the others in its group; none if it is alone there.
template <typename GroupOf>
std::vector<double> cosines_within(const Tiling& tiling, const std::vector<InkMap>& maps, int groups,
                                   const GroupOf& group_of) {
  std::vector<InkMap> sums(groups, InkMap(maps[0].size()));
  std::vector<int> members(groups);
  for (std::size_t i = 0; i < maps.size(); ++i) {
    InkMap& sum = sums[group_of(tiling.cells[i])];
    std::transform(maps[i].begin(), maps[i].end(), sum.begin(), sum.begin(), std::plus<>());
    ++members[group_of(tiling.cells[i])];
  }
  const auto product = [](const InkMap& a, const InkMap& b) {
    return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
  };
  const std::vector<double> squares = mapped(sums, [&](const InkMap& sum) { return product(sum, sum); });
  std::vector<double> cosines;
  for (std::size_t i = 0; i < maps.size(); ++i) {
    const int group = group_of(tiling.cells[i]);
    if (members[group] < 2) continue;
    const double own = product(maps[i], maps[i]);
    const double shared = product(maps[i], sums[group]);
    cosines.push_back((shared - own) / std::sqrt(std::max(own * (squares[group] - 2 * shared + own), 1e-9)));
  }
  return cosines;
}

double mean_of(const std::vector<double>& values) {
  return values.empty()
             ? 0
             : std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
}

}  // namespace

Similarity similarity_of(const Tiling& tiling) {
  const std::vector<InkMap> maps = mapped(tiling.cells, [&](const SheetCell& cell) {
    return ink_map_of(cell, {tiling.across.pitch, tiling.down.pitch});
  });
  Similarity similarity{cosines_within(tiling, maps, 1, [](const SheetCell&) { return 0; })};
  similarity.mean = mean_of(similarity.each);
  similarity.within_lines =
      std::max(mean_of(cosines_within(tiling, maps, tiling.across.count,
                                      [](const SheetCell& cell) { return cell.column; })),
               mean_of(cosines_within(tiling, maps, tiling.down.count,
                                      [](const SheetCell& cell) { return cell.row; })));
  return similarity;
}

}  // namespace brlabel
