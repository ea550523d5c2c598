#include "core/image/blobs.hpp"

#include <bit>

#include "core/base/lanes.hpp"

namespace brlabel {
namespace {

struct DotRun {
  int from;
  int to;
  int row;
};

void add_runs(std::span<const Bitmap::Word> words, int row, std::vector<DotRun>& runs) {
  bool inside = false;
  int start = 0;
  for (const Bitmap::Word word : words) {
    for (Bitmap::Word edges = word ^ (word << 1U | (inside ? 1U : 0U)); edges != 0; edges &= edges - 1) {
      const int x = start + std::countr_zero(edges);
      if (!inside) runs.push_back({x, x, row});
      runs.back().to = x;
      inside = !inside;
    }
    start += Bitmap::word_bits;
  }
  if (inside) runs.back().to = start;
}

}  // namespace

Bitmap tones_between(const GreyImage& image, std::uint8_t darkest, std::uint8_t lightest) {
  Bitmap bitmap(image.width(), image.height());
  const auto range = static_cast<std::uint8_t>(lightest - darkest);
  for (int y = 0; y < image.height(); ++y) {
    const std::uint8_t* pixels = image.row(y);
    for (Bitmap::Word& word : bitmap.row(y)) {
      word = lanes::word([&](int at) { return lanes::load(pixels + at) - darkest <= range; });
      pixels += Bitmap::word_bits;
    }
    bitmap.clear_past_width(y);
  }
  return bitmap;
}

std::vector<Blob> blobs_of(const Bitmap& bitmap) {
  std::vector<DotRun> runs;
  UnionFind sets;
  int above = 0;
  for (int y = 0; y < bitmap.height(); ++y) {
    const int first = static_cast<int>(runs.size());
    add_runs(bitmap.row(y), y, runs);
    for (int run = first; run < std::ssize(runs); ++run) {
      sets.add();
      while (above < first && runs[above].to < runs[run].from) ++above;
      for (int other = above; other < first && runs[other].from <= runs[run].to; ++other) {
        sets.unite(run, other);
      }
    }
    above = first;
  }
  std::vector<Blob> blobs;
  std::vector<int> mark_of(runs.size());
  for (int index = 0; index < std::ssize(runs); ++index) {
    const DotRun& run = runs[index];
    const int head = sets.root_of(index);
    if (head == index) {
      mark_of[head] = static_cast<int>(blobs.size());
      blobs.push_back({{run.from, run.row, 0, 0}});
    }
    auto& [box, dots] = blobs[mark_of[head]];
    const int right = std::max(box.left + box.width, run.to);
    box.left = std::min(box.left, run.from);
    box.width = right - box.left;
    box.height = run.row + 1 - box.top;
    dots += run.to - run.from;
  }
  return blobs;
}

int count_dots(const Bitmap& bitmap, const Rect& rect) {
  int count = 0;
  for (int y = std::max(rect.top, 0); y < std::min(rect.top + rect.height, bitmap.height()); ++y) {
    for (int done = 0; done < rect.width; done += Bitmap::word_bits) {
      const int unwanted = std::max(Bitmap::word_bits - (rect.width - done), 0);
      // Counting is a call on plain x86-64, and most words are blank.
      const Bitmap::Word word = word_from(bitmap.row(y), rect.left + done) << unwanted;
      if (word != 0) count += std::popcount(word);
    }
  }
  return count;
}

}  // namespace brlabel
