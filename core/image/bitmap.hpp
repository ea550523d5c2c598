#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/base/units.hpp"

namespace brlabel {

// One bit per dot, set for ink. Dot x of a row is bit x % 64 of word x / 64; bits past the width stay clear.
// In this order a row, read as one big-endian number, is the mirrored line that the print head wants.
class Bitmap {
 public:
  using Word = std::uint64_t;
  static constexpr int word_bits = 64;

  Bitmap() = default;
  Bitmap(Dots width, Dots height);

  Dots width() const { return width_; }
  Dots height() const { return height_; }
  int words_per_row() const { return (width_ + word_bits - 1) / word_bits; }

  std::span<Word> row(Dots y) { return {words_.data() + start_of(y), start_of(1)}; }
  std::span<const Word> row(Dots y) const { return {words_.data() + start_of(y), start_of(1)}; }

  bool get(Dots x, Dots y) const { return (row(y)[x / word_bits] >> (x % word_bits) & 1U) != 0; }
  void set(Dots x, Dots y) { row(y)[x / word_bits] |= Word{1} << (x % word_bits); }
  // Whatever lies outside the bitmap is left out.
  void fill(Dots left, Dots top, Dots width, Dots height);
  // Adds the ink of `other` with its corner at (left, top), again leaving out what lies outside.
  void draw(const Bitmap& other, Dots left, Dots top);
  // Removes the ink of `other`, which has the same size.
  void erase(const Bitmap& other);
  // Adds blank rows at the bottom, or drops rows there.
  void set_height(Dots height);
  // For writers of whole words.
  void clear_past_width(Dots y) {
    if (const int used = width_ % word_bits; used != 0) row(y).back() &= (Word{1} << used) - 1;
  }

  Bitmap mirrored() const;
  bool is_blank() const;
  std::int64_t count_ink() const;

  bool operator==(const Bitmap&) const = default;

 private:
  std::size_t start_of(Dots y) const { return static_cast<std::size_t>(y) * words_per_row(); }

  Dots width_ = 0;
  Dots height_ = 0;
  std::vector<Word> words_;
};

// The 64 dots of a row from dot `first` on. Dots outside the row are blank.
inline Bitmap::Word word_from(std::span<const Bitmap::Word> row, Dots first) {
  const auto at = [&](int index) { return static_cast<std::size_t>(index) < row.size() ? row[index] : 0; };
  const int index = first >> 6;
  const int shift = first & 63;
  return shift == 0 ? at(index) : at(index) >> shift | at(index + 1) << (Bitmap::word_bits - shift);
}

}  // namespace brlabel
