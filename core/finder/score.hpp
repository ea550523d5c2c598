#pragma once

#include <algorithm>
#include <vector>
#include "core/base/boxes.hpp"
#include "core/finder/weights.hpp"

namespace brlabel {

struct Score {
  // Each with its weight multiplied by how far it holds.
  std::vector<Evidence> pieces;
  double total = 0;

  void add(const Evidence& piece, double holds) {
    if (holds > 0) total += pieces.emplace_back(Evidence{piece.name, piece.weight * holds}).weight;
  }
  void add(const Evidence& piece, bool holds) { add(piece, holds ? 1.0 : 0.0); }
};

// How far evidence holds, as its measure goes through the range from saying nothing to saying all that it
// can.
constexpr double ramp(double value, Span range) {
  return std::clamp((value - range.from) / range.length(), 0.0, 1.0);
}

}  // namespace brlabel
