#include "core/image/halftone.hpp"

#include <array>
#include <bit>
#include <numeric>

#include "core/base/lanes.hpp"
#include "core/base/module.hpp"

namespace brlabel {
namespace {

using Word = Bitmap::Word;

constexpr std::uint8_t half_tone = 128;
// Up to here a tone is the noise in a JPEG's black.
constexpr std::uint8_t lightest_solid = 20;
// Up to here a colour may be meant as black, as #333333 and process black are.
constexpr std::uint8_t lightest_near_black = 56;
constexpr std::uint8_t lightest_stroke = 199;
constexpr std::uint8_t lightest_tone = 247;

inline Word darker_than(const std::uint8_t* pixels, std::uint8_t limit) {
  return lanes::word([&](int at) { return lanes::load(pixels + at) < limit; });
}

// `word_at(pixels, x, y)` gives the 64 dots from (x, y) on.
template <typename WordAt>
Bitmap bitmap_of(const GreyImage& image, const WordAt& word_at) {
  Bitmap bitmap(image.width(), image.height());
  for (int y = 0; y < image.height(); ++y) {
    const std::uint8_t* const pixels = image.row(y);
    int x = 0;
    for (Word& word : bitmap.row(y)) {
      word = word_at(pixels + x, x, y);
      x += Bitmap::word_bits;
    }
    bitmap.clear_past_width(y);
  }
  return bitmap;
}

constexpr auto bayer_limits = [] {
  std::array<std::array<std::uint8_t, lanes::count>, lanes::count> limits{};
  for (unsigned y = 0; y < lanes::count; ++y) {
    for (unsigned x = 0; x < lanes::count; ++x) {
      unsigned rank = 0;
      for (unsigned bit = 0; bit < 4; ++bit) {
        rank = rank << 2U | ((x ^ y) >> bit & 1U) << 1U | (y >> bit & 1U);
      }
      limits[y][x] = static_cast<std::uint8_t>(1 + rank * 255 / 256);
    }
  }
  return limits;
}();

// Steps of 193/256 across and 146/256 down, near the inverse powers of the plastic number, scatter the dots
// of every tone evenly, without Bayer's crosses. Each row is then the first one, shifted.
constexpr unsigned scatter_period = 256;
constexpr unsigned scatter_row_shift = 18;
static_assert(193 * scatter_row_shift % scatter_period == 146);

constexpr auto scatter_limits = [] {
  // Tones darker than the knee are stretched, so that they reach solid black without a step.
  constexpr unsigned knee = 48;
  std::array<std::uint8_t, scatter_period + Bitmap::word_bits> limits{};
  for (unsigned x = 0; x < limits.size(); ++x) {
    const unsigned rank = x * 193 % scatter_period;
    const unsigned limit = rank >= knee ? rank : lightest_solid + rank * (knee - lightest_solid) / knee;
    limits[x] = static_cast<std::uint8_t>(std::min<unsigned>(limit, lightest_tone) + 1);
  }
  return limits;
}();

Word scattered(const std::uint8_t* pixels, int x, int y) {
  const std::uint8_t* limits = &scatter_limits[(x + scatter_row_shift * y) % scatter_period];
  return lanes::word([&](int at) { return lanes::load(pixels + at) < lanes::load(limits + at); });
}

inline Word middle_tones(const std::uint8_t* pixels) {
  constexpr std::uint8_t first = lightest_solid + 1;
  constexpr std::uint8_t count = lightest_tone - lightest_solid;
  return lanes::word([&](int at) { return lanes::load(pixels + at) - first < count; });
}

// Where a pixel differs little from another.
Word alike(const std::uint8_t* pixels, const std::uint8_t* others) {
  constexpr std::uint8_t little = 64;
  return lanes::word([&](int at) {
    const lanes::Vector a = lanes::load(pixels + at);
    const lanes::Vector b = lanes::load(others + at);
    return (a > b ? a - b : b - a) < little;
  });
}

// Sets each dot to `combine` over the dots within `reach` of it, across and down.
template <int reach, typename Combine>
Bitmap spread(const Bitmap& bitmap, const Combine& combine) {
  const int words = bitmap.words_per_row();
  Bitmap result(bitmap.width(), bitmap.height());
  std::vector<Word> column(words + 2);
  for (int y = 0; y < bitmap.height(); ++y) {
    std::array<const Word*, 2 * reach + 1> rows{};
    for (int i = 0; i <= 2 * reach; ++i) {
      rows[i] = bitmap.row(std::clamp(y + i - reach, 0, bitmap.height() - 1)).data();
    }
    Word any = 0;
    for (int i = 0; i < words; ++i) {
      Word word = rows[0][i];
      for (const Word* row : rows) word = combine(word, row[i]);
      any |= column[i + 1] = word;
    }
    for (int i = 1; any != 0 && i <= words; ++i) {
      Word word = column[i];
      for (int step = 1; step <= reach; ++step) {
        word = combine(word, column[i] << step | column[i - 1] >> (Bitmap::word_bits - step));
        word = combine(word, column[i] >> step | column[i + 1] << (Bitmap::word_bits - step));
      }
      result.row(y)[i - 1] = word;
    }
  }
  return result;
}

// The dark tones that stand out alone, as the colour of text or a barcode does and no shadow in a photo.
std::vector<std::uint8_t> near_blacks(const GreyImage& image, const Bitmap& middle) {
  constexpr int reach = 4;
  constexpr int row_step = 4;
  std::array<int, lightest_near_black + reach + 1> counts{};
  for (int y = 0; y < image.height(); y += row_step) {
    const std::uint8_t* pixels = image.row(y);
    for (const Word tones : middle.row(y)) {
      for (Word dark = tones == 0 ? 0 : tones & darker_than(pixels, counts.size()); dark != 0;
           dark &= dark - 1) {
        ++counts[pixels[std::countr_zero(dark)]];
      }
      pixels += Bitmap::word_bits;
    }
  }
  std::vector<std::uint8_t> found;
  for (std::uint8_t tone = lightest_solid + 1; tone <= lightest_near_black; ++tone) {
    const int around = std::accumulate(&counts[tone - reach], &counts[tone + reach] + 1, -counts[tone]);
    if (counts[tone] > 2 * around) found.push_back(tone);
  }
  return found;
}

// Around every smooth patch of middle tones five dots square. The soft edge of a stroke is too thin to hold
// one, and the blur between narrow bars too steep.
Bitmap toned_areas(const GreyImage& image, const Bitmap& middle) {
  const Bitmap smooth = bitmap_of(image, [&](const std::uint8_t* pixels, int x, int y) {
    const Word tones = middle.row(y)[x / Bitmap::word_bits];
    if (tones == 0) return tones;
    const std::uint8_t* below = image.row(std::min(y + 1, image.height() - 1)) + x;
    return tones & alike(pixels, pixels + 1) & alike(pixels, below);
  });
  Bitmap patches = spread<2>(smooth, std::bit_and<>());
  return patches.is_blank() ? patches : spread<4>(patches, std::bit_or<>());
}

}  // namespace

Bitmap threshold_halftone(const GreyImage& image) {
  return bitmap_of(image,
                   [](const std::uint8_t* pixels, int, int) { return darker_than(pixels, half_tone); });
}

Bitmap ordered_halftone(const GreyImage& image) {
  return bitmap_of(image, [](const std::uint8_t* pixels, int, int y) {
    const lanes::Vector limits = lanes::load(bayer_limits[y % lanes::count].data());
    return lanes::word([&](int at) { return lanes::load(pixels + at) < limits; });
  });
}

Bitmap automatic_halftone(const GreyImage& image) {
  Bitmap middle = bitmap_of(image, [](const std::uint8_t* pixels, int, int) { return middle_tones(pixels); });
  if (middle.is_blank()) return threshold_halftone(image);
  for (const std::uint8_t tone : near_blacks(image, middle)) {
    middle.erase(bitmap_of(image, [tone](const std::uint8_t* pixels, int, int) {
      return lanes::word([&](int at) { return lanes::load(pixels + at) == tone; });
    }));
  }
  const Bitmap toned = toned_areas(image, middle);
  const auto black = [&](const std::uint8_t* pixels, int x, int y) {
    return darker_than(pixels, half_tone) & ~middle.row(y)[x / Bitmap::word_bits];
  };
  const Bitmap beside_black = spread<2>(bitmap_of(image, black), std::bit_or<>());
  return bitmap_of(image, [&](const std::uint8_t* pixels, int x, int y) {
    const int index = x / Bitmap::word_bits;
    const Word tones = middle.row(y)[index];
    const Word dithered = tones & toned.row(y)[index];
    // With no black beside it, a thin grey is a stroke of its own and not the edge of one.
    const Word strokes = tones & ~dithered & ~beside_black.row(y)[index];
    Word dots = darker_than(pixels, half_tone) & ~dithered;
    if (dithered != 0) dots |= dithered & scattered(pixels, x, y);
    if (strokes != 0) dots |= strokes & darker_than(pixels, lightest_stroke + 1);
    return dots;
  });
}

Halftone diffusion_halftone() {
  if (!has_module("diffusion")) return nullptr;
  return [](const GreyImage& image) { return load_module<Halftone>("diffusion")(image); };
}

GreyImage brightened(const GreyImage& image, int brightness) {
  const double gamma = std::pow(3, -brightness / 100.0);
  std::array<std::uint8_t, 256> curve{};
  for (int tone = 0; tone < 256; ++tone) {
    curve[tone] = static_cast<std::uint8_t>(nearest(255 * std::pow(tone / 255.0, gamma)));
  }
  GreyImage result(image.width(), image.height());
  for (int y = 0; y < image.height(); ++y) {
    std::transform(image.row(y), image.row(y) + image.width(), result.row(y),
                   [&](std::uint8_t tone) { return curve[tone]; });
  }
  return result;
}

}  // namespace brlabel
