#pragma once

#include <span>

#include "core/document/page.hpp"
#include "core/image/halftone.hpp"
#include "core/image/label.hpp"
#include "core/placement/barcode_reader.hpp"
#include "core/placement/border.hpp"
#include "core/placement/placement.hpp"

namespace brlabel {

// Everything about a label's look that the user can choose.
struct Appearance {
  Overrides overrides;
  Halftone halftone = automatic_halftone;
  int brightness = 0;
  bool mirror = false;
  Millimetres offset_right;
  Millimetres offset_down;
  bool high_resolution = false;
  int pages_per_label = 1;
};

struct Composition {
  Label label;
  std::optional<double> shrunk_to;  // the scale, if a page had to be made smaller to fit
  std::optional<Rescue> rescue;     // of text or codes in the unprintable border
  std::vector<WeakBarcode> weak_barcodes;
  bool lightened_ground = false;
};

// A page that brlabel laid out as one label is not searched, and its border is as it was meant to be.
enum class Origin : std::uint8_t { foreign, laid_out };

// Places, renders and halftones up to `pages_per_label` pages as one label.
Composition compose(std::span<const Page* const> pages, const Medium& medium, const PrintArea& print_area,
                    const Appearance& appearance, Origin origin = Origin::foreign);

}  // namespace brlabel
