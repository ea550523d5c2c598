#include "core/formats/images/image.hpp"

#include <array>

#include "core/base/error.hpp"
#include "core/base/module.hpp"
#include "core/formats/limits.hpp"

namespace brlabel {
namespace {

using namespace std::string_view_literals;

// libcupsfilters takes a cut file for a whole one, and fills a cache on disk with an image of any size. So
// the headers of its formats are read here first.
struct Announcement {
  std::uint64_t width = 0;
  std::uint64_t height = 0;
  bool whole = false;
};

std::optional<Announcement> gif_header(ByteView file) {
  if (file.size() < 14 || !(text_of(file).starts_with("GIF87a") || text_of(file).starts_with("GIF89a"))) {
    return std::nullopt;
  }
  return Announcement{little_endian(file.subspan(6, 2)), little_endian(file.subspan(8, 2)),
                      text_of(file).ends_with("\0;"sv)};
}

std::optional<Announcement> bmp_header(ByteView file) {
  if (file.size() < 54 || !text_of(file).starts_with("BM") || little_endian(file.subspan(14, 4)) > 0xFF) {
    return std::nullopt;
  }
  return Announcement{little_endian(file.subspan(18, 4)), little_endian(file.subspan(22, 4)),
                      little_endian(file.subspan(2, 4)) <= file.size()};
}

// Only the binary kinds, P4 to P6.
std::optional<Announcement> pnm_header(std::string_view file) {
  if (file.size() < 8 || file[0] != 'P' || file[1] < '4' || file[1] > '6') return std::nullopt;
  const bool one_bit = file[1] == '4';
  std::string_view rest = file.substr(2);
  std::vector<std::uint64_t> numbers;
  while (numbers.size() < (one_bit ? 2U : 3U) && !rest.empty()) {
    const std::size_t end = std::min(rest.find_first_of(rest[0] == '#' ? "\n" : " \t\r\n"), rest.size() - 1);
    const std::optional<int> number = parse_integer(rest.substr(0, end));
    if (end > 0 && rest[0] != '#' && number.value_or(-1) < 0) return std::nullopt;
    if (number) numbers.push_back(*number);
    rest.remove_prefix(end + 1);
  }
  if (numbers.size() < (one_bit ? 2U : 3U)) return std::nullopt;
  if (!one_bit && numbers[2] > 0xFF) throw Error("PNM images of 16 bits are not supported; save it as PNG.");
  const std::uint64_t row = one_bit ? (numbers[0] + 7) / 8 : numbers[0] * (file[1] == '6' ? 3 : 1);
  return Announcement{numbers[0], numbers[1], rest.size() >= row * numbers[1]};
}

}  // namespace

std::optional<Image> read_image(ByteView file, bool keep_red) {
  if (text_of(file).starts_with("\x89PNG")) return load_module<ReadImage>("png")(file, keep_red);
  if (text_of(file).starts_with("\xFF\xD8\xFF")) return load_module<ReadImage>("jpeg")(file, keep_red);
  for (const std::optional<Announcement>& header :
       {gif_header(file), bmp_header(file), pnm_header(text_of(file))}) {
    if (!header) continue;
    check_image_size(header->width, header->height);
    if (!header->whole) refuse_damaged_image("it is cut short");
    return load_module<ReadImage>("other")(file, keep_red);
  }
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
  image.tones = image.tones.changed([&](const GreyImage& plane) {
    return (correction.mirror ? plane.mirrored() : plane).turned(correction.turn);
  });
}

}  // namespace brlabel
