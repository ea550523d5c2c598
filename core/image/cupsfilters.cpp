#include <unistd.h>

#include <array>

#include "core/base/file.hpp"
#include "core/base/module.hpp"
#include "core/image/halftone.hpp"

// Last, because they define macros called min and max.
#include <cupsfilters/driver.h>
#undef min
#undef max

// Everything taken from libcupsfilters, whose names changed between 1.x and 2.x.
namespace brlabel {
namespace {

#if BRLABEL_CUPSFILTERS == 1
constexpr int full_ink = CUPS_MAX_LUT;
constexpr auto dither_new = cupsDitherNew;
constexpr auto dither_delete = cupsDitherDelete;
constexpr auto dither_line = cupsDitherLine;
constexpr auto lut_delete = cupsLutDelete;
auto* lut_new(int count, const float* levels) { return cupsLutNew(count, levels); }
#else
constexpr int full_ink = CF_MAX_LUT;
constexpr auto dither_new = cfDitherNew;
constexpr auto dither_delete = cfDitherDelete;
constexpr auto dither_line = cfDitherLine;
constexpr auto lut_delete = cfLutDelete;
auto* lut_new(int count, const float* levels) { return cfLutNew(count, levels, nullptr, nullptr); }
#endif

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

Bitmap diffuse(const GreyImage& image) {
  constexpr std::array<float, 2> levels{0, 1};
  const QuietStandardError quiet;
  const auto lut = owned(lut_new(levels.size(), levels.data()), lut_delete);
  const auto state = owned(dither_new(image.width()), dither_delete);
  if (!lut || !state) throw std::bad_alloc();
  // The library adds noise from random(); the same page should always give the same dots.
  srandom(1);
  std::vector<short> ink(image.width());
  Bytes dots(image.width());
  Bitmap bitmap(image.width(), image.height());
  for (int y = 0; y < image.height(); ++y) {
    const std::uint8_t* const row = image.row(y);
    for (int x = 0; x < image.width(); ++x) {
      ink[x] = static_cast<short>((GreyImage::paper - row[x]) * full_ink / GreyImage::paper);
    }
    dither_line(state.get(), lut.get(), ink.data(), 1, dots.data());
    for (int x = 0; x < image.width(); ++x) {
      if (row[x] == 0 || (dots[x] != 0 && row[x] != GreyImage::paper)) bitmap.set(x, y);
    }
  }
  return bitmap;
}

}  // namespace

BRLABEL_MODULE(diffusion, Halftone, diffuse);

}  // namespace brlabel
