#pragma once

#include "core/base/bytes.hpp"
#include "core/document/document.hpp"

namespace brlabel {

// Upright, and laid on white where it was transparent.
struct Image {
  Tones tones;
  Resolution resolution;
  bool is_animated = false;  // of which this is the first frame
};

// Empty when the file is in no pixel format that we know. Throws Error for a damaged or oversized image.
std::optional<Image> read_image(ByteView file, Colours colours);

// The entry of each decoder's module.
using ReadImage = Image (*)(ByteView file, Colours colours);
struct TiffReader {
  OpenDocument open;
  ReadImage read_first_page;
};

// For the decoders.
void check_image_size(std::uint64_t width, std::uint64_t height);
[[noreturn]] void refuse_damaged_image(std::string_view fault);
// From red, green, blue and opacity bytes, which it overwrites.
void set_row_on_white(Tones& tones, int y, std::uint8_t* rgba);
// `per_inch` converts the two figures; with 0 they give only the shape of a pixel.
Resolution stated_resolution(double across, double down, double per_inch);
// `exif` is a TIFF structure, as the formats embed it.
void apply_exif(Image& image, ByteView exif);
// `orientation` is the TIFF tag's value.
void set_upright(Image& image, unsigned orientation);

}  // namespace brlabel
