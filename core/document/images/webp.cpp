#include <webp/demux.h>

#include <memory>

#include <utility>

#include "core/base/module.hpp"
#include "core/document/images/image.hpp"

namespace brlabel {
namespace {

void apply_webp_exif(Image& image, const WebPDemuxer* container) {
  WebPChunkIterator chunk{};
  if (WebPDemuxGetChunk(container, "EXIF", 1, &chunk) == 0) return;
  const ByteView exif(chunk.chunk.bytes, chunk.chunk.size);
  // Some programs keep the mark that it has in a JPEG.
  constexpr std::string_view mark("Exif\0\0", 6);
  apply_exif(image, exif.subspan(text_of(exif).starts_with(mark) ? mark.size() : 0));
  WebPDemuxReleaseChunkIterator(&chunk);
}

// The decoder of animations takes a still for an animation of one frame.
Image read_webp(ByteView file, Colours colours) {
  int width = 0;
  int height = 0;
  if (WebPGetInfo(file.data(), file.size(), &width, &height) == 0) {
    refuse_damaged_image("its header is wrong");
  }
  check_image_size(width, height);
  const WebPData data{file.data(), file.size()};
  const std::unique_ptr<WebPAnimDecoder, void (*)(WebPAnimDecoder*)> decoder(
      WebPAnimDecoderNew(&data, nullptr), WebPAnimDecoderDelete);
  WebPAnimInfo info{};
  std::uint8_t* rgba = nullptr;
  int time = 0;
  if (!decoder || WebPAnimDecoderGetInfo(decoder.get(), &info) == 0 ||
      std::cmp_not_equal(info.canvas_width, width) || std::cmp_not_equal(info.canvas_height, height) ||
      WebPAnimDecoderGetNext(decoder.get(), &rgba, &time) == 0) {
    refuse_damaged_image("its pixels are cut short or garbled");
  }
  Image image{.tones = Tones::for_colour(width, height, colours), .is_animated = info.frame_count > 1};
  for (int y = 0; y < height; ++y) set_row_on_white(image.tones, y, rgba + std::ptrdiff_t{4} * width * y);
  apply_webp_exif(image, WebPAnimDecoderGetDemuxer(decoder.get()));
  return image;
}

}  // namespace

BRLABEL_MODULE(webp, ReadImage, read_webp);

}  // namespace brlabel
