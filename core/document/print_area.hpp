#pragma once

#include <optional>

#include "core/base/geometry.hpp"
#include "core/catalog/media.hpp"

namespace brlabel {

// The label that a page is placed on, in dots.
struct PrintArea {
  int dpi = 0;
  double width = 0;              // printable
  std::optional<double> length;  // printable; empty when the content decides
  double longest = 0;            // printable; 0 unless the label is cut from tape
  double side_margin = 0;        // the unprintable border
  double end_margin = 0;
  bool round = false;
  bool text_along = false;  // as on narrow tape, where a page is turned unless it must not be

  // `tape_length` is a cut length that the user fixed.
  static PrintArea of(const Model& model, const Medium& medium, std::optional<Millimetres> tape_length = {});
};

// Where a page lies in that area.
struct Placement {
  Turn turn = Turn::none;
  double scale = 1;
  // The corner of the turned and scaled page, from the corner of the printable area.
  double left = 0;
  double top = 0;
  double length = 0;         // of the printable area
  Area shown;                // the part of the printable area that the page may draw on
  bool shrunk = false;       // made smaller than its true size without being asked
  bool clipped = false;      // the page has more on it, which `shown` hides
  bool label_sized = false;  // at true size, so that its edges lie in the unprintable border
  bool resampled = false;    // scaled so that barcodes may suffer
  double true_scale = 1;     // at which an image that states no size has the one that it was taken for

  // With the point (x, y) of the printable area staying where it is.
  Placement scaled_about(double factor, double x, double y) const;
};

}  // namespace brlabel
