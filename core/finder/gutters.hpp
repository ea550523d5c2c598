#pragma once

#include <optional>

#include "core/finder/components.hpp"

namespace brlabel {

// Cells along one axis, with no ink where they meet.
struct Division {
  int count = 1;
  double start = 0;
  double pitch = 0;
  double gutter = 0;           // the blank that all the borders have in common
  std::vector<double> starts;  // of each cell, if they are spaced unevenly; `pitch` is then their mean

  Span cell(int index) const;
  int index_of(double position) const;
  // Whether it has all but the same borders.
  bool is_like(const Division& other) const;
};

// `bands` are the inked stretches of the axis. The first and the last cell hold ink.
std::optional<Division> divide_ink(const std::vector<Span>& bands, int count);
// The same, where the distance from cell to cell is known.
std::optional<Division> divide_at_pitch(const std::vector<Span>& bands, double pitch);
// Cells that touch and fill `extent`, whose borders must still miss the bands.
std::optional<Division> divide_evenly(const std::vector<Span>& bands, Span extent, int count);
// At gaps that are plainly wider than all others, but not evenly spaced. Each cell begins with its ink.
std::optional<Division> divide_at_widest_gaps(const std::vector<Span>& bands, int count);
// The cells lie in the middle of a page of that length, as on a sheet of labels, and any may be empty.
std::optional<Division> divide_page(const std::vector<Span>& bands, int count, double page_length);

}  // namespace brlabel
