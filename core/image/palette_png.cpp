#include "core/image/palette_png.hpp"

#include <zlib.h>

#include <new>

#include "core/base/units.hpp"

namespace brlabel {
namespace {

void append_big_endian(Bytes& out, std::int64_t value) {
  append(out, {byte_of(value, 3), byte_of(value, 2), byte_of(value, 1), byte_of(value, 0)});
}

void append_chunk(Bytes& png, std::string_view type, ByteView data) {
  append_big_endian(png, static_cast<std::int64_t>(data.size()));
  const std::size_t start = png.size();
  append(png, bytes_of(type));
  append(png, data);
  append_big_endian(png, static_cast<std::int64_t>(crc32_z(0, &png[start], png.size() - start)));
}

}  // namespace

Bytes palette_png(int width, int height, int dpi, ByteView rows, ByteView palette) {
  Bytes png{0x89, 'P', 'N', 'G', '\r', '\n', 0x1A, '\n'};
  Bytes header;
  append_big_endian(header, width);
  append_big_endian(header, height);
  append(header, {8, 3, 0, 0, 0});
  append_chunk(png, "IHDR", header);
  append_chunk(png, "PLTE", palette);
  Bytes resolution;
  for (int axis = 0; axis < 2; ++axis) append_big_endian(resolution, (1000_mm).dots(dpi));
  resolution.push_back(1);
  append_chunk(png, "pHYs", resolution);
  uLongf size = compressBound(rows.size());
  Bytes packed(size);
  if (compress2(packed.data(), &size, rows.data(), rows.size(), 3) != Z_OK) throw std::bad_alloc();
  append_chunk(png, "IDAT", ByteView(packed).first(size));
  append_chunk(png, "IEND", {});
  return png;
}

}  // namespace brlabel
