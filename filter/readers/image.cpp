#include "filter/readers/image.hpp"

#include <libexif/exif-data.h>

#include <array>

#include "core/base/error.hpp"
#include "filter/cupsfilters.hpp"
#include "filter/readers/limits.hpp"

namespace brlabel {
namespace {

using namespace std::string_view_literals;

bool is_other_image(std::string_view file) {
  if (file.starts_with("II*\0"sv) || file.starts_with("MM\0*"sv)) return true;
  if (BRLABEL_CUPSFILTERS != 1) return false;
  const bool bmp = file.starts_with("BM") && file.substr(0, 18).find('\0') != std::string_view::npos;
  // "P1" alone could start a text; a PNM goes on with white space and then a comment or its width.
  const std::size_t width_at = file.size() > 8 ? file.find_first_not_of(" \t\r\n", 2) : 2;
  const bool pnm = file.size() > 8 && file[0] == 'P' && file[1] >= '1' && file[1] <= '6' && file[2] == '\n' &&
                   width_at < file.size() && "#0123456789"sv.find(file[width_at]) != std::string_view::npos;
  return bmp || pnm || file.starts_with("GIF87a") || file.starts_with("GIF89a");
}

}  // namespace

std::optional<Image> read_image(ByteView file, bool keep_red) {
  if (text_of(file).starts_with("\x89PNG")) return read_png(file, keep_red);
  if (text_of(file).starts_with("\xFF\xD8\xFF")) return read_jpeg(file, keep_red);
  if (is_other_image(text_of(file))) return read_other_image(file, keep_red);
  return std::nullopt;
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

void apply_exif(Image& image, ByteView exif) {
  const std::string marked = concat("Exif\0\0"sv, text_of(exif));
  const std::unique_ptr<ExifData, void (*)(ExifData*)> data(
      exif_data_new_from_data(bytes_of(marked).data(), static_cast<unsigned>(marked.size())),
      exif_data_unref);
  const ExifEntry* entry =
      data ? exif_content_get_entry(data->ifd[EXIF_IFD_0], EXIF_TAG_ORIENTATION) : nullptr;
  if (entry == nullptr || entry->size < 2) return;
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
  const std::size_t index = exif_get_short(entry->data, exif_data_get_byte_order(data.get())) - 1U;
  if (index >= corrections.size()) return;
  const Correction correction = corrections[index];
  image.tones = image.tones.changed([&](const GreyImage& plane) {
    return (correction.mirror ? plane.mirrored() : plane).turned(correction.turn);
  });
}

}  // namespace brlabel
