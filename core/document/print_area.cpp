#include "core/document/print_area.hpp"

namespace brlabel {

PrintArea PrintArea::of(const Model& model, const Medium& medium, std::optional<Millimetres> tape_length) {
  PrintArea print_area{.dpi = medium.dpi,
                       .width = 1.0 * medium.print_pins,
                       .side_margin = medium.side_margin().exact_dots(medium.dpi),
                       .end_margin = medium.end_margin().exact_dots(medium.dpi),
                       .round = medium.kind == MediumKind::round};
  if (!medium.is_tape()) {
    print_area.length = medium.print_lines;
    return print_area;
  }
  print_area.longest = longest_cut(model, medium) - 2 * medium.feed;
  if (tape_length) print_area.length = std::max(tape_length->dots(medium.dpi) - 2 * medium.feed, 1);
  return print_area;
}

Placement Placement::scaled_about(double factor, double x, double y) const {
  Placement changed = *this;
  changed.scale *= factor;
  changed.left = x + (left - x) * factor;
  changed.top = y + (top - y) * factor;
  return changed;
}

}  // namespace brlabel
