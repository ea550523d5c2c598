#include "core/finder/similarity.hpp"

#include <numeric>

// What tells the cells of a sheet of labels from those of a table, and from parts of one label.
namespace brlabel {
namespace {

using InkMap = std::vector<double>;

InkMap ink_map_of(const Components& components, Size cell) {
  constexpr double tile = 3;
  const int columns = static_cast<int>(cell.width / tile) + 1;
  const int rows = static_cast<int>(cell.height / tile) + 1;
  InkMap map(static_cast<std::size_t>(columns) * rows);
  for (const Component& component : components) {
    if (component.is_ruling()) continue;
    const MmArea box = component.box.scaled(1 / tile, 1 / tile).within({0, 0, 1.0 * columns, 1.0 * rows});
    for (int y = static_cast<int>(box.top); y < std::min(box.bottom(), 1.0 * rows); ++y) {
      for (int x = static_cast<int>(box.left); x < std::min(box.right(), 1.0 * columns); ++x) {
        map[y * columns + x] += surface(box.within({1.0 * x, 1.0 * y, 1, 1}));
      }
    }
  }
  return map;
}

// For each cell, the cosine between its ink and that of all the others.
std::vector<double> cell_likenesses(const Tiling& tiling) {
  std::vector<InkMap> maps;
  for (const SheetCell& cell : tiling.cells) {
    maps.push_back(ink_map_of(cell.components, {tiling.across.pitch, tiling.down.pitch}));
  }
  InkMap sum(maps[0].size());
  for (const InkMap& map : maps) {
    std::transform(map.begin(), map.end(), sum.begin(), sum.begin(), std::plus<>());
  }
  const auto product = [](const InkMap& a, const InkMap& b) {
    return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
  };
  const double all = product(sum, sum);
  std::vector<double> likenesses;
  for (const InkMap& map : maps) {
    const double own = product(map, map);
    const double shared = product(map, sum);
    likenesses.push_back((shared - own) / std::sqrt(std::max(own * (all - 2 * shared + own), 1e-9)));
  }
  return likenesses;
}

template <typename Measure>
std::vector<double> measures_of(const Tiling& tiling, const Measure& measure) {
  return mapped(tiling.cells, [&](const SheetCell& cell) -> double { return measure(cell.components); });
}

// Whether all values but one in twenty lie near their median.
bool mostly_agree(const std::vector<double>& values, double slack) {
  const double usual = median_of(values);
  const auto odd = count_if(values, [&](double value) { return std::abs(value - usual) > slack; });
  return odd <= std::ssize(values) / 20;
}

// Whether the cells' content starts, ends or is centred at the same place.
bool is_aligned(const Tiling& tiling, Axis axis) {
  for (const double share : {0.0, 0.5, 1.0}) {
    const auto position = [&](const Components& components) {
      const Span span = span_of(bounds_of(components), axis);
      return span.from + share * span.length();
    };
    if (mostly_agree(measures_of(tiling, position), 2)) return true;
  }
  return false;
}

Component largest_code_of(const Components& components) {
  Component largest;
  for (const Component& component : components) {
    if (component.is_code() && surface(component.box) > surface(largest.box)) largest = component;
  }
  return largest;
}

double repeats_of_largest_code(const Components& components) {
  const Component largest = largest_code_of(components);
  return count_where(components, [&](const Component& code) {
    return code.is_code() && code.kind == largest.kind &&
           std::abs(code.bar_height() / largest.bar_height() - 1) < 0.08;
  });
}

bool are_coded_labels(const Tiling& tiling, double similarity) {
  std::vector<double> heights = measures_of(
      tiling, [](const Components& components) { return largest_code_of(components).bar_height(); });
  std::erase(heights, 0.0);
  // A list with a barcode in each row.
  const bool is_list = tiling.across.count == 1 && tiling.across.pitch > 110 && tiling.down.pitch < 60;
  // Cells that hold several labels each repeat their barcode, and not equally often.
  std::vector<double> repeats = measures_of(tiling, repeats_of_largest_code);
  std::erase(repeats, 0.0);
  const bool uneven = median_of(repeats) > 3 || !mostly_agree(repeats, 0.5);
  return !is_list && !uneven && mostly_agree(heights, 1 + 0.15 * median_of(heights)) &&
         similarity > (tiling.cells.size() == 2 ? 0.7 : 0.55);
}

bool are_framed_alike(const Tiling& tiling) {
  const auto is_framed = [](const SheetCell& cell) {
    const MmArea bounds = bounds_of(cell.components);
    return count_where(cell.components, [&](const Component& component) {
             return component.is_frame() && encloses(component.box, bounds, 0.5);
           }) > 0;
  };
  return all_of(tiling.cells, is_framed) &&
         mostly_agree(measures_of(tiling, [](const Components& all) { return bounds_of(all).width; }), 1) &&
         mostly_agree(measures_of(tiling, [](const Components& all) { return bounds_of(all).height; }), 1);
}

// Parts that stand as far apart as the cells do are cells themselves, of a table or of a finer grid.
bool has_divided_cells(const Tiling& tiling) {
  const auto is_divided = [&](const SheetCell& cell) {
    const Components words = filter(cell.components, &Component::is_mark);
    const double share = tiling.shares_lines ? 0.7 : 0.95;
    return bands_of(words, Axis::x, std::max(share * tiling.across.gutter, 6.0)).size() > 1 ||
           bands_of(words, Axis::y, std::max(share * tiling.down.gutter, 12.0)).size() > 1;
  };
  return 4 * count_if(tiling.cells, is_divided) > std::ssize(tiling.cells);
}

// Blocks of a few lines, such as addresses, set further apart than their lines are.
bool are_text_labels(const Tiling& tiling) {
  // The last sheet of a batch may have just two, in its top left corner.
  const bool starts_sheet = tiling.down.count == 1 && tiling.down.start < 25 &&
                            tiling.across.start + bounds_of(tiling.cells[0].components).left < 14;
  if (tiling.across.count < 2 || (tiling.cells.size() < 3 && !starts_sheet) || tiling.across.gutter < 2) {
    return false;
  }
  if (!is_aligned(tiling, Axis::x) || !is_aligned(tiling, Axis::y)) return false;
  if (has_divided_cells(tiling)) return false;
  std::vector<double> line_counts;
  std::vector<double> line_gaps;
  std::vector<double> heights;
  double width = 0;
  for (const SheetCell& cell : tiling.cells) {
    // By the letters' middles, since the tails of one line may reach the next.
    Components cores = filter(cell.components, [](const Component& mark) { return mark.box.height > 1; });
    for (Component& core : cores) core.box = grown(core.box, 0, -0.25 * core.box.height);
    const std::vector<Span> lines = bands_of(cores, Axis::y, 0.1);
    for (std::size_t i = 1; i < lines.size(); ++i) line_gaps.push_back(lines[i].from - lines[i - 1].to);
    line_counts.push_back(static_cast<double>(lines.size()));
    heights.push_back(bounds_of(cell.components).height);
    width += bounds_of(cell.components).width / static_cast<double>(tiling.cells.size());
  }
  const double lines = median_of(line_counts);
  const double between_rows = tiling.down.pitch - median_of(heights);
  // A table keeps to a document's margins, and a sheet of labels has next to none.
  const double least_reach = starts_sheet ? 0 : lines < 3 || tiling.shares_lines ? 0.89 : 0.78;
  if (lines > 8 || width > 92 || tiling.across.pitch > 150 ||
      tiling.across.count * tiling.across.pitch < least_reach * tiling.page_width) {
    return false;
  }
  std::sort(line_gaps.begin(), line_gaps.end());
  const double wide_gap = line_gaps.empty() ? 0 : line_gaps[line_gaps.size() * 9 / 10];
  if (tiling.down.count == 1) {
    return !tiling.shares_lines && lines >= 3 && lines <= 6 && width > 25 && tiling.across.pitch > 60;
  }
  if (lines < 2) {
    return !tiling.shares_lines && tiling.cells.size() >= 12 && between_rows > 1.8 * median_of(heights) &&
           tiling.down.pitch > (tiling.cells.size() > 150 ? 9.5 : 12);
  }
  // A table's first row is its heading.
  const bool has_heading = *std::max_element(line_counts.begin(), line_counts.begin() + 2) < 2;
  return !has_heading && between_rows > 1.3 * median_of(line_gaps) + 0.5 && between_rows > 0.9 * wide_gap &&
         (!tiling.shares_lines || (tiling.down.pitch > 15 && width > 15));
}

}  // namespace

std::optional<double> similarity_as_labels(const Tiling& tiling) {
  const auto count = std::ssize(tiling.cells);
  if (count < 2) return std::nullopt;
  const std::vector<double> each = cell_likenesses(tiling);
  int coded = 0;
  int unlike_without_code = 0;
  for (int index = 0; index < count; ++index) {
    const bool has_code = count_where(tiling.cells[index].components, &Component::is_code) > 0;
    coded += has_code ? 1 : 0;
    // A code may have gone unrecognised, but then its ink is still there.
    unlike_without_code += !has_code && (count < 4 || each[index] < 0.8) ? 1 : 0;
  }
  if (coded > count / 20 && (coded <= count / 2 || unlike_without_code > count / 20)) return std::nullopt;
  const double similarity = std::accumulate(each.begin(), each.end(), 0.0) / static_cast<double>(count);
  const bool are_labels = coded > count / 20         ? are_coded_labels(tiling, similarity)
                          : are_framed_alike(tiling) ? similarity > (count == 2 ? 0.6 : 0.4)
                                                     : similarity > 0.6 && are_text_labels(tiling);
  return are_labels ? std::optional(similarity) : std::nullopt;
}

}  // namespace brlabel
