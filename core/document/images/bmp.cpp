#include <gdk-pixbuf/gdk-pixbuf.h>

#include <memory>

#include "core/base/error.hpp"
#include "core/base/module.hpp"
#include "core/document/images/bmp_header.hpp"

namespace brlabel {
namespace {

Image read_bmp(ByteView file, Colours colours) {
  const PlainBmp bmp = plain_bmp(file);
  const std::unique_ptr<GdkPixbufLoader, void (*)(gpointer)> loader(
      gdk_pixbuf_loader_new_with_type("bmp", nullptr), g_object_unref);
  if (!loader) throw Error("This system's gdk-pixbuf has no BMP loader; save the image as PNG.");
  GError* error = nullptr;
  const auto write = [&](ByteView part) {
    return gdk_pixbuf_loader_write(loader.get(), part.data(), part.size(), &error) != 0;
  };
  // A write that fails closes the loader.
  const bool done =
      write(bmp.header) && write(bmp.pixels) && gdk_pixbuf_loader_close(loader.get(), &error) != 0;
  const std::string fault = error != nullptr ? error->message : "its pixels are missing";
  g_clear_error(&error);
  GdkPixbuf* pixbuf = gdk_pixbuf_loader_get_pixbuf(loader.get());
  if (!done || pixbuf == nullptr) refuse_damaged_image(fault);

  Image image{Tones::for_colour(gdk_pixbuf_get_width(pixbuf), gdk_pixbuf_get_height(pixbuf), colours),
              bmp.resolution};
  for (int y = 0; y < image.tones.ink.height(); ++y) {
    std::uint8_t* row = gdk_pixbuf_get_pixels(pixbuf) + std::ptrdiff_t{y} * gdk_pixbuf_get_rowstride(pixbuf);
    gdk_pixbuf_get_has_alpha(pixbuf) != 0 ? set_row_on_white(image.tones, y, row)
                                          : image.tones.set_row(y, row);
  }
  return image;
}

}  // namespace

BRLABEL_MODULE(bmp, ReadImage, read_bmp);

}  // namespace brlabel
