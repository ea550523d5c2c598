#include "core/document/images/bmp_header.hpp"

#include <algorithm>
#include <array>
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

// Macs put the opacity there, without saying so.
bool uses_spare_byte(ByteView pixels) {
  for (std::size_t at = 3; at < pixels.size(); at += 4) {
    if (pixels[at] != 0) return true;
  }
  return false;
}

// What the many versions of the header have in common.
struct BmpFacts {
  std::uint32_t width = 0;
  std::int32_t height = 0;  // negative when the top row comes first
  std::uint32_t bits = 0;
  std::uint32_t compression = bmp_plain;
  std::array<std::uint32_t, 4> masks{};  // red, green, blue and opacity
  Bytes palette;                         // four bytes a colour
  ByteView pixels;
  Resolution resolution;
};

constexpr std::size_t bmp_file_header = 14;
constexpr std::size_t bmp_masks_start = 54;

BmpFacts facts_of_bmp(ByteView file) {
  const auto number = [&](std::size_t at, std::size_t size) {
    if (at > file.size() || size > file.size() - at) refuse_damaged_image("it is cut short");
    return little_endian(file.subspan(at, size));
  };
  const std::size_t version = number(bmp_file_header, 4);
  const bool is_oldest = version == 12;
  // OS/2 headers end early, and what they leave out is 0.
  const auto field = [&](std::size_t at) { return at - bmp_file_header < version ? number(at, 4) : 0; };
  BmpFacts facts{.width = number(18, is_oldest ? 2 : 4),
                 .height = static_cast<std::int32_t>(is_oldest ? number(20, 2) : number(22, 4)),
                 .bits = number(is_oldest ? 24 : 28, 2),
                 .compression = field(30),
                 .pixels = file.subspan(std::min<std::size_t>(number(10, 4), file.size())),
                 .resolution = stated_resolution(field(38), field(42), mm_per_inch / 1000)};
  if (facts.compression == bmp_bit_fields) {
    facts.masks = {number(bmp_masks_start, 4), number(bmp_masks_start + 4, 4), number(bmp_masks_start + 8, 4),
                   field(bmp_masks_start + 12)};
  }
  // A palette may stop short of the colours that the bits could tell apart.
  const std::size_t entry = is_oldest ? 3 : 4;
  const std::size_t palette_end = file.size() - facts.pixels.size();
  for (std::size_t index = 0; facts.bits <= 8 && index < 1U << facts.bits; ++index) {
    const std::size_t at = bmp_file_header + version + index * entry;
    const std::uint32_t colour = at + entry <= palette_end ? number(at, 3) : 0;
    append(facts.palette, {byte_of(colour, 0), byte_of(colour, 1), byte_of(colour, 2), 0});
  }
  return facts;
}

Bytes version_4_header(const BmpFacts& facts) {
  constexpr std::int64_t version = 108;
  const std::int64_t size = std::int64_t{bmp_file_header} + version + std::ssize(facts.palette);
  const std::int64_t planes_and_bits = 1 + (std::int64_t{facts.bits} << 16U);
  Bytes header{'B', 'M'};
  for (const std::int64_t field : std::initializer_list<std::int64_t>{
           size + std::ssize(facts.pixels), 0, size, version, facts.width, facts.height, planes_and_bits,
           facts.compression, std::ssize(facts.pixels), 0, 0, 0, 0, facts.masks[0], facts.masks[1],
           facts.masks[2], facts.masks[3]}) {
    append(header, {byte_of(field, 0), byte_of(field, 1), byte_of(field, 2), byte_of(field, 3)});
  }
  header.resize(bmp_file_header + version);
  append(header, facts.palette);
  return header;
}

}  // namespace

PlainBmp plain_bmp(ByteView file) {
  BmpFacts facts = facts_of_bmp(file);
  const std::uint64_t height = std::abs(std::int64_t{facts.height});
  check_image_size(facts.width, height);
  const std::uint32_t bits = facts.bits;
  const bool is_known =
      facts.compression == bmp_plain  ? bits == 1 || bits == 4 || (bits % 8 == 0 && bits > 0 && bits <= 32)
      : facts.compression == bmp_rle8 ? bits == 8
      : facts.compression == bmp_rle4 ? bits == 4
                                      : facts.compression == bmp_bit_fields && (bits == 16 || bits == 32);
  if (!is_known) throw Error("This kind of BMP is not supported; save it as PNG.");
  if (facts.compression == bmp_rle8 || facts.compression == bmp_rle4) {
    if (!runs_are_whole(facts.pixels, height, bits == 4)) refuse_damaged_image("it is cut short");
  } else {
    const std::uint64_t size = (std::uint64_t{facts.width} * bits + 31) / 32 * 4 * height;
    if (facts.pixels.size() < size) refuse_damaged_image("it is cut short");
    facts.pixels = facts.pixels.first(static_cast<std::size_t>(size));
  }
  if (bits == 32 && facts.compression == bmp_plain && uses_spare_byte(facts.pixels)) {
    facts.compression = bmp_bit_fields;
    facts.masks = {0xFF0000, 0xFF00, 0xFF, 0xFF000000};
  }
  return {version_4_header(facts), facts.pixels, facts.resolution};
}

}  // namespace brlabel
