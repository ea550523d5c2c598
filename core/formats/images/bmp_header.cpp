#include "core/formats/images/bmp_header.hpp"

#include <algorithm>
#include <cstdlib>

#include "core/base/error.hpp"

namespace brlabel {
namespace {

enum BmpCompression : std::uint32_t { bmp_plain, bmp_rle8, bmp_rle4, bmp_bit_fields };

// Whether the runs reach their end mark, or the last row.
bool runs_are_whole(ByteView runs, std::uint64_t rows, bool half_bytes) {
  enum Escape : std::uint8_t { end_of_row, end_of_image, move };
  for (std::size_t at = 0; at + 2 <= runs.size(); at += 2) {
    if (runs[at] != 0) continue;
    const std::size_t code = runs[at + 1];
    if (code == end_of_image || (code == end_of_row && --rows == 0)) return true;
    const std::size_t bytes = code == move ? 2 : half_bytes ? (code + 1) / 2 : code;
    at += bytes + bytes % 2;
  }
  return false;
}

}  // namespace

BmpHeader read_bmp_header(ByteView file) {
  constexpr std::size_t file_header = 14;
  if (file.size() < file_header + 12) refuse_damaged_image("it is cut short");
  const std::size_t header_end =
      std::min(file_header + little_endian(file.subspan(file_header, 4)), file.size());
  // OS/2 headers end early, and what they leave out is 0.
  const auto field = [&](std::size_t at, std::size_t size) {
    return at + size > header_end ? 0 : static_cast<std::int32_t>(little_endian(file.subspan(at, size)));
  };
  const bool is_oldest = header_end == file_header + 12;
  const std::uint64_t width = static_cast<std::uint32_t>(field(18, is_oldest ? 2 : 4));
  const std::int64_t stated_height = is_oldest ? field(20, 2) : field(22, 4);
  const std::uint64_t height = std::abs(stated_height);
  const std::uint64_t bits = field(is_oldest ? 24 : 28, 2);
  const std::uint32_t compression = field(30, 4);
  check_image_size(width, height);
  if (compression > bmp_bit_fields) throw Error("This kind of BMP is not supported; save it as PNG.");

  const ByteView pixels =
      file.subspan(std::min<std::size_t>(little_endian(file.subspan(10, 4)), file.size()));
  const std::uint64_t size = (width * bits + 31) / 32 * 4 * height;
  const bool has_runs = compression == bmp_rle8 || compression == bmp_rle4;
  if (has_runs ? !runs_are_whole(pixels, height, compression == bmp_rle4) : pixels.size() < size) {
    refuse_damaged_image("it is cut short");
  }
  BmpHeader header{.resolution = stated_resolution(field(38, 4), field(42, 4), mm_per_inch / 1000),
                   .top_down = stated_height < 0};
  for (std::size_t at = 3; bits == 32 && compression == bmp_plain && at < size; at += 4) {
    if (pixels[at] == 0) continue;
    header.rows_with_opacity = pixels.first(static_cast<std::size_t>(size));
    break;
  }
  return header;
}

}  // namespace brlabel
