#include "core/image/tones.hpp"

#include <array>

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

using Greys = std::array<std::uint8_t, lanes::count>;

// These say whether the next sixteen pixels are grey, as most of a label is, and then give their tones.
bool read_greys(const std::uint8_t* rgb, Greys& greys) {
  lanes::Truth differs{};
  for (int part = 0; part < 3; ++part) differs |= lanes::load(rgb + part * lanes::count) != rgb[0];
  greys.fill(rgb[0]);
  return lanes::bits(differs) == 0;
}

bool read_greys(const std::uint32_t* pixels, Greys& greys) {
  std::uint32_t differs = 0;
  for (int i = 0; i < lanes::count; ++i) {
    differs |= pixels[i] ^ (pixels[i] >> 8U);
    greys[i] = static_cast<std::uint8_t>(pixels[i]);
  }
  return static_cast<std::uint16_t>(differs) == 0;
}

template <int parts_of_pixel, typename Part, typename SeparateAt>
void separate_row(Tones& tones, int y, const Part* pixels, const SeparateAt& separate_at) {
  std::uint8_t* const ink_row = tones.ink.row(y);
  // Without a black plane its values go to the ink row, where they are overwritten at once.
  std::uint8_t* const black_row = tones.black.empty() ? ink_row : tones.black.row(y);
  const int width = tones.ink.width();
  for (int x = 0; x < width;) {
    if (Greys greys{}; width - x >= lanes::count && read_greys(pixels + parts_of_pixel * x, greys)) {
      std::memcpy(black_row + x, greys.data(), greys.size());
      std::memcpy(ink_row + x, greys.data(), greys.size());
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
  separate_row<1>(*this, y, pixels, [pixels](int x) {
    return separate(byte_of(pixels[x], 2), byte_of(pixels[x], 1), byte_of(pixels[x], 0));
  });
}

}  // namespace brlabel
