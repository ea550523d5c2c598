#include "core/document/images/image.hpp"

#include <array>

#include "core/base/error.hpp"
#include "core/base/module.hpp"
#include "core/document/file_kind.hpp"
#include "core/document/limits.hpp"

namespace brlabel {

std::optional<Image> read_image(ByteView file, Colours colours) {
  const FileKind kind = kind_of_file(file);
  switch (kind) {
    case FileKind::tiff: return load_module<TiffReader>(reader_for(kind)).read_first_page(file, colours);
    case FileKind::png:
    case FileKind::jpeg:
    case FileKind::gif:
    case FileKind::bmp:
    case FileKind::pnm:
    case FileKind::webp: return load_module<ReadImage>(reader_for(kind))(file, colours);
    default: return std::nullopt;
  }
}

void check_image_size(std::uint64_t width, std::uint64_t height) {
  if (width == 0 || height == 0) refuse_damaged_image("it has no pixels");
  if (std::max(width, height) <= longest_image_side && width * height <= most_image_pixels) return;
  throw Error("The image has ", width, " x ", height, " pixels; scale it down to ",
              most_image_pixels / 1'000'000, " million, with no side over ", longest_image_side, ".");
}

void refuse_damaged_image(std::string_view fault) {
  throw Error("The image is damaged (", one_line(fault, 200), "); download or export it again.");
}

void set_row_on_white(Tones& tones, int y, std::uint8_t* rgba) {
  for (std::ptrdiff_t x = 0; x < tones.ink.width(); ++x) {
    const int opacity = rgba[4 * x + 3];
    for (int channel = 0; channel < 3; ++channel) {
      rgba[3 * x + channel] = byte_of(255 - ((255 - rgba[4 * x + channel]) * opacity + 127) / 255);
    }
  }
  tones.set_row(y, rgba);
}

Resolution stated_resolution(double across, double down, double per_inch) {
  if (!(across > 0 && down > 0)) return {};
  // Too coarse to be taken for a size, and fine enough to keep the ratio when it is rounded.
  constexpr double shape_only = 96;
  const double factor = per_inch > 0 ? per_inch : shape_only / std::max(across, down);
  return {across * factor, down * factor};
}

void set_upright(Image& image, unsigned orientation) {
  struct Correction {
    bool mirror;
    Turn turn;
  };
  // By orientation, from 1.
  constexpr auto corrections = std::to_array<Correction>({{false, Turn::none},
                                                          {true, Turn::none},
                                                          {false, Turn::half},
                                                          {true, Turn::half},
                                                          {true, Turn::three_quarters},
                                                          {false, Turn::quarter},
                                                          {true, Turn::quarter},
                                                          {false, Turn::three_quarters}});
  if (orientation < 1 || orientation > corrections.size()) return;
  const Correction correction = corrections[orientation - 1];
  if (correction.turn == Turn::quarter || correction.turn == Turn::three_quarters) {
    std::swap(image.resolution.across, image.resolution.down);
  }
  image.tones = image.tones.changed([&](const GreyImage& plane) {
    return (correction.mirror ? plane.mirrored() : plane).turned(correction.turn);
  });
}

}  // namespace brlabel
