#include <csetjmp>
#include <cstdio>
#include <mutex>

#include "core/base/module.hpp"
#include "core/document/images/image.hpp"

// Last, because it defines macros with common names.
#include <netpbm/pam.h>

namespace brlabel {
namespace {

// libnetpbm leaves by longjmp, which must not pass destructors; so all state lives here, outside the frame it
// leaves.
class PnmReader {
 public:
  explicit PnmReader(ByteView file) : bytes_(file.begin(), file.end()) {
    // The line end completes the last number of a file in ASCII.
    if (bytes_[1] <= '3') bytes_.push_back('\n');
    stream_ = fmemopen(bytes_.data(), bytes_.size(), "rb");
    if (stream_ == nullptr) throw std::bad_alloc();
  }
  PnmReader(const PnmReader&) = delete;
  ~PnmReader() {
    pm_setjmpbuf(nullptr);
    pm_freerow(samples_);
    std::fclose(stream_);
  }

  Image read(Colours colours) {
    pm_setusererrormsgfn([](const char*) {});
    if (setjmp(escape_) != 0) refuse_damaged_image("it is cut short or garbled");
    pm_setjmpbuf(&escape_);
    pnm_readpaminit(stream_, &header_, static_cast<int>(sizeof header_));
    check_image_size(header_.width, header_.height);
    image_.tones = Tones::for_colour(header_.width, header_.height, colours);
    samples_ = pnm_allocpamrow(&header_);
    rgb_.resize(std::size_t{3} * header_.width);
    for (int y = 0; y < header_.height; ++y) {
      pnm_readpamrow(&header_, samples_);
      for (std::size_t at = 0; at < rgb_.size(); ++at) {
        const sample value = samples_[at / 3][header_.depth == 1 ? 0 : at % 3];
        rgb_[at] = static_cast<std::uint8_t>((value * 255 + header_.maxval / 2) / header_.maxval);
      }
      image_.tones.set_row(y, rgb_.data());
    }
    return image_;
  }

 private:
  Bytes bytes_;
  std::FILE* stream_ = nullptr;
  std::jmp_buf escape_{};
  pam header_{};
  ::tuple* samples_ = nullptr;
  Bytes rgb_;
  Image image_;
};

Image read_pnm(ByteView file, Colours colours) {
  // The library has one way out for the whole process.
  static std::mutex mutex;
  const std::lock_guard lock(mutex);
  return PnmReader(file).read(colours);
}

}  // namespace

BRLABEL_MODULE(pnm, ReadImage, read_pnm);

}  // namespace brlabel
