#include <gif_lib.h>

#include <algorithm>
#include <array>
#include <memory>

#include "core/base/file.hpp"
#include "core/base/module.hpp"
#include "core/document/images/image.hpp"

namespace brlabel {
namespace {

// Record by record, because giflib would otherwise keep every frame of an animation.
class GifReader {
 public:
  explicit GifReader(ByteView file) : read_(reader_of(file)) {
    int error = 0;
    gif_.reset(DGifOpen(&read_, on_read, &error));
    if (!gif_) refuse_damaged_image("it is cut short");
  }
  GifReader(const GifReader&) = delete;

  Image read(Colours colours) {
    if (!find_frame() || DGifGetImageDesc(gif_.get()) == GIF_ERROR) refuse_damaged_image("it has no frame");
    const GifImageDesc& frame = gif_->Image;
    // As in browsers, a frame that overhangs the stated screen enlarges it.
    const int width = std::max(gif_->SWidth, frame.Left + frame.Width);
    const int height = std::max(gif_->SHeight, frame.Top + frame.Height);
    check_image_size(frame.Width, frame.Height);
    check_image_size(width, height);
    const Bytes indices = read_indices();
    const std::array<std::uint32_t, 256> shades = palette();
    Image image{Tones::for_colour(width, height, colours)};
    std::vector<std::uint32_t> row;
    for (int y = 0; y < height; ++y) {
      row.assign(width, white);
      if (y >= frame.Top && y < frame.Top + frame.Height) {
        const auto first = indices.begin() + std::ptrdiff_t{y - frame.Top} * frame.Width;
        std::transform(first, first + frame.Width, row.begin() + frame.Left,
                       [&](std::uint8_t index) { return shades[index]; });
      }
      image.tones.set_row(y, row.data());
    }
    image.is_animated = find_frame();
    return image;
  }

 private:
  static constexpr std::uint32_t white = 0xFFFFFF;

  static int on_read(GifFileType* gif, GifByteType* buffer, int size) {
    return static_cast<int>(
        (*static_cast<ReadBytes*>(gif->UserData))({buffer, static_cast<std::size_t>(size)}));
  }

  // Passes the extensions before the next frame; false if there is none.
  bool find_frame() {
    for (GifRecordType type{}; DGifGetRecordType(gif_.get(), &type) == GIF_OK;) {
      if (type != EXTENSION_RECORD_TYPE) return type == IMAGE_DESC_RECORD_TYPE;
      int code = 0;
      GifByteType* block = nullptr;
      if (DGifGetExtension(gif_.get(), &code, &block) == GIF_ERROR) return false;
      if (code == GRAPHICS_EXT_FUNC_CODE && block != nullptr) {
        DGifExtensionToGCB(block[0], block + 1, &control_);
      }
      while (block != nullptr) {
        if (DGifGetExtensionNext(gif_.get(), &block) == GIF_ERROR) return false;
      }
    }
    return false;
  }

  Bytes read_indices() {
    struct Pass {
      int first;
      int step;
    };
    const GifImageDesc& frame = gif_->Image;
    const std::vector<Pass> passes =
        frame.Interlace ? std::vector<Pass>{{0, 8}, {4, 8}, {2, 4}, {1, 2}} : std::vector<Pass>{Pass{0, 1}};
    Bytes indices(static_cast<std::size_t>(frame.Width) * frame.Height);
    for (const auto [first, step] : passes) {
      for (int y = first; y < frame.Height; y += step) {
        if (DGifGetLine(gif_.get(), &indices[static_cast<std::size_t>(y) * frame.Width], frame.Width) !=
            GIF_OK) {
          refuse_damaged_image("its pixels are cut short or garbled");
        }
      }
    }
    return indices;
  }

  std::array<std::uint32_t, 256> palette() const {
    const ColorMapObject* map = gif_->Image.ColorMap != nullptr ? gif_->Image.ColorMap : gif_->SColorMap;
    if (map == nullptr) refuse_damaged_image("it has no colours");
    std::array<std::uint32_t, 256> colours{};
    for (int index = 0; index < map->ColorCount; ++index) {
      const GifColorType& colour = map->Colors[index];
      colours.at(index) = little_endian(std::array{colour.Blue, colour.Green, colour.Red});
    }
    if (control_.TransparentColor != NO_TRANSPARENT_COLOR) colours.at(control_.TransparentColor) = white;
    return colours;
  }

  ReadBytes read_;
  GraphicsControlBlock control_{.TransparentColor = NO_TRANSPARENT_COLOR};
  std::unique_ptr<GifFileType, void (*)(GifFileType*)> gif_{
      nullptr, [](GifFileType* gif) { DGifCloseFile(gif, nullptr); }};
};

Image read_gif(ByteView file, Colours colours) { return GifReader(file).read(colours); }

}  // namespace

BRLABEL_MODULE(gif, ReadImage, read_gif);

}  // namespace brlabel
