#include "core/finder/sheet_ink.hpp"

#include <array>

#include "core/finder/corner_marks.hpp"
#include "core/finder/cut_lines.hpp"
#include "core/image/blobs.hpp"

namespace brlabel {
namespace {

constexpr double shortest_line = 9;
constexpr double thickest_rule = 1.3;
constexpr double smallest_ground_side = 30;
// What is left of a round corner once its sides are gone.
constexpr double largest_corner = 8;

// Each dot combined with the one `by` further along the axis.
template <typename Combine>
void combine_shifted(Bitmap& bitmap, Axis axis, int by, const Combine& combine) {
  const Bitmap before = bitmap;
  for (int y = 0; y < bitmap.height(); ++y) {
    const int from = axis == Axis::y ? y + by : y;
    const bool is_inside = from >= 0 && from < bitmap.height();
    int x = axis == Axis::x ? by : 0;
    for (Bitmap::Word& word : bitmap.row(y)) {
      word = combine(word, is_inside ? word_from(before.row(from), x) : 0);
      x += Bitmap::word_bits;
    }
    bitmap.clear_past_width(y);
  }
}

// The dots that are part of a straight run of at least `length`.
Bitmap runs_of(Bitmap bitmap, Axis axis, int length) {
  for (int done = 1; done < length; done += std::min(done, length - done)) {
    combine_shifted(bitmap, axis, std::min(done, length - done), std::bit_and<>());
  }
  for (int done = 1; done < length; done += std::min(done, length - done)) {
    combine_shifted(bitmap, axis, -std::min(done, length - done), std::bit_or<>());
  }
  return bitmap;
}

void add_content(SheetInk& ink, const Component& component) {
  const bool is_ground = !component.is_code() && longer_side(component.box) >= smallest_ground_side;
  (is_ground ? ink.grounds : ink.marks).push_back(component);
}

// Finds the straight lines in the outlines, and what they leave when they are taken out.
void free_from_lines(const PageAnalysis& analysis, SheetInk& ink) {
  Bitmap codes(analysis.ink().width(), analysis.ink().height());
  for (const Component& code : filter(ink.marks, &Component::is_code)) {
    const Rect rect = analysis.rect_of(code.box);
    codes.fill(rect.left, rect.top, rect.width, rect.height);
  }
  Bitmap rest = analysis.ink();
  rest.erase(codes);
  const auto pixels = [&](double length) { return std::max(nearest(length / analysis.pixel()), 1); };
  const Bitmap thick = runs_of(runs_of(rest, Axis::x, pixels(thickest_rule)), Axis::y, pixels(thickest_rule));
  const auto is_in_outline = [&](const MmArea& box) {
    return any_of(ink.outlines,
                  [&](const Component& outline) { return encloses(outline.box, box, touching); });
  };
  std::array<Bitmap, 2> lines;
  for (const Axis axis : {Axis::x, Axis::y}) {
    Bitmap& found = lines[static_cast<int>(axis)] = runs_of(rest, axis, pixels(shortest_line));
    found.erase(thick);
    for (const Blob& blob : blobs_of(found)) {
      const MmArea box = analysis.area_under(blob.box);
      if (span_of(box, axis).length() >= shortest_line && is_in_outline(box)) {
        ink.lines.push_back({box, 0, Component::Kind::rule});
      }
    }
  }
  for (const Bitmap& found : lines) rest.erase(found);
  for (const auto& [rect, dots] : blobs_of(rest)) {
    const MmArea box = analysis.area_under(rect);
    const Rect around = analysis.rect_of(grown(box, analysis.pixel()));
    const auto touched = count_if(lines, [&](const Bitmap& found) { return count_dots(found, around) > 0; });
    const bool is_corner = touched == 2 && longer_side(box) < largest_corner;
    if (touched > 0 && !is_corner && shorter_side(box) > touching && is_in_outline(box)) {
      add_content(ink, {box, dots * analysis.pixel() * analysis.pixel()});
    }
  }
}

}  // namespace

SheetInk sort_ink(const PageAnalysis& analysis, const Components& components) {
  SheetInk ink;
  ink.lines =
      filter(components, [](const Component& line) { return line.kind == Component::Kind::dashed_line; });
  const Components body = without_cut_lines(components, analysis.page());
  ink.ticks = find_corner_marks(analysis, body);
  for (const Component& component : body) {
    const auto is_it = [&](const Component& tick) {
      return encloses(tick.box, component.box) && component.ink <= tick.ink;
    };
    if (any_of(ink.ticks, is_it)) continue;
    if (component.is_ruling()) {
      ink.outlines.push_back(component);
    } else {
      add_content(ink, component);
    }
  }
  if (!ink.outlines.empty()) free_from_lines(analysis, ink);
  return ink;
}

SheetInk ink_in(const SheetInk& ink, const MmArea& part) {
  return {components_in(ink.marks, part), components_in(ink.grounds, part), components_in(ink.outlines, part),
          components_in(ink.lines, part), components_in(ink.ticks, part)};
}

}  // namespace brlabel
