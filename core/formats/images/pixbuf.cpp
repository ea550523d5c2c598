#include <gdk-pixbuf/gdk-pixbuf.h>

#include <algorithm>
#include <memory>

#include "core/base/error.hpp"
#include "core/base/module.hpp"
#include "core/formats/images/bmp_header.hpp"
#include "core/formats/limits.hpp"

// BMP and PNM, through gdk-pixbuf.
namespace brlabel {
namespace {

using Pixbuf = std::unique_ptr<GdkPixbuf, void (*)(gpointer)>;

struct AnnouncedSize {
  int width = 1;
  int height = 1;
};

void on_size(GdkPixbufLoader* loader, int width, int height, gpointer announced) {
  *static_cast<AnnouncedSize*>(announced) = {width, height};
  // A size of nothing makes the loader give up before it takes the memory.
  if (static_cast<std::uint64_t>(width) * height > most_image_pixels)
    gdk_pixbuf_loader_set_size(loader, 0, 0);
}

Pixbuf decode(ByteView file, const char* type) {
  const std::unique_ptr<GdkPixbufLoader, void (*)(gpointer)> loader(
      gdk_pixbuf_loader_new_with_type(type, nullptr), g_object_unref);
  if (!loader) throw Error("This system's gdk-pixbuf has no ", type, " loader; save the image as PNG.");
  AnnouncedSize size;
  g_signal_connect_data(loader.get(), "size-prepared", reinterpret_cast<GCallback>(on_size), &size, nullptr,
                        GConnectFlags{});
  GError* error = nullptr;
  // A write that fails closes the loader. The line end completes the last number of a PNM in ASCII.
  const bool is_ascii = file[0] == 'P' && file[1] <= '3';
  const bool done =
      gdk_pixbuf_loader_write(loader.get(), file.data(), file.size(), &error) != 0 &&
      (!is_ascii || gdk_pixbuf_loader_write(loader.get(), bytes_of("\n").data(), 1, &error) != 0) &&
      gdk_pixbuf_loader_close(loader.get(), &error) != 0;
  const std::string fault = error != nullptr ? error->message : "its pixels are missing";
  g_clear_error(&error);
  check_image_size(size.width, size.height);
  GdkPixbuf* pixbuf = gdk_pixbuf_loader_get_pixbuf(loader.get());
  if (!done || pixbuf == nullptr) refuse_damaged_image(fault);
  return {g_object_ref(pixbuf), g_object_unref};
}

Image read_pixbuf(ByteView file, bool keep_red) {
  const bool is_bmp = text_of(file).starts_with("BM");
  const BmpHeader header = is_bmp ? read_bmp_header(file) : BmpHeader{};
  const Pixbuf pixbuf = decode(file, is_bmp ? "bmp" : "pnm");
  const int width = gdk_pixbuf_get_width(pixbuf.get());
  const int height = gdk_pixbuf_get_height(pixbuf.get());
  Image image{Tones::for_colour(width, height, keep_red), header.resolution};
  for (int y = 0; y < height; ++y) {
    std::uint8_t* row =
        gdk_pixbuf_get_pixels(pixbuf.get()) + std::ptrdiff_t{y} * gdk_pixbuf_get_rowstride(pixbuf.get());
    if (gdk_pixbuf_get_has_alpha(pixbuf.get()) == 0) {
      image.tones.set_row(y, row);
      continue;
    }
    const std::size_t stored = std::size_t{4} * width * (header.top_down ? y : height - 1 - y);
    for (int x = 0; !header.rows_with_opacity.empty() && x < width; ++x) {
      row[4 * x + 3] = header.rows_with_opacity[stored + std::size_t{4} * x + 3];
    }
    set_row_on_white(image.tones, y, row);
  }
  return image;
}

}  // namespace

BRLABEL_MODULE(pixbuf, ReadImage, read_pixbuf);

}  // namespace brlabel
