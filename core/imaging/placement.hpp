#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "core/catalog/media.hpp"
#include "core/imaging/geometry.hpp"

namespace brlabel {

// The label that a page is placed on, in dots.
struct Frame {
  int dpi = 0;
  double width = 0;              // printable
  std::optional<double> length;  // printable; empty when the content decides
  double longest = 0;            // printable; 0 unless the label is cut from tape
  double side_margin = 0;        // the unprintable border
  double end_margin = 0;
  bool round = false;
  bool text_along = false;  // as on narrow tape, where a page is turned unless it must not be

  // `tape_length` is a cut length that the user fixed.
  static Frame of(const Model& model, const Medium& medium, std::optional<Millimetres> tape_length = {});
};

// What sets an image file apart from a page.
struct Picture {
  Size pixels;
  bool states_size = false;  // otherwise the page's size counts a pixel as a dot
  bool pixel_art = false;
  bool line_art = false;  // nearly all black or white, and mostly white
};

// Where a barcode lies on a page.
struct CodeArea {
  enum class Bars : std::uint8_t { none, upright, lying };

  Area box;
  Bars bars = Bars::none;
};

// A label that was found on a page.
struct Cutout {
  Ink ink;
  std::vector<CodeArea> codes;
  bool has_neighbours = false;  // what lies around it must not print
  double true_scale = 1;        // of an image that states no size, and was taken for a sheet
};

struct PageShape {
  Size size;
  std::optional<Area> drawn;  // the part that a CUPS raster covers
  std::optional<Picture> picture;
  // Called only where the ink matters, because it may have to render the page. Empty for a blank page.
  std::function<std::optional<Ink>()> find_ink;
  std::optional<Cutout> cutout;
};

enum class Scaling : std::uint8_t { automatic, fit, fill, none };
enum class Trim : std::uint8_t { automatic, on, off };

// Measured from the page's top left corner.
struct Crop {
  Millimetres left;
  Millimetres top;
  Millimetres width;
  Millimetres height;
};

// How a page is divided into labels.
struct Split {
  enum class Mode : std::uint8_t { automatic, off, grid };
  static constexpr int most_cells_a_side = 100;

  Mode mode = Mode::automatic;
  int columns = 1;  // of a grid
  int rows = 1;
};

// The user's overrides.
struct Layout {
  Scaling scaling = Scaling::automatic;
  std::optional<Turn> turn;
  std::optional<Crop> crop;
  Trim trim = Trim::automatic;
  Split split;
};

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

// How a page goes on a label; docs/placement.md gives the rules. Throws Error when the crop misses the page
// or the label would be longer than the printer allows.
Placement place(const PageShape& page, const Frame& frame, const Layout& layout);
// Whether the page is of no use as a whole, so that only its ink is placed.
bool is_cropped_to_ink(const PageShape& page, const Frame& frame, const Layout& layout);

}  // namespace brlabel
