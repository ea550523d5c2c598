#pragma once

#include "core/image/grey_image.hpp"

namespace brlabel {

// What a page is read for.
enum class Colours : std::uint8_t { black, black_red };

// The tone of solid red in `ink`. It prints as solid, and yet black lettering can be told from it.
inline constexpr std::uint8_t solid_red_tone = 10;

// A page before halftoning. `ink` holds black and red together, which is all that a plain roll needs. `black`
// holds the black part alone, and is empty unless red is kept apart.
struct Tones {
  GreyImage ink;
  GreyImage black;

  static Tones for_colour(int width, int height, Colours colours) {
    return {GreyImage(width, height), colours == Colours::black_red ? GreyImage(width, height) : GreyImage()};
  }

  // Sets a row from red, green and blue bytes.
  void set_row(int y, const std::uint8_t* rgb);

  // The same from words of 0x..RRGGBB.
  void set_row(int y, const std::uint32_t* pixels);

  template <typename Change>
  Tones changed(const Change& change) const {
    return {change(ink), black.empty() ? GreyImage() : change(black)};
  }
};

}  // namespace brlabel
