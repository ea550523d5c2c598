#include <array>
#include <csetjmp>

#include "core/base/module.hpp"
#include "core/document/images/image.hpp"

// Last, because they need <cstdio> and each other in this order.
#include <jpeglib.h>
// Keeps clang-format from sorting these two.
#include <jerror.h>

namespace brlabel {
namespace {

// libjpeg leaves by longjmp, which must not pass destructors; so all state lives here, outside the frame it
// leaves.
class JpegReader {
 public:
  JpegReader() = default;
  JpegReader(const JpegReader&) = delete;
  ~JpegReader() { jpeg_destroy_decompress(&jpeg_); }

  Image read(ByteView file, Colours colours) {
    jpeg_.err = jpeg_std_error(&errors_);
    errors_.error_exit = on_error;
    errors_.emit_message = on_message;
    jpeg_.client_data = this;
    if (setjmp(escape_) != 0) refuse_damaged_image(fault_.data());
    jpeg_create_decompress(&jpeg_);
    jpeg_mem_src(&jpeg_, file.data(), file.size());
    jpeg_save_markers(&jpeg_, JPEG_APP0 + 1, 0xFFFF);
    jpeg_read_header(&jpeg_, TRUE);
    check_image_size(jpeg_.image_width, jpeg_.image_height);
    read_pixels(colours);
    const double per_inch = jpeg_.density_unit == 1 ? 1 : jpeg_.density_unit == 2 ? mm_per_inch / 10 : 0;
    image_.resolution = stated_resolution(jpeg_.X_density, jpeg_.Y_density, per_inch);
    for (const jpeg_marker_struct* marker = jpeg_.marker_list; marker != nullptr; marker = marker->next) {
      const ByteView data(marker->data, marker->data_length);
      constexpr std::size_t exif_mark_size = 6;
      if (!text_of(data).starts_with("Exif") || data.size() <= exif_mark_size) continue;
      apply_exif(image_, data.subspan(exif_mark_size));
      break;
    }
    return image_;
  }

 private:
  [[noreturn]] static void on_error(j_common_ptr jpeg) {
    auto& reader = *static_cast<JpegReader*>(jpeg->client_data);
    jpeg->err->format_message(jpeg, reader.fault_.data());
    std::longjmp(reader.escape_, 1);
  }

  // Where pixels are missing, libjpeg only warns and fills in grey.
  static void on_message(j_common_ptr jpeg, int level) {
    const int code = jpeg->err->msg_code;
    if (level < 0 && (code == JWRN_JPEG_EOF || code == JWRN_HIT_MARKER || code == JWRN_HUFF_BAD_CODE ||
                      code == JWRN_MUST_RESYNC)) {
      on_error(jpeg);
    }
  }

  void read_pixels(Colours colours) {
    const bool cmyk = jpeg_.jpeg_color_space == JCS_CMYK || jpeg_.jpeg_color_space == JCS_YCCK;
    jpeg_.out_color_space = cmyk ? JCS_CMYK : JCS_RGB;
    jpeg_start_decompress(&jpeg_);
    image_.tones = Tones::for_colour(static_cast<int>(jpeg_.output_width),
                                     static_cast<int>(jpeg_.output_height), colours);
    row_.resize(std::size_t{jpeg_.output_width} * jpeg_.output_components);
    for (int y = 0; y < image_.tones.ink.height(); ++y) {
      JSAMPROW row = row_.data();
      jpeg_read_scanlines(&jpeg_, &row, 1);
      if (cmyk) cmyk_to_rgb();
      image_.tones.set_row(y, row);
    }
  }

  void cmyk_to_rgb() {
    // Adobe's programs store how much light is left, not how much ink there is.
    const unsigned to_light = jpeg_.saw_Adobe_marker != 0 ? 0 : 0xFF;
    for (std::size_t x = 0; x < jpeg_.output_width; ++x) {
      const unsigned light = row_[4 * x + 3] ^ to_light;
      for (std::size_t channel = 0; channel < 3; ++channel) {
        row_[3 * x + channel] = static_cast<std::uint8_t>((row_[4 * x + channel] ^ to_light) * light / 255);
      }
    }
  }

  jpeg_decompress_struct jpeg_{};
  jpeg_error_mgr errors_{};
  std::jmp_buf escape_{};
  std::array<char, JMSG_LENGTH_MAX> fault_{};
  Bytes row_;
  Image image_;
};

Image read_jpeg(ByteView file, Colours colours) { return JpegReader().read(file, colours); }

}  // namespace

BRLABEL_MODULE(jpeg, ReadImage, read_jpeg);

}  // namespace brlabel
