#include "core/image/dark_ground.hpp"

#include <array>
#include <span>
#include <utility>

#include "core/base/lanes.hpp"
#include "core/image/blobs.hpp"

namespace brlabel {
namespace {

// Darker flat tones are the noise in a JPEG's black; on lighter ones black shows through the halftone.
constexpr int darkest_ground = 21;
constexpr int lightest_ground = 120;
// What a ground becomes, and what it becomes if white lettering must show on it too.
constexpr int light_ground = 208;
constexpr int middle_ground = 150;
constexpr Millimetres smallest_ground{3};
// Shares of a ground's box.
constexpr double least_flat_share = 0.4;
constexpr double least_lettered_share = 0.002;

// The dark tones that fill stretches of several rows.
std::vector<std::uint8_t> flat_dark_tones(const GreyImage& image) {
  constexpr int row_step = 8;
  constexpr int least_stretches = 6;
  constexpr std::size_t most_tones = 16;
  std::array<int, lightest_ground + 1> stretches{};
  for (int y = 0; y < image.height(); y += row_step) {
    const std::uint8_t* row = image.row(y);
    for (int x = 0; x + lanes::count <= image.width(); x += lanes::count) {
      const std::uint8_t tone = row[x];
      if (tone > 0 && tone <= lightest_ground && lanes::bits(lanes::load(row + x) != tone) == 0) {
        ++stretches[tone];
      }
    }
  }
  std::vector<std::uint8_t> tones;
  for (std::uint8_t tone = solid_red_tone; tone <= lightest_ground; ++tone) {
    const bool may_be_ground = tone == solid_red_tone || tone >= darkest_ground;
    if (may_be_ground && stretches[tone] >= least_stretches) tones.push_back(tone);
  }
  // More are the shadows of a photo.
  return tones.size() > most_tones ? std::vector<std::uint8_t>() : tones;
}

struct LetteredPixels {
  int black = 0;
  int white = 0;
};

// The pixels that have the ground on both sides in their row.
LetteredPixels lettering_in(const GreyImage& box, std::uint8_t ground) {
  LetteredPixels found;
  for (int y = 0; y < box.height(); ++y) {
    LetteredPixels since_ground;
    bool has_begun = false;
    for (const std::uint8_t tone : std::span(box.row(y), box.width())) {
      if (tone != ground) {
        since_ground.black += tone <= ground / 3 ? 1 : 0;
        since_ground.white += tone > light_ground ? 1 : 0;
        continue;
      }
      // Black with paper beside it is an outline, or stands in a hole.
      if (has_begun && since_ground.white == 0) found.black += since_ground.black;
      if (has_begun) found.white += since_ground.white;
      since_ground = {};
      has_begun = true;
    }
  }
  return found;
}

using Curve = std::array<std::uint8_t, 256>;

// Black and paper stay, and soft edges keep their shape.
Curve curve_through(int from, int to) {
  constexpr int paper = GreyImage::paper;
  Curve curve{};
  for (int tone = 0; tone <= paper; ++tone) {
    curve[tone] = static_cast<std::uint8_t>(
        tone <= from ? tone * to / from : to + (tone - from) * (paper - to) / (paper - from));
  }
  return curve;
}

GreyImage own_copy(const GreyImage& image) {
  GreyImage copy(image.width(), image.height());
  for (int y = 0; y < image.height(); ++y) std::copy_n(image.row(y), image.width(), copy.row(y));
  return copy;
}

void apply_curve(const Curve& curve, const GreyImage& from, GreyImage to) {
  for (int y = 0; y < from.height(); ++y) {
    std::transform(from.row(y), from.row(y) + from.width(), to.row(y),
                   [&](std::uint8_t tone) { return curve[tone]; });
  }
}

}  // namespace

bool lighten_dark_grounds(Tones& tones, int dpi) {
  const Tones before = tones;
  // Where red is kept apart, black shows on it as it is.
  const GreyImage& image = before.black.empty() ? before.ink : before.black;
  bool changed = false;
  for (const std::uint8_t ground : flat_dark_tones(image)) {
    for (const auto& [box, dots] : blobs_of(tones_between(image, ground, ground))) {
      const double size = 1.0 * box.width * box.height;
      if (std::min(box.width, box.height) < smallest_ground.dots(dpi) || dots < least_flat_share * size) {
        continue;
      }
      const LetteredPixels lettering = lettering_in(image.cropped(box), ground);
      if (lettering.black < least_lettered_share * size) continue;
      if (!std::exchange(changed, true)) tones = before.changed(own_copy);
      const Curve curve =
          curve_through(ground, lettering.white < least_lettered_share * size ? light_ground : middle_ground);
      apply_curve(curve, image.cropped(box), tones.ink.cropped(box));
      if (!before.black.empty()) apply_curve(curve, image.cropped(box), tones.black.cropped(box));
    }
  }
  return changed;
}

GreyImage on_white_paper(const GreyImage& image, std::uint8_t lightest_ink) {
  GreyImage result(image.width(), image.height());
  apply_curve(curve_through(lightest_ink, GreyImage::paper), image, result);
  return result;
}

GreyImage with_solid_red(const GreyImage& image) {
  GreyImage result(image.width(), image.height());
  for (int y = 0; y < image.height(); ++y) {
    for (int x = 0; x < image.width(); x += lanes::count) {
      const lanes::Vector tones = lanes::load(image.row(y) + x);
      const lanes::Vector solid = tones & reinterpret_cast<lanes::Vector>(tones != solid_red_tone);
      std::memcpy(result.row(y) + x, &solid, sizeof solid);
    }
  }
  return result;
}

}  // namespace brlabel
