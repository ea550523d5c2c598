#pragma once

#include <optional>

#include "core/base/geometry.hpp"

namespace brlabel {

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

// What the user says in place of the automatic placement.
struct Overrides {
  Scaling scaling = Scaling::automatic;
  std::optional<Turn> turn;
  std::optional<Crop> crop;
  Trim trim = Trim::automatic;
  Split split;
};

}  // namespace brlabel
