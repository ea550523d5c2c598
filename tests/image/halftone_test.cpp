#include "core/image/halftone.hpp"

#include <random>

#include "core/image/tones.hpp"
#include "tests/support/test.hpp"

namespace brlabel::test {

static GreyImage painted(int width, int height, const std::function<int(int x, int y)>& tone) {
  GreyImage image(width, height);
  for (int y = 0; y < height; ++y) {
    for (int x = 0; x < width; ++x) image.row(y)[x] = byte_of(tone(x, y));
  }
  return image;
}

static double coverage(const Bitmap& dots, const Rect& window) {
  Bitmap part(window.width, window.height);
  part.draw(dots, -window.left, -window.top);
  return static_cast<double>(part.count_ink()) / (window.width * window.height);
}

TEST(the_vector_threshold_equals_the_plain_one_at_every_width) {
  std::mt19937 random(3);
  for (int width = 1; width < 200; ++width) {
    const GreyImage image = painted(width, 3, [&](int, int) { return static_cast<int>(random() % 256); });
    Bitmap plain(width, 3);
    for (int dot = 0; dot < 3 * width; ++dot) {
      if (image.row(dot / width)[dot % width] < 128) plain.set(dot % width, dot / width);
    }
    EXPECT(threshold_halftone(image) == plain);
  }
}

TEST(pure_black_and_white_pass_every_halftone_unchanged) {
  std::mt19937 random(4);
  const GreyImage image = painted(150, 60, [&](int, int) { return random() % 2 == 0 ? 0 : 255; });
  EXPECT(ordered_halftone(image) == threshold_halftone(image));
  EXPECT(automatic_halftone(image) == threshold_halftone(image));
}

TEST(flat_tones_are_dithered_to_their_value) {
  for (int tone = 0; tone <= 255; tone += 5) {
    const Context context(tone);
    const GreyImage image = painted(256, 64, [&](int, int) { return tone; });
    const double wanted = 1 - tone / 255.0;
    EXPECT_NEAR(coverage(ordered_halftone(image), {0, 0, 256, 64}), wanted, 0.005);
    const double automatic = coverage(automatic_halftone(image), {0, 0, 256, 64});
    EXPECT_NEAR(automatic, tone <= 56 ? 1 : wanted, tone <= 56 ? 0 : 0.03);
  }
}

TEST(auto_dithers_the_shadows_of_a_coarse_ramp_without_bands) {
  const Bitmap dots = automatic_halftone(painted(400, 256, [](int x, int) { return x / 10 * 2; }));
  for (int step = 24; step < 39; ++step) {
    EXPECT_NEAR(coverage(dots, {10 * step, 0, 10, 256}), 1 - 2 * step / 255.0, 0.02);
  }
}

TEST(auto_keeps_soft_edges_sharp_beside_a_dithered_tone) {
  // Bars with grey edges on the left, a flat tone on the right.
  constexpr std::array bar{255, 255, 170, 0, 0, 90, 255, 100, 0, 200};
  const GreyImage image = painted(300, 50, [&](int x, int) {
    return x < 150 ? bar[x % bar.size()] : x < 170 ? 255 : 160;
  });
  const Bitmap dots = automatic_halftone(image);
  const Bitmap sharp = threshold_halftone(image);
  for (int x = 0; x < 170; ++x) EXPECT_EQ(coverage(dots, {x, 0, 1, 50}), coverage(sharp, {x, 0, 1, 50}));
  EXPECT_NEAR(coverage(dots, {170, 0, 130, 50}), 1 - 160 / 255.0, 0.02);
}

TEST(auto_prints_a_thin_light_grey_line_solid) {
  const Bitmap dots =
      automatic_halftone(painted(100, 30, [](int, int y) { return y == 10 || y == 11 ? 180 : 255; }));
  EXPECT_EQ(coverage(dots, {0, 10, 100, 2}), 1.0);
  EXPECT_EQ(dots.count_ink(), 200);
}

TEST(colours_separate_into_red_and_black) {
  struct Case {
    Bytes rgb;
    int ink;
    int black;
  };
  for (const Case& colour : {Case{{255, 0, 0}, solid_red_tone, 255},
                             {{237, 28, 36}, solid_red_tone, 255},
                             {{255, 128, 128}, 128, 255},
                             {{0, 0, 0}, 0, 0},
                             {{255, 255, 255}, 255, 255},
                             {{90, 90, 90}, 90, 90},
                             {{0, 0, 255}, 29, 29}}) {
    // Long enough for both the vector path and the rest.
    Bytes row;
    for (int x = 0; x < 21; ++x) append(row, colour.rgb);
    Tones tones = Tones::for_colour(21, 1, Colours::black_red);
    tones.set_row(0, row.data());
    for (int x = 0; x < 21; ++x) {
      EXPECT_EQ(tones.ink.row(0)[x], colour.ink);
      EXPECT_EQ(tones.black.row(0)[x], colour.black);
    }
  }
}

TEST(turning_moves_pixels_as_it_moves_areas) {
  const GreyImage image =
      painted(70, 90, [](int x, int y) { return x >= 5 && x < 8 && y >= 20 && y < 30 ? 0 : 255; });
  for (const Turn turn : {Turn::none, Turn::quarter, Turn::half, Turn::three_quarters}) {
    const Area found = image.turned(turn).find_ink()->box;
    const Area wanted = Area{5, 20, 3, 10}.turned(turn, {70, 90});
    EXPECT(found.left == wanted.left && found.top == wanted.top && found.width == wanted.width &&
           found.height == wanted.height);
  }
  EXPECT_EQ(image.turned(Turn::quarter).find_ink()->box.left, 60.0);
}

}  // namespace brlabel::test
