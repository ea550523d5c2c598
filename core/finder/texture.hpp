#pragma once

#include "core/image/grey_image.hpp"

// Barcodes are known by their texture, so that any kind counts and no reader has to be loaded.
namespace brlabel {

// How dark a part of a page is, and how often it changes between dark and light.
struct Texture {
  double dark = 0;          // the share of its pixels
  double light_rows = 0;    // the share of its rows that are all but blank
  double edges_across = 0;  // on average along a row
  double edges_down = 0;    // and along a column
};

Texture texture_of(const GreyImage& image);

}  // namespace brlabel
