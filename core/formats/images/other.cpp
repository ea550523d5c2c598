#include <sys/mman.h>
#include <unistd.h>

#include "core/base/error.hpp"
#include "core/base/file.hpp"
#include "core/base/module.hpp"
#include "core/formats/images/image.hpp"

// Last, because it defines macros called min and max.
#include <cupsfilters/image.h>

namespace brlabel {
namespace {

template <typename Handle>
auto owned(Handle* handle, void (*release)(Handle*)) {
  return std::unique_ptr<Handle, void (*)(Handle*)>(handle, release);
}

// Version 1.x writes debug lines to standard error, which a user of the utility would see.
class QuietStandardError {
 public:
  QuietStandardError() : saved_(dup(STDERR_FILENO)) {
    dup2(open_for_writing("/dev/null").get(), STDERR_FILENO);
  }
  QuietStandardError(const QuietStandardError&) = delete;
  ~QuietStandardError() { dup2(saved_.get(), STDERR_FILENO); }

 private:
  Descriptor saved_;
};

Image read_other_image(ByteView file, bool keep_red) {
  // The library opens files by name only.
  const Descriptor copy(memfd_create("image", MFD_CLOEXEC));
  write_all(copy.get(), file, "a copy of the image");
  const QuietStandardError quiet;
  const std::string path = concat("/proc/self/fd/", copy.get());
  const auto source =
      owned(cupsImageOpen(path.c_str(), CUPS_IMAGE_RGB, CUPS_IMAGE_RGB, 100, 0, nullptr), cupsImageClose);
  if (!source) refuse_damaged_image("its format could not be read");
  check_image_size(cupsImageGetWidth(source.get()), cupsImageGetHeight(source.get()));
  const auto width = static_cast<int>(cupsImageGetWidth(source.get()));
  const auto height = static_cast<int>(cupsImageGetHeight(source.get()));
  // No resolution is taken: the library makes one up for files that state none.
  Image image{Tones::for_colour(width, height, keep_red)};
  Bytes rgb(3 * static_cast<std::size_t>(width));
  for (int y = 0; y < height; ++y) {
    if (cupsImageGetRow(source.get(), 0, y, width, rgb.data()) != 0) refuse_damaged_image("a row is missing");
    image.tones.set_row(y, rgb.data());
  }
  return image;
}

}  // namespace

BRLABEL_MODULE(other, ReadImage, read_other_image);

}  // namespace brlabel
