#include "core/finder/texture.hpp"

#include <algorithm>

namespace brlabel {

Texture texture_of(const GreyImage& image) {
  constexpr int half = 128;
  constexpr double most_ink_in_light_row = 0.08;
  // The outermost rows may lie beside the thing.
  constexpr int rim = 2;
  Texture texture;
  for (int y = 0; y < image.height(); ++y) {
    const std::uint8_t* row = image.row(y);
    const std::uint8_t* above = image.row(std::max(y - 1, 0));
    int dark = 0;
    int across = 0;
    int down = 0;
    for (int x = 0; x < image.width(); ++x) {
      dark += row[x] < half ? 1 : 0;
      across += (row[x] < half) != (row[std::max(x - 1, 0)] < half) ? 1 : 0;
      down += (row[x] < half) != (above[x] < half) ? 1 : 0;
    }
    const double share = 1.0 * dark / image.width();
    if (y >= rim && y < image.height() - rim && share <= most_ink_in_light_row) {
      texture.light_rows += 1.0 / image.height();
    }
    texture.dark += share / image.height();
    texture.edges_across += 1.0 * across / image.height();
    texture.edges_down += 1.0 * down / image.width();
  }
  return texture;
}

}  // namespace brlabel
