#include "core/image/self_test.hpp"

#include <algorithm>
#include <array>

namespace brlabel {
namespace {

constexpr Millimetres test_tape_length{40};
constexpr Dots stroke = 2;
constexpr int glyph_columns = 3;
constexpr int glyph_rows = 5;

// Three dots by five, one octal digit a row. A font library would be missing on macOS.
std::uint16_t glyph_of(char letter) {
  constexpr std::array<std::uint16_t, 10> digits{075557, 026227, 071747, 071717, 055711,
                                                 074717, 074757, 071222, 075757, 075717};
  if (letter >= '0' && letter <= '9') return digits[letter - '0'];
  if (letter == 'x') return 000525;
  return letter == '.' ? 000002 : 0;
}

Dots text_width(std::string_view text, Dots dot) {
  return (static_cast<Dots>(text.size()) * (glyph_columns + 1) - 1) * dot;
}

void draw_text(Bitmap& bitmap, std::string_view text, Dots middle_x, Dots middle_y, Dots dot) {
  Dots left = middle_x - text_width(text, dot) / 2;
  const Dots top = middle_y - glyph_rows * dot / 2;
  for (const char letter : text) {
    for (int bit = 0; bit < glyph_columns * glyph_rows; ++bit) {
      if ((glyph_of(letter) >> (glyph_columns * glyph_rows - 1 - bit) & 1) == 0) continue;
      bitmap.fill(left + bit % glyph_columns * dot, top + bit / glyph_columns * dot, dot, dot);
    }
    left += (glyph_columns + 1) * dot;
  }
}

Bitmap frame_of(Dots width, Dots height) {
  Bitmap frame(width, height);
  frame.fill(0, 0, width, stroke);
  frame.fill(0, height - stroke, width, stroke);
  frame.fill(0, 0, stroke, height);
  frame.fill(width - stroke, 0, stroke, height);
  return frame;
}

Bitmap rulers_of(Dots width, Dots height, int dpi) {
  Bitmap rulers(width, height);
  const Dots digit_dot = (0.34_mm).dots(dpi);
  for (int mm = 1; Millimetres{1.0 * mm}.dots(dpi) < std::max(width, height); ++mm) {
    const Dots at = Millimetres{1.0 * mm}.dots(dpi);
    const Dots tick = std::min((2_mm).dots(dpi), height / 3) / (mm % 5 == 0 ? 1 : 2);
    rulers.fill(at, 0, stroke, tick);
    rulers.fill(0, at, tick, stroke);
    if (mm % 10 != 0) continue;
    const Dots room = (3_mm).dots(dpi);
    if (at + room < width && height > (4.5_mm).dots(dpi)) {
      draw_text(rulers, std::to_string(mm), at, (3.5_mm).dots(dpi), digit_dot);
    }
    if (at + room < height) draw_text(rulers, std::to_string(mm), (4.2_mm).dots(dpi), at, digit_dot);
  }
  return rulers;
}

Bitmap turned_clockwise(const Bitmap& upright) {
  Bitmap turned(upright.height(), upright.width());
  for (Dots y = 0; y < upright.height(); ++y) {
    for (Dots x = 0; x < upright.width(); ++x) {
      if (upright.get(x, y)) turned.set(upright.height() - 1 - y, x);
    }
  }
  return turned;
}

// The rulers and the roll's name, as they are read.
Bitmap marks_of(const Medium& medium, Dots width, Dots height) {
  Bitmap marks = rulers_of(width, height, medium.dpi);
  std::string name = medium.name;
  std::erase_if(name, [](char letter) { return glyph_of(letter) == 0; });
  const Dots clear_of_rulers = (6_mm).dots(medium.dpi);
  const Dots dot =
      std::min((width - clear_of_rulers) * 3 / 4 / text_width(name, 1), (height - clear_of_rulers) / 12);
  if (dot > 1) draw_text(marks, name, (width + clear_of_rulers) / 2, (height + clear_of_rulers) / 2, dot);
  return marks;
}

}  // namespace

Label self_test_label(const Medium& medium) {
  const Dots lines =
      medium.is_tape() ? test_tape_length.dots(medium.dpi) - 2 * medium.feed : medium.print_lines;
  // On a round label the frame is the square inside the circle.
  const Dots inset = medium.kind == MediumKind::round ? nearest(lines * (1 - std::sqrt(0.5)) / 2) : 0;
  const Dots width = medium.print_pins - 2 * inset;
  const Dots height = lines - 2 * inset;
  const Bitmap frame = frame_of(width, height);
  // NOLINTNEXTLINE(readability-suspicious-call-argument): the turn swaps them.
  Bitmap marks = medium.text_along_tape ? turned_clockwise(marks_of(medium, height, width))
                                        : marks_of(medium, width, height);

  Label label{.medium = medium, .black = Bitmap(medium.print_pins, lines)};
  if (medium.two_colour) label.red = label.black;
  marks.erase(frame);
  label.black.draw(marks, inset, inset);
  (medium.two_colour ? label.red : label.black).draw(frame, inset, inset);
  return label;
}

}  // namespace brlabel
