#pragma once

#include <random>

#include "tests/support/artwork.hpp"

// Invented labels, receipts and documents, a little different for each seed.
namespace brlabel::test {

class Stationer {
 public:
  explicit Stationer(unsigned seed) : engine_(seed) {}

  // The distributions of <random> differ between libraries.
  double between(double least, double most) {
    return least + (most - least) * static_cast<double>(engine_() % 10'000) / 10'000;
  }
  int up_to(int count) { return static_cast<int>(engine_() % count); }
  bool one_in(int count) { return up_to(count) == 0; }
  template <typename Value>
  Value one_of(std::initializer_list<Value> values) {
    return values.begin()[up_to(static_cast<int>(values.size()))];
  }
  std::string digits(int count);
  // They take up at most `width` in type of that size.
  std::string words(double width, double size, bool capitals = false);

  // Returns the last baseline. Lines are between `least_share` of the width and all of it.
  double add_lines(Artwork& page, const Area& area, double size, double least_share = 0.5,
                   bool capitals = false);
  void add_table(Artwork& page, const Area& area, int columns, double row_height);

  // Labels of one `design` differ only in their words and codes.
  Artwork parcel_label(Size size, bool framed, unsigned design);
  Artwork small_label(Size size, unsigned design);
  Artwork receipt(Size size);
  Artwork instructions(Size size);
  Artwork document(Size size);

 private:
  void add_parcel_part(Artwork& label, int kind, const Area& area, Stationer& design);

  std::mt19937 engine_;
};

}  // namespace brlabel::test
