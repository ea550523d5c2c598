#include "cli/terminal_picture.hpp"

#include <array>
#include <utility>
#include "core/base/geometry.hpp"
#include "core/base/unicode.hpp"

namespace brlabel::cli {
namespace {

// A braille character has two points by four, which are about square on a screen.
constexpr int points_across = 2;
constexpr int points_down = 4;
constexpr std::array<std::array<char32_t, points_across>, points_down> point_bits{
    {{0x01, 0x08}, {0x02, 0x10}, {0x04, 0x20}, {0x40, 0x80}}};
constexpr char32_t blank_character = 0x2800;
constexpr Millimetres finest_point{0.3};
constexpr Millimetres widest_turned{39};
// Of a point's dots; under a half, so that thin strokes show.
constexpr double least_cover = 0.35;

constexpr const char* black_on_white = "\x1B[38;5;16;48;5;231m";
constexpr const char* red_on_white = "\x1B[38;5;160;48;5;231m";
constexpr const char* plain_style = "\x1B[0m";

bool is_covered(const Bitmap& dots, const Area& area) {
  const Rect part = Rect::nearest_to(area.within({0, 0, 1.0 * dots.width(), 1.0 * dots.height()}));
  int inked = 0;
  for (Dots y = part.top; y < part.top + part.height; ++y) {
    for (Dots x = part.left; x < part.left + part.width; ++x) inked += dots.get(x, y) ? 1 : 0;
  }
  return inked > least_cover * area.width * area.height;
}

}  // namespace

std::string terminal_picture(const Label& label, Dots feed, int columns) {
  const Medium& medium = label.medium;
  const Size paper{medium.width.exact_dots(medium.dpi), label.cut_length(feed).exact_dots(medium.dpi)};
  const bool is_long = medium.width < widest_turned && paper.height > 1.5 * paper.width;
  const Turn turn = medium.text_along_tape || is_long ? Turn::quarter : Turn::none;
  const Size shown = paper.turned(turn);
  const double point = std::max(finest_point.exact_dots(medium.dpi), shown.width / (columns * points_across));
  const auto points_in = [&](const Bitmap& dots, int column, int row) {
    char32_t bits = 0;
    for (int y = 0; y < points_down; ++y) {
      for (int x = 0; x < points_across; ++x) {
        const Area on_paper =
            Area{(column * points_across + x) * point, (row * points_down + y) * point, point, point}
                .turned(turn, shown)
                .scaled(1, label.line_factor());
        const Area on_dots = on_paper.moved((dots.width() - paper.width) / 2,
                                            (dots.height() - paper.height * label.line_factor()) / 2);
        if (is_covered(dots, on_dots)) bits |= point_bits.at(y).at(x);
      }
    }
    return bits;
  };
  std::string picture;
  for (int row = 0; row < std::max(nearest(shown.height / point / points_down), 1); ++row) {
    const char* style = nullptr;
    for (int column = 0; column < nearest(shown.width / point / points_across); ++column) {
      const char32_t black = points_in(label.black, column, row);
      const char32_t red = points_in(label.red, column, row);
      const char* const wanted = black == 0 && red != 0 ? red_on_white : black_on_white;
      if (std::exchange(style, wanted) != wanted) picture += style;
      picture += to_utf8(blank_character | black | red);
    }
    picture.append(plain_style).append("\n");
  }
  return picture;
}

}  // namespace brlabel::cli
