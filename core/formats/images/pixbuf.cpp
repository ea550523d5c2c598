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

struct LoadProgress {
  int width = 1;
  int height = 1;
  int rows = 0;
};

void on_size(GdkPixbufLoader* loader, int width, int height, gpointer progress) {
  *static_cast<LoadProgress*>(progress) = {width, height};
  // A size of nothing makes the loader give up before it takes the memory.
  if (static_cast<std::uint64_t>(width) * height > most_image_pixels)
    gdk_pixbuf_loader_set_size(loader, 0, 0);
}

void on_rows(GdkPixbufLoader* /*loader*/, int /*left*/, int top, int /*width*/, int height,
             gpointer progress) {
  int& rows = static_cast<LoadProgress*>(progress)->rows;
  rows = std::max(rows, top + height);
}

Pixbuf decode(const char* type, std::initializer_list<ByteView> parts, LoadProgress& progress) {
  const std::unique_ptr<GdkPixbufLoader, void (*)(gpointer)> loader(
      gdk_pixbuf_loader_new_with_type(type, nullptr), g_object_unref);
  if (!loader) throw Error("This system's gdk-pixbuf has no ", type, " loader; save the image as PNG.");
  const auto connect = [&](const char* signal, auto* handler) {
    g_signal_connect_data(loader.get(), signal, reinterpret_cast<GCallback>(handler), &progress, nullptr,
                          GConnectFlags{});
  };
  connect("size-prepared", on_size);
  connect("area-updated", on_rows);
  GError* error = nullptr;
  const auto write = [&](ByteView part) {
    return part.empty() || gdk_pixbuf_loader_write(loader.get(), part.data(), part.size(), &error) != 0;
  };
  // A write that fails closes the loader.
  const bool done =
      std::all_of(parts.begin(), parts.end(), write) && gdk_pixbuf_loader_close(loader.get(), &error) != 0;
  const std::string fault = error != nullptr ? error->message : "its pixels are missing";
  g_clear_error(&error);
  check_image_size(progress.width, progress.height);
  GdkPixbuf* pixbuf = gdk_pixbuf_loader_get_pixbuf(loader.get());
  if (!done || pixbuf == nullptr) refuse_damaged_image(fault);
  return {g_object_ref(pixbuf), g_object_unref};
}

Tones tones_of(const Pixbuf& pixbuf, bool keep_red) {
  Tones tones =
      Tones::for_colour(gdk_pixbuf_get_width(pixbuf.get()), gdk_pixbuf_get_height(pixbuf.get()), keep_red);
  for (int y = 0; y < tones.ink.height(); ++y) {
    std::uint8_t* row =
        gdk_pixbuf_get_pixels(pixbuf.get()) + std::ptrdiff_t{y} * gdk_pixbuf_get_rowstride(pixbuf.get());
    gdk_pixbuf_get_has_alpha(pixbuf.get()) != 0 ? set_row_on_white(tones, y, row) : tones.set_row(y, row);
  }
  return tones;
}

Image read_pixbuf(ByteView file, bool keep_red) {
  LoadProgress progress;
  if (text_of(file).starts_with("BM")) {
    const PlainBmp bmp = plain_bmp(file);
    return {tones_of(decode("bmp", {bmp.header, bmp.pixels}, progress), keep_red), bmp.resolution};
  }
  // The line end completes the last number of a PNM in ASCII.
  const Pixbuf pixbuf = decode("pnm", {file, bytes_of(file[1] <= '3' ? "\n" : "")}, progress);
  if (progress.rows < progress.height) refuse_damaged_image("it is cut short");
  return {tones_of(pixbuf, keep_red)};
}

}  // namespace

BRLABEL_MODULE(pixbuf, ReadImage, read_pixbuf);

}  // namespace brlabel
