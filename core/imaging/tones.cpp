#include "core/imaging/tones.hpp"

#include "core/base/lanes.hpp"

namespace brlabel {
namespace {

struct Separation {
  std::uint8_t ink;
  std::uint8_t black;
};

// Red is what the red channel has over the other two; what is left is printed as grey.
Separation separate(int red, int green, int blue) {
  const int others = std::max(green, blue);
  // The reds of documents are seldom pure, yet are meant to be solid.
  if (red >= 128 && others * 3 <= red) return {0, GreyImage::paper};
  const int redness = std::max(red - others, 0);
  const int grey = (77 * red + 150 * (green + redness) + 29 * (blue + redness) + 128) >> 8;
  return {static_cast<std::uint8_t>(std::max(grey - redness, 0)), static_cast<std::uint8_t>(grey)};
}

// Whether sixteen pixels are all the same grey, as most of a label is.
bool is_one_grey(const std::uint8_t* rgb) {
  const std::uint8_t first = rgb[0];
  return lanes::bits((lanes::load(rgb) != first) | (lanes::load(rgb + 16) != first) |
                     (lanes::load(rgb + 32) != first)) == 0;
}

}  // namespace

void Tones::set_row(int y, const std::uint8_t* rgb) {
  std::uint8_t* const ink_row = ink.row(y);
  // Without a black plane its values go to the ink row, where they are overwritten at once.
  std::uint8_t* const black_row = black.empty() ? ink_row : black.row(y);
  const int width = ink.width();
  for (int x = 0; x < width;) {
    if (width - x >= lanes::count && is_one_grey(rgb + 3 * x)) {
      std::memset(black_row + x, rgb[3 * x], lanes::count);
      std::memset(ink_row + x, rgb[3 * x], lanes::count);
      x += lanes::count;
      continue;
    }
    for (const int end = std::min(x + lanes::count, width); x < end; ++x) {
      const Separation tones = separate(rgb[3 * x], rgb[3 * x + 1], rgb[3 * x + 2]);
      black_row[x] = tones.black;
      ink_row[x] = tones.ink;
    }
  }
}

}  // namespace brlabel
