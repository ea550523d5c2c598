#include <tiffio.h>

#include <mutex>

#include "core/base/error.hpp"
#include "core/base/module.hpp"
#include "core/document/images/image.hpp"
#include "core/document/limits.hpp"

namespace brlabel {
namespace {

// Each directory of the file is a page.
class TiffDocument final : public Document {
 public:
  TiffDocument(Bytes file, ReadContext context) : file_(std::move(file)), context_(std::move(context)) {
    TIFFSetErrorHandler(nullptr);
    TIFFSetWarningHandler(nullptr);
    // "m": through our read function, not a memory map.
    tiff_.reset(TIFFClientOpen(
        "image", "rm", this, on_read, on_read, on_seek, [](thandle_t) { return 0; }, on_size, nullptr,
        nullptr));
    if (!tiff_) refuse_damaged_image("its directory is missing");
    while (TIFFLastDirectory(tiff_.get()) == 0) {
      if (TIFFReadDirectory(tiff_.get()) == 0) refuse_damaged_image("a page is missing");
      if (++page_count_ > most_pages) {
        throw Error("The image has more than ", most_pages, " pages; split it.");
      }
    }
  }

  int page_count() const override { return page_count_; }

  bool is_thread_safe() const override { return true; }

  std::unique_ptr<Page> page(int index) override {
    Image image = read(index);
    return std::make_unique<PixelPage>(std::move(image.tones), image.resolution, context_.print_area.dpi);
  }

  void check_page(int index, const Overrides& overrides) override {
    context_.place(page(index)->shape(), context_.print_area, overrides);
  }

  Image read(int index) {
    const std::lock_guard lock(reading_);
    const PageTimeLimit limit;
    if (TIFFSetDirectory(tiff_.get(), static_cast<tdir_t>(index)) == 0) {
      refuse_damaged_image("a page is missing");
    }
    const auto width = field<std::uint32_t>(TIFFTAG_IMAGEWIDTH);
    const auto height = field<std::uint32_t>(TIFFTAG_IMAGELENGTH);
    check_image_size(width, height);
    // Asked for in the orientation that it is stored in, so that libtiff leaves the rows as they are.
    const auto orientation = field<std::uint16_t>(TIFFTAG_ORIENTATION);
    std::vector<std::uint32_t> pixels(std::size_t{width} * height);
    if (TIFFReadRGBAImageOriented(tiff_.get(), width, height, pixels.data(), orientation, 1) == 0) {
      refuse_damaged_image("its pixels are missing or in an unknown form");
    }
    Image image{Tones::for_colour(static_cast<int>(width), static_cast<int>(height), context_.colours)};
    Bytes rgb(3 * std::size_t{width});
    for (std::size_t y = 0; y < height; ++y) {
      for (std::size_t x = 0; x < width; ++x) {
        // The colours come multiplied by their opacity.
        const std::uint32_t pixel = pixels[y * width + x];
        for (int channel = 0; channel < 3; ++channel) {
          rgb[3 * x + channel] = byte_of(std::min(byte_of(pixel, channel) + 255 - byte_of(pixel, 3), 255));
        }
      }
      image.tones.set_row(static_cast<int>(y), rgb.data());
    }
    const auto unit = field<std::uint16_t>(TIFFTAG_RESOLUTIONUNIT);
    image.resolution = stated_resolution(field<float>(TIFFTAG_XRESOLUTION), field<float>(TIFFTAG_YRESOLUTION),
                                         unit == RESUNIT_CENTIMETER ? mm_per_inch / 10 : 1);
    set_upright(image, orientation);
    return image;
  }

 private:
  static tmsize_t on_read(thandle_t handle, void* buffer, tmsize_t size) {
    auto& document = *static_cast<TiffDocument*>(handle);
    const ByteView rest =
        ByteView(document.file_).subspan(std::min<toff_t>(document.position_, document.file_.size()));
    const std::size_t count = std::min<std::size_t>(size, rest.size());
    std::copy_n(rest.begin(), count, static_cast<std::uint8_t*>(buffer));
    document.position_ += count;
    return static_cast<tmsize_t>(count);
  }

  static toff_t on_seek(thandle_t handle, toff_t offset, int whence) {
    auto& document = *static_cast<TiffDocument*>(handle);
    return document.position_ = offset + (whence == SEEK_SET   ? 0
                                          : whence == SEEK_CUR ? document.position_
                                                               : on_size(handle));
  }

  static toff_t on_size(thandle_t handle) { return static_cast<TiffDocument*>(handle)->file_.size(); }

  template <typename Value>
  Value field(ttag_t tag) const {
    Value value{};
    TIFFGetFieldDefaulted(tiff_.get(), tag, &value);
    return value;
  }

  Bytes file_;
  ReadContext context_;
  std::mutex reading_;
  toff_t position_ = 0;
  int page_count_ = 1;
  std::unique_ptr<TIFF, void (*)(TIFF*)> tiff_{nullptr, TIFFClose};
};

std::unique_ptr<Document> open_tiff(Bytes file, const ReadContext& context) {
  return std::make_unique<TiffDocument>(std::move(file), context);
}

Image read_first_tiff_page(ByteView file, Colours colours) {
  return TiffDocument({file.begin(), file.end()}, {.colours = colours}).read(0);
}

}  // namespace

BRLABEL_MODULE(tiff, TiffReader, open_tiff, read_first_tiff_page);

}  // namespace brlabel
