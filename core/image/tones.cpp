#include "core/image/tones.hpp"

#include "core/base/bytes.hpp"
#include "core/base/lanes.hpp"

namespace brlabel {
namespace {

struct Separation {
  std::uint8_t ink;
  std::uint8_t black;
};

// Red is what the red channel has over the other two; what is left is printed as grey.
Separation separate(int red, int green, int blue) {
  if (red == green && green == blue) return {byte_of(red), byte_of(red)};
  const int others = std::max(green, blue);
  const int redness = std::max(red - others, 0);
  const int grey = (77 * red + 150 * (green + redness) + 29 * (blue + redness) + 128) >> 8;
  const int ink = std::max(grey - redness, 0);
  // The reds of documents are seldom pure, yet are meant to be solid. So a bright colour with over twice as
  // much red as anything else is drawn toward solid red, by 256ths, and with three times as much is there.
  const int pull =
      red <= 2 * others ? 0 : std::clamp(std::min(768 * (red - 2 * others) / red, 4 * (red - 96)), 0, 256);
  constexpr int plainly_red = 96;
  const int darkest = redness >= plainly_red ? solid_red_tone : 0;
  return {byte_of(std::max(ink - ink * pull / 256, darkest)),
          byte_of(grey + (GreyImage::paper - grey) * pull / 256)};
}

// Whether sixteen pixels are all the same grey, as most of a label is.
template <int bytes_per_pixel>
bool is_one_grey(const std::uint8_t* pixels) {
  lanes::Truth differs{};
  for (int part = 0; part < bytes_per_pixel; ++part) {
    differs |= lanes::load(pixels + part * lanes::count) != pixels[0];
  }
  return lanes::bits(differs) == 0;
}

template <int bytes_per_pixel, typename SeparateAt>
void separate_row(Tones& tones, int y, const std::uint8_t* pixels, const SeparateAt& separate_at) {
  std::uint8_t* const ink_row = tones.ink.row(y);
  // Without a black plane its values go to the ink row, where they are overwritten at once.
  std::uint8_t* const black_row = tones.black.empty() ? ink_row : tones.black.row(y);
  const int width = tones.ink.width();
  for (int x = 0; x < width;) {
    if (width - x >= lanes::count && is_one_grey<bytes_per_pixel>(pixels + bytes_per_pixel * x)) {
      const std::uint8_t grey = pixels[bytes_per_pixel * x];
      std::memset(black_row + x, grey, lanes::count);
      std::memset(ink_row + x, grey, lanes::count);
      x += lanes::count;
      continue;
    }
    for (const int end = std::min(x + lanes::count, width); x < end; ++x) {
      const Separation separation = separate_at(x);
      black_row[x] = separation.black;
      ink_row[x] = separation.ink;
    }
  }
}

}  // namespace

void Tones::set_row(int y, const std::uint8_t* rgb) {
  separate_row<3>(*this, y, rgb,
                  [rgb](int x) { return separate(rgb[3 * x], rgb[3 * x + 1], rgb[3 * x + 2]); });
}

void Tones::set_row(int y, const std::uint32_t* pixels) {
  separate_row<4>(*this, y, reinterpret_cast<const std::uint8_t*>(pixels), [pixels](int x) {
    return separate(byte_of(pixels[x], 2), byte_of(pixels[x], 1), byte_of(pixels[x], 0));
  });
}

}  // namespace brlabel
