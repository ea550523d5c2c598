#pragma once

#include <memory>
#include <optional>

#include "core/base/geometry.hpp"

namespace brlabel {

// Brightness, from 0 for full ink to 255 for paper. Copies and crops share their pixels.
class GreyImage {
 public:
  static constexpr std::uint8_t paper = 255;
  // This many bytes past the end of any row may be read or, in the last row, written.
  static constexpr std::size_t overrun = 128;

  GreyImage() = default;
  // The rows follow each other without a gap, and their pixels are not yet set.
  GreyImage(int width, int height);
  static GreyImage blank(int width, int height);

  int width() const { return width_; }
  int height() const { return height_; }
  bool empty() const { return width_ == 0 || height_ == 0; }
  std::uint8_t* row(int y) { return first_ + y * stride_; }
  const std::uint8_t* row(int y) const { return first_ + y * stride_; }

  // The window must lie inside the image.
  GreyImage cropped(const Rect& rect) const;
  GreyImage turned(Turn turn) const;
  GreyImage mirrored() const;
  // `window` of a canvas on which the whole image covers `placed`. Each pixel is the average of what it
  // covers, which keeps edges in place and enlarges exactly by whole factors.
  GreyImage resampled(const Area& placed, const Rect& rect) const;

  // In pixels.
  std::optional<Ink> find_ink() const;
  bool has_few_tones() const;

 private:
  std::shared_ptr<void> pixels_;
  std::uint8_t* first_ = nullptr;
  int width_ = 0;
  int height_ = 0;
  std::ptrdiff_t stride_ = 0;
};

}  // namespace brlabel
