#include "core/placement/compose.hpp"

#include "core/base/boxes.hpp"
#include "core/image/dark_ground.hpp"
#include "core/placement/barcode_check.hpp"

namespace brlabel {
namespace {

void draw_patch(Composition& result, Patch patch, const Appearance& appearance, Origin origin) {
  if (patch.tones.ink.empty()) return;
  Label& label = result.label;
  if (origin == Origin::foreign && lighten_dark_grounds(patch.tones, label.medium.dpi)) {
    result.lightened_ground = true;
  }
  const auto halftone = [&](const GreyImage& image) {
    if (appearance.halftone == automatic_halftone && appearance.brightness == 0) {
      return automatic_halftone(image);
    }
    const GreyImage solid = with_solid_red(image);
    return appearance.halftone(appearance.brightness == 0 ? solid : brightened(solid, appearance.brightness));
  };
  const bool has_red = label.medium.two_colour && !patch.tones.black.empty();
  label.black.draw(halftone(has_red ? patch.tones.black : patch.tones.ink), patch.left, patch.top);
  if (!has_red) return;
  // Red is the ink that is not black, so the planes cannot overlap.
  label.red.draw(halftone(patch.tones.ink), patch.left, patch.top);
  label.red.erase(label.black);
}

// `cell` is where the placement's printable area lies on the label.
View view_of(const Placement& placement, const Area& cell, const Label& label, const Appearance& appearance) {
  const int dpi = label.medium.dpi;
  const double factor = label.line_factor();
  const double right = cell.left + appearance.offset_right.dots(dpi) * (appearance.mirror ? -1 : 1);
  const double down = cell.top + appearance.offset_down.dots(dpi);
  // An offset brings the page's own border into view, but nothing that a crop cut off.
  const Area shown = placement.clipped ? placement.shown.moved(right, down).within(cell) : cell;
  return {placement.turn,
          placement.scale,
          placement.scale * factor,
          placement.left + right,
          (placement.top + down) * factor,
          Rect::nearest_to(shown.scaled(1, factor))};
}

void draw_page(Composition& result, const Page& page, const Placement& placement, const Area& cell,
               const Appearance& appearance, Origin origin) {
  const View view = view_of(placement, cell, result.label, appearance);
  if (view.wanted.empty()) return;
  // What brlabel lays out keeps its own barcodes on whole dots at any scale.
  CheckedPage checked = placement.resampled && origin == Origin::foreign
                            ? render_checking_barcodes(page, view, result.label.medium.dpi)
                            : CheckedPage{page.render(view)};
  if (const std::optional<Cutout> cutout = page.shape().cutout;
      cutout && cutout->lightest_ink < GreyImage::paper) {
    checked.patch.tones = checked.patch.tones.changed(
        [&](const GreyImage& plane) { return on_white_paper(plane, cutout->lightest_ink); });
  }
  draw_patch(result, std::move(checked.patch), appearance, origin);
  result.weak_barcodes.insert(result.weak_barcodes.end(), checked.weak.begin(), checked.weak.end());
  if (placement.shrunk) {
    result.shrunk_to = std::min(placement.scale / placement.true_scale, result.shrunk_to.value_or(1));
  }
}

// `content` is measured from the corner of the printable area. False if it is left where it is.
bool rescue(Composition& result, Placement& placement, const Area& content, const PrintArea& print_area,
            const Appearance& appearance) {
  result.rescue = Rescue::cropped;
  if (appearance.overrides.scaling == Scaling::none) return false;
  result.rescue = bring_inside(placement, content, print_area);
  placement.shrunk = result.rescue == Rescue::shrunk;
  return true;
}

// Renders a page at true size with its border, and returns the label's part of that unless the border holds
// something to save. Then it changes the placement.
std::optional<Patch> patch_unless_rescued(Composition& result, const Page& page, Placement& placement,
                                          const PrintArea& print_area, const Appearance& appearance) {
  const Area cell{0, 0, print_area.width, placement.length};
  View view = view_of(placement, cell, result.label, appearance);
  const Area wanted = view.wanted.area();
  const int factor = result.label.line_factor();
  const Size size = page.shape().size.turned(placement.turn);
  const Area on_label{view.left, view.top, size.width, size.height * factor};
  // Where the label would be but for the user's offsets.
  const Area printable = wanted.moved(view.left - placement.left, view.top - placement.top * factor);
  const double reach = border_reach.exact_dots(print_area.dpi);
  view.wanted = Rect::nearest_to(
      grown(printable, print_area.side_margin + reach, (print_area.end_margin + reach) * factor)
          .within(grown(on_label, 1)));
  if (view.wanted.empty()) return Patch{};
  const Patch patch = page.render(view);
  if (const std::optional<Area> content =
          content_beyond(patch, on_label, printable, print_area.dpi, factor)) {
    const Area on_cell = content->moved(-printable.left, -printable.top).scaled(1, 1.0 / factor);
    if (rescue(result, placement, on_cell, print_area, appearance)) return std::nullopt;
  }
  const Area drawn = Rect{patch.left, patch.top, patch.tones.ink.width(), patch.tones.ink.height()}.area();
  const Rect kept = Rect::nearest_to(wanted.within(drawn));
  if (kept.empty()) return Patch{};
  const Rect part = Rect::nearest_to(kept.area().moved(-drawn.left, -drawn.top));
  return Patch{patch.tones.changed([&](const GreyImage& plane) { return plane.cropped(part); }), kept.left,
               kept.top};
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

void draw_grid(Composition& result, std::span<const Page* const> pages, const PrintArea& print_area,
               double length, const Appearance& appearance, Origin origin) {
  Area area{0, 0, print_area.width, length};
  if (print_area.round) {
    const double side = print_area.width / std::sqrt(2);
    area = {(print_area.width - side) / 2, (length - side) / 2, side, side};
  }
  const PageShape first = pages[0]->shape();
  const int columns = best_columns(area.size(), first.cutout ? first.cutout->ink.box.size() : first.size,
                                   appearance.pages_per_label);
  const Size cell{area.width / columns, area.height * columns / appearance.pages_per_label};
  const PrintArea cell_area{.dpi = print_area.dpi, .width = cell.width, .length = cell.height};
  Overrides overrides = appearance.overrides;
  if (overrides.scaling == Scaling::automatic) overrides.scaling = Scaling::fit;
  for (int index = 0; index < std::ssize(pages); ++index) {
    const int row = index / columns;
    const Area at{area.left + index % columns * cell.width, area.top + row * cell.height, cell.width,
                  cell.height};
    draw_page(result, *pages[index], place(pages[index]->shape(), cell_area, overrides), at, appearance,
              origin);
  }
}

}  // namespace

Composition compose(std::span<const Page* const> pages, const Medium& medium, const PrintArea& print_area,
                    const Appearance& appearance, Origin origin) {
  // Several pages share the label that the first would have had to itself.
  Placement first = place(pages[0]->shape(), print_area, appearance.overrides);
  Composition result{{.medium = medium, .high_resolution = appearance.high_resolution}};
  std::optional<Patch> ready;
  if (first.label_sized && origin == Origin::foreign && appearance.pages_per_label == 1) {
    if (const std::optional<Area> known = pages[0]->shape().beyond_border; !known) {
      ready = patch_unless_rescued(result, *pages[0], first, print_area, appearance);
    } else if (known->width > 0) {
      rescue(result, first, *known, print_area, appearance);
    }
  }
  Label& label = result.label;
  label.black = Bitmap(medium.print_pins, nearest(first.length * label.line_factor()));
  if (medium.two_colour) label.red = label.black;
  if (ready) {
    draw_patch(result, *ready, appearance, origin);
  } else if (appearance.pages_per_label == 1) {
    draw_page(result, *pages[0], first, {0, 0, print_area.width, first.length}, appearance, origin);
  } else {
    draw_grid(result, pages, print_area, first.length, appearance, origin);
  }
  if (appearance.mirror) {
    label.black = label.black.mirrored();
    label.red = label.red.mirrored();
  }
  return result;
}

}  // namespace brlabel
