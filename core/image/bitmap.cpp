#include "core/image/bitmap.hpp"

#include <algorithm>
#include <bit>

#include "core/base/ranges.hpp"

namespace brlabel {

Bitmap::Bitmap(Dots width, Dots height) : width_(width) { set_height(height); }

void Bitmap::set_height(Dots height) {
  height_ = height;
  words_.resize(start_of(height));
}

void Bitmap::fill(Dots left, Dots top, Dots width, Dots height) {
  for (Dots y = std::max(top, 0); y < std::min(top + height, height_); ++y) {
    for (Dots x = std::max(left, 0); x < std::min(left + width, width_); ++x) set(x, y);
  }
}

void Bitmap::draw(const Bitmap& other, Dots left, Dots top) {
  // The usual case: a page that covers the label.
  if (left == 0 && top == 0 && other.width_ == width_ && other.height_ == height_) {
    std::transform(words_.begin(), words_.end(), other.words_.begin(), words_.begin(), std::bit_or<>());
    return;
  }
  for (Dots y = std::max(top, 0); y < std::min(top + other.height_, height_); ++y) {
    const std::span<const Word> source = other.row(y - top);
    Dots first = -left;
    for (Word& word : row(y)) {
      word |= word_from(source, first);
      first += word_bits;
    }
    clear_past_width(y);
  }
}

void Bitmap::erase(const Bitmap& other) {
  for (std::size_t i = 0; i < words_.size(); ++i) words_[i] &= ~other.words_[i];
}

Bitmap Bitmap::mirrored() const {
  Bitmap mirror(width_, height_);
  for (Dots y = 0; y < height_; ++y) {
    for (Dots x = 0; x < width_; ++x) {
      if (get(x, y)) mirror.set(width_ - 1 - x, y);
    }
  }
  return mirror;
}

bool Bitmap::is_blank() const {
  return all_of(words_, [](Word word) { return word == 0; });
}

std::int64_t Bitmap::count_ink() const {
  std::int64_t count = 0;
  for (const Word word : words_) count += std::popcount(word);
  return count;
}

}  // namespace brlabel
