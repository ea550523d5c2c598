#pragma once

#include <vector>

#include "core/image/bitmap.hpp"
#include "core/image/grey_image.hpp"

namespace brlabel {

// Dots that touch each other, at corners too.
struct Blob {
  Rect box;
  int dots = 0;
};

Bitmap tones_between(const GreyImage& image, std::uint8_t darkest, std::uint8_t lightest);
std::vector<Blob> blobs_of(const Bitmap& bitmap);
// In the part of the rectangle that lies on the bitmap.
int count_dots(const Bitmap& bitmap, const Rect& rect);

// Sets of numbers from 0 up, which can be united.
class UnionFind {
 public:
  int add() {
    parents_.push_back(static_cast<int>(parents_.size()));
    return parents_.back();
  }
  // The set's lowest number.
  int root_of(int member) {
    while (parents_[member] != member) member = parents_[member] = parents_[parents_[member]];
    return member;
  }
  void unite(int one, int other) {
    one = root_of(one);
    other = root_of(other);
    parents_[std::max(one, other)] = std::min(one, other);
  }

 private:
  std::vector<int> parents_;
};

}  // namespace brlabel
