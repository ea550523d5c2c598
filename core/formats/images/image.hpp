#pragma once

#include "core/base/bytes.hpp"
#include "core/imaging/tones.hpp"

namespace brlabel {

// Upright, and laid on white where it was transparent.
struct Image {
  Tones tones;
  double dpi = 0;  // 0 when the file states none
};

// Empty when the file is in no image format that we know. Throws Error for a damaged or oversized image.
std::optional<Image> read_image(ByteView file, bool keep_red);

// For the readers of each format. libcupsfilters ignores EXIF rotation and takes cut files for whole ones, so
// the common formats go to their own libraries.
using ReadImage = Image (*)(ByteView file, bool keep_red);
void check_image_size(std::uint64_t width, std::uint64_t height);
[[noreturn]] void refuse_damaged_image(std::string_view fault);
// `exif` is a TIFF structure, as both formats embed it.
void apply_exif(Image& image, ByteView exif);
// `orientation` is the TIFF tag's value.
void set_upright(Image& image, unsigned orientation);

}  // namespace brlabel
