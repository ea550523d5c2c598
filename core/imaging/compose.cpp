#include "core/imaging/compose.hpp"

namespace brlabel {
namespace {

void draw_patch(Label& label, const Patch& patch, const Appearance& appearance) {
  if (patch.tones.ink.empty()) return;
  const auto halftone = [&](const GreyImage& image) {
    return appearance.halftone(appearance.brightness == 0 ? image : brightened(image, appearance.brightness));
  };
  const bool has_red = label.medium.two_colour && !patch.tones.black.empty();
  label.black.draw(halftone(has_red ? patch.tones.black : patch.tones.ink), patch.left, patch.top);
  if (!has_red) return;
  // Red is the ink that is not black, so the planes cannot overlap.
  label.red.draw(halftone(patch.tones.ink), patch.left, patch.top);
  label.red.erase(label.black);
}

// `cell` is where the placement's printable area lies on the label.
void draw_page(Composition& result, const Page& page, const Placement& placement, const Area& cell,
               const Appearance& appearance) {
  Label& label = result.label;
  const int dpi = label.medium.dpi;
  const double factor = label.line_factor();
  const double right = cell.left + appearance.offset_right.dots(dpi) * (appearance.mirror ? -1 : 1);
  const double down = cell.top + appearance.offset_down.dots(dpi);
  // An offset brings the page's own border into view, but nothing that a crop cut off.
  const Area shown = appearance.layout.crop ? placement.shown.moved(right, down).within(cell) : cell;
  const View view{placement.turn,
                  placement.scale,
                  placement.scale * factor,
                  placement.left + right,
                  (placement.top + down) * factor,
                  Window::nearest_to(shown.scaled(1, factor))};
  if (!view.wanted.empty()) draw_patch(label, page.render(view), appearance);
  if (placement.shrunk) result.shrunk_to = placement.scale;
}

// The number of columns that lets pages of this size come out largest.
int best_columns(Size label, Size page, int count) {
  int best = 1;
  double best_scale = 0;
  for (int columns = 1; columns <= count; ++columns) {
    if (count % columns != 0) continue;
    const Size cell{label.width / columns, label.height * columns / count};
    const double scale = std::max(std::min(cell.width / page.width, cell.height / page.height),
                                  std::min(cell.width / page.height, cell.height / page.width));
    if (scale > best_scale) best = columns;
    best_scale = std::max(scale, best_scale);
  }
  return best;
}

void draw_grid(Composition& result, std::span<const Page* const> pages, const Frame& frame, double length,
               const Appearance& appearance) {
  Area area{0, 0, frame.width, length};
  if (frame.round) {
    const double side = frame.width / std::sqrt(2);
    area = {(frame.width - side) / 2, (length - side) / 2, side, side};
  }
  const int columns = best_columns(area.size(), pages[0]->shape().size, appearance.pages_per_label);
  const Size cell{area.width / columns, area.height * columns / appearance.pages_per_label};
  const Frame cell_frame{.dpi = frame.dpi, .width = cell.width, .length = cell.height};
  Layout layout = appearance.layout;
  if (layout.scaling == Scaling::automatic) layout.scaling = Scaling::fit;
  for (int index = 0; index < std::ssize(pages); ++index) {
    const int row = index / columns;
    const Area at{area.left + index % columns * cell.width, area.top + row * cell.height, cell.width,
                  cell.height};
    draw_page(result, *pages[index], place(pages[index]->shape(), cell_frame, layout), at, appearance);
  }
}

}  // namespace

Composition compose(std::span<const Page* const> pages, const Medium& medium, const Frame& frame,
                    const Appearance& appearance) {
  // Several pages share the label that the first would have had to itself.
  const Placement first = place(pages[0]->shape(), frame, appearance.layout);
  Composition result{{.medium = medium, .high_resolution = appearance.high_resolution}};
  Label& label = result.label;
  label.black = Bitmap(medium.print_pins, nearest(first.length * label.line_factor()));
  if (medium.two_colour) label.red = label.black;
  if (appearance.pages_per_label == 1) {
    draw_page(result, *pages[0], first, {0, 0, frame.width, first.length}, appearance);
  } else {
    draw_grid(result, pages, frame, first.length, appearance);
  }
  if (appearance.mirror) {
    label.black = label.black.mirrored();
    label.red = label.red.mirrored();
  }
  return result;
}

}  // namespace brlabel
