#pragma once

#include <optional>

#include "core/finder/components.hpp"

namespace brlabel {

// Equal cells along one axis, with no ink where they meet.
struct Division {
  int count = 1;
  double start = 0;
  double pitch = 0;
  double gutter = 0;  // the blank that all the borders have in common

  Span cell(int index) const { return {start + index * pitch, start + (index + 1) * pitch}; }
  int index_of(double position) const {
    return std::clamp(static_cast<int>((position - start) / pitch), 0, count - 1);
  }
};

// `bands` are the inked stretches of the axis. The first and the last cell hold ink.
std::optional<Division> divide_ink(const std::vector<Span>& bands, int count);
// The same, where the distance from cell to cell is known.
std::optional<Division> divide_at_pitch(const std::vector<Span>& bands, double pitch);
// The cells lie in the middle of a page of that length, as on a sheet of labels, and any may be empty.
std::optional<Division> divide_page(const std::vector<Span>& bands, int count, double page_length);

}  // namespace brlabel
