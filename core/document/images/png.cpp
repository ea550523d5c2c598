#include <png.h>

#include <cstring>

#include "core/base/module.hpp"
#include "core/document/images/image.hpp"

namespace brlabel {
namespace {

// libpng leaves by longjmp, which must not pass destructors; so all state lives here, outside the frame it
// leaves.
class PngReader {
 public:
  explicit PngReader(ByteView file)
      : rest_(file),
        png_(png_create_read_struct(PNG_LIBPNG_VER_STRING, this, on_error,
                                    [](png_structp, png_const_charp) {})),
        info_(png_create_info_struct(png_)) {}
  PngReader(const PngReader&) = delete;
  ~PngReader() { png_destroy_read_struct(&png_, &info_, nullptr); }

  Image read(Colours colours) {
    if (info_ == nullptr) throw std::bad_alloc();
    if (setjmp(png_jmpbuf(png_)) != 0) refuse_damaged_image(fault_);
    png_set_read_fn(png_, this, on_read);
    png_set_user_limits(png_, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
    png_read_info(png_, info_);
    check_image_size(png_get_image_width(png_, info_), png_get_image_height(png_, info_));
    image_.tones = Tones::for_colour(static_cast<int>(png_get_image_width(png_, info_)),
                                     static_cast<int>(png_get_image_height(png_, info_)), colours);
    read_resolution();
    read_pixels();
    png_read_end(png_, info_);
    png_uint_32 exif_size = 0;
    png_bytep exif = nullptr;
    if (png_get_eXIf_1(png_, info_, &exif_size, &exif) != 0) apply_exif(image_, {exif, exif_size});
    return image_;
  }

 private:
  static void on_error(png_structp png, png_const_charp message) {
    static_cast<PngReader*>(png_get_error_ptr(png))->fault_ = message;
    png_longjmp(png, 1);
  }

  static void on_read(png_structp png, png_bytep buffer, std::size_t size) {
    ByteView& rest = static_cast<PngReader*>(png_get_io_ptr(png))->rest_;
    if (rest.size() < size) png_error(png, "it is cut short");
    std::memcpy(buffer, rest.data(), size);
    rest = rest.subspan(size);
  }

  void read_resolution() {
    png_uint_32 across = 0;
    png_uint_32 down = 0;
    int unit = PNG_RESOLUTION_UNKNOWN;
    png_get_pHYs(png_, info_, &across, &down, &unit);
    image_.resolution =
        stated_resolution(across, down, unit == PNG_RESOLUTION_METER ? mm_per_inch / 1000 : 0);
  }

  void read_pixels() {
    png_color_16 white{0, 255, 255, 255, 255};
    png_set_expand(png_);
    png_set_scale_16(png_);
    png_set_gray_to_rgb(png_);
    png_set_background(png_, &white, PNG_BACKGROUND_GAMMA_SCREEN, 0, 1.0);
    const int passes = png_set_interlace_handling(png_);
    png_read_update_info(png_, info_);
    const std::size_t row_size = png_get_rowbytes(png_, info_);
    const int height = image_.tones.ink.height();
    // Only an interlaced image needs all its rows at once.
    rows_.resize(passes > 1 ? row_size * height : row_size);
    for (int pass = 1; pass <= passes; ++pass) {
      for (int y = 0; y < height; ++y) {
        std::uint8_t* row = &rows_[passes > 1 ? row_size * y : 0];
        png_read_row(png_, row, nullptr);
        if (pass == passes) image_.tones.set_row(y, row);
      }
    }
  }

  ByteView rest_;
  std::string fault_;
  png_structp png_;
  png_infop info_;
  Bytes rows_;
  Image image_;
};

Image read_png(ByteView file, Colours colours) { return PngReader(file).read(colours); }

}  // namespace

BRLABEL_MODULE(png, ReadImage, read_png);

}  // namespace brlabel
