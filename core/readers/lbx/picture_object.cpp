#include "core/document/images/image.hpp"
#include "core/image/halftone.hpp"
#include "core/readers/lbx/metafile.hpp"
#include "core/readers/lbx/objects.hpp"

namespace brlabel::lbx {
namespace {

// The part of the image inside the box, with no more pixels than the finest resolution needs.
GreyImage shown_part(const GreyImage& image, const PictureObject& picture, const Area& shown) {
  constexpr double most_pixels_a_side = 8192;
  const double across =
      std::min({image.width() / picture.whole.width, 2.0, most_pixels_a_side / shown.width});
  const double down =
      std::min({image.height() / picture.whole.height, 2.0, most_pixels_a_side / shown.height});
  const Rect window{0, 0, std::max(nearest(shown.width * across), 1),
                    std::max(nearest(shown.height * down), 1)};
  const Area whole = picture.whole.moved(-shown.left, -shown.top)
                         .scaled(window.width / shown.width, window.height / shown.height);
  GreyImage part = image.resampled(whole, window);
  if (picture.brightness != 0) part = brightened(part, picture.brightness);
  for (int y = 0; picture.negative && y < part.height(); ++y) {
    std::transform(part.row(y), part.row(y) + part.width(), part.row(y),
                   [](std::uint8_t tone) { return byte_of(GreyImage::paper - tone); });
  }
  return part;
}

}  // namespace

bool load_picture(Object& object, Archive& archive, Colours colours) {
  const auto& picture = std::get<PictureObject>(object.content);
  const Size size = object.item.box.size().turned(object.item.turn);
  const Area shown = picture.whole.within({0, 0, size.width, size.height});
  if (shown.width < 1 || shown.height < 1) return true;
  if (picture.member.empty()) return false;
  const Bytes file = archive.read(picture.member);
  if (auto shapes = read_metafile(file, picture.whole)) {
    object.item.clips = true;
    std::move(shapes->begin(), shapes->end(), std::back_inserter(object.item.marks));
    return true;
  }
  const std::optional<Image> image = read_image(file, colours);
  if (!image) return false;
  Tones tones =
      image->tones.changed([&](const GreyImage& plane) { return shown_part(plane, picture, shown); });
  if (colours == Colours::black_red && picture.colour == drawing::Colour::red) {
    tones.black = GreyImage::blank(tones.ink.width(), tones.ink.height());
  }
  object.item.marks.emplace_back(
      drawing::PlacedPicture{std::make_shared<drawing::Illustration>(std::move(tones)), shown});
  return true;
}

}  // namespace brlabel::lbx
