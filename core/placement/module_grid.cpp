#include "core/placement/module_grid.hpp"

#include "core/image/blobs.hpp"
#include "core/placement/bar_pattern.hpp"

namespace brlabel {
namespace {

constexpr std::uint8_t lightest_dark = 127;

struct GridAxis {
  Span extent;
  int count = 0;
};

// Along the rows of the image.
std::optional<GridAxis> modules_across(const GreyImage& image) {
  constexpr int sampled_rows = 24;
  constexpr int fewest_modules = 3;
  constexpr double smallest_module = 1.8;
  // In modules; edges that have nothing to do with a grid miss it by 0.25.
  constexpr double mean_misfit = 0.14;
  std::vector<double> edges;
  for (int sample = 0; sample < sampled_rows; ++sample) {
    const std::uint8_t* row = image.row((2 * sample + 1) * image.height() / (2 * sampled_rows));
    const std::vector<double> found = edges_in({row, row + image.width()});
    edges.insert(edges.end(), found.begin(), found.end());
  }
  if (edges.empty()) return std::nullopt;
  const auto [first, last] = std::minmax_element(edges.begin(), edges.end());
  const Span extent{*first, *last};
  std::optional<GridAxis> best;
  double least = mean_misfit * static_cast<double>(edges.size());
  for (int count = fewest_modules; count * smallest_module < extent.length(); ++count) {
    // A grid twice as fine fits too.
    if (best && count > best->count * 3 / 2) break;
    double sum = 0;
    for (auto edge = edges.begin(); edge != edges.end() && sum < least; ++edge) {
      const double at = (*edge - extent.from) * count / extent.length();
      sum += std::abs(at - std::floor(at + 0.5));
    }
    if (sum >= least) continue;
    least = sum;
    best = {extent, count};
  }
  return best;
}

double blank_around(const GreyImage& image, const Rect& box, int reach) {
  constexpr int soft_edge = 1;
  const Area all = Rect{0, 0, image.width(), image.height()}.area();
  const Rect near = Rect::nearest_to(grown(box.area(), reach).within(all));
  const Bitmap dark = tones_between(image.cropped(near), 0, lightest_dark);
  const auto dots_within = [&](int distance) {
    return count_dots(
        dark, Rect::nearest_to(grown(box.area(), distance).within(near.area()).moved(-near.left, -near.top)));
  };
  const int own = dots_within(soft_edge);
  int blank = 0;
  while (blank < reach && dots_within(blank + 1) <= own) ++blank;
  return blank;
}

}  // namespace

std::optional<ModuleGrid> measure_modules(const GreyImage& image, const Rect& box) {
  // More than a speck of dust leaves.
  constexpr double most_mixed_share = 0.02;
  const GreyImage code = image.cropped(box);
  const std::optional<GridAxis> across = modules_across(code);
  const std::optional<GridAxis> down = modules_across(code.turned(Turn::three_quarters));
  if (!across || !down) return std::nullopt;
  const Area extent = area_of<Unit::dot>(across->extent, down->extent);
  const Size module{extent.width / across->count, extent.height / down->count};
  const auto is_dark = [&](double column, double row) {
    const int x = std::clamp(static_cast<int>(extent.left + column * module.width), 0, code.width() - 1);
    const int y = std::clamp(static_cast<int>(extent.top + row * module.height), 0, code.height() - 1);
    return code.row(y)[x] <= lightest_dark;
  };
  ModuleGrid grid{Bitmap(across->count, down->count), extent.moved(box.left, box.top)};
  // Off the middle by as much as the soft edges of a module allow.
  const double off = std::clamp(0.5 - 1.2 / std::min(module.width, module.height), 0.0, 0.25);
  int mixed = 0;
  for (int row = 0; row < down->count; ++row) {
    for (int column = 0; column < across->count; ++column) {
      const bool dark = is_dark(column + 0.5, row + 0.5);
      if (dark) grid.modules.set(column, row);
      if (is_dark(column + 0.5 - off, row + 0.5 - off) != dark ||
          is_dark(column + 0.5 + off, row + 0.5 + off) != dark) {
        ++mixed;
      }
    }
  }
  if (mixed > most_mixed_share * across->count * down->count) return std::nullopt;
  constexpr int reach_in_modules = 12;
  grid.blank = blank_around(image, Rect::nearest_to(grid.box),
                            nearest(reach_in_modules * std::min(module.width, module.height)));
  return grid;
}

}  // namespace brlabel
