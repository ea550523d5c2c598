#include "core/image/label_png.hpp"

#include <array>

#include <algorithm>
#include <new>

#include "core/image/palette_png.hpp"

namespace brlabel {
namespace {

enum PaletteIndex : std::uint8_t { paper, black_ink, red_ink, ground };

constexpr std::array<std::uint8_t, 12> label_palette{255, 255, 255, 0, 0, 0, 224, 0, 0, 176, 182, 190};

// Whether a pixel lies on a rectangle whose corners are rounded by `radius`.
bool is_on_label(int x, int y, int width, int height, double radius) {
  const double from_core_x = std::max(std::abs(x + 0.5 - width / 2.0) - (width / 2.0 - radius), 0.0);
  const double from_core_y = std::max(std::abs(y + 0.5 - height / 2.0) - (height / 2.0 - radius), 0.0);
  return from_core_x * from_core_x + from_core_y * from_core_y <= radius * radius;
}

PaletteIndex ink_at(const Label& label, Dots x, Dots y) {
  if (label.black.get(x, y)) return black_ink;
  return y < label.red.height() && label.red.get(x, y) ? red_ink : paper;
}

// A quarter turn anticlockwise, of rows that each start with their filter byte.
Bytes turned_to_read(ByteView rows, std::size_t width, std::size_t height) {
  Bytes turned((height + 1) * width);
  for (std::size_t y = 0; y < height; ++y) {
    for (std::size_t x = 0; x < width; ++x) {
      turned[(height + 1) * (width - 1 - x) + 1 + y] = rows[(width + 1) * y + 1 + x];
    }
  }
  return turned;
}

Bytes picture_png(const Label& label, Dots feed, Millimetres surround) {
  const Medium& medium = label.medium;
  const int factor = label.line_factor();
  const int dpi = medium.dpi * factor;
  const int side = medium.side_margin().dots(medium.dpi) * factor;
  const int end = medium.is_tape() ? feed : medium.end_margin().dots(medium.dpi) * factor;
  const int label_width = label.black.width() * factor + 2 * side;
  const int label_height = label.black.height() + 2 * end;
  const int border = surround.dots(dpi);
  const int width = label_width + 2 * border;
  const int height = label_height + 2 * border;
  const Millimetres corner = medium.kind == MediumKind::round ? medium.width * 0.5 : 1.5_mm;
  const double radius = medium.is_tape() ? 0 : corner.exact_dots(dpi);

  Bytes rows(static_cast<std::size_t>(width + 1) * height, paper);
  const auto pixel = [&](int x, int y) -> std::uint8_t& {
    return rows[static_cast<std::size_t>(width + 1) * (y + border) + 1 + x + border];
  };
  for (int y = -border; border > 0 && y < label_height + border; ++y) {
    for (int x = -border; x < label_width + border; ++x) {
      if (!is_on_label(x, y, label_width, label_height, radius)) pixel(x, y) = ground;
    }
  }
  for (Dots y = 0; y < label.black.height(); ++y) {
    for (Dots x = 0; x < label.black.width(); ++x) {
      const PaletteIndex ink = ink_at(label, x, y);
      if (ink != paper) std::fill_n(&pixel(side + x * factor, end + y), factor, ink);
    }
  }
  if (!medium.text_along_tape) return palette_png(width, height, dpi, rows, label_palette);
  // NOLINTNEXTLINE(readability-suspicious-call-argument): the turn swaps them.
  return palette_png(height, width, dpi, turned_to_read(rows, width, height), label_palette);
}

}  // namespace

Bytes label_png(const Label& label, Dots feed) { return picture_png(label, feed, 0_mm); }

Bytes outlined_label_png(const Label& label, Dots feed) { return picture_png(label, feed, 2_mm); }

std::string label_png_path(const std::string& folder, int number) {
  std::string digits = std::to_string(number);
  if (digits.size() < 4) digits.insert(0, 4 - digits.size(), '0');
  return folder + "/label-" + digits + ".png";
}

}  // namespace brlabel
