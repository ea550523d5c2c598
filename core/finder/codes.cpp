#include <cstdlib>

#include "core/finder/matrix_codes.hpp"
#include "core/finder/texture.hpp"
#include "core/image/blobs.hpp"

namespace brlabel {
namespace {

// Bars are sought in squares of this many pixels a side.
constexpr int bar_tile = 8;
// Of the code's height; lower marks are its digits.
constexpr double lowest_bar = 0.7;

// The tiles in which the tone changes along one axis only. Those of lying bars are transposed.
struct BarTiles {
  Bitmap upright;
  Bitmap lying;
};

BarTiles bar_tiles(const GreyImage& image) {
  constexpr int lightest_bar = 200;
  // The change of tone over one edge in each line of a tile, and how much less there is along the bars.
  constexpr int one_edge = 80 * bar_tile;
  constexpr int least_contrast = 4;
  const int columns = (image.width() - 1) / bar_tile;
  const int rows = (image.height() - 1) / bar_tile;
  const Bitmap inked = tones_between(image, 0, lightest_bar);
  BarTiles tiles{Bitmap(columns, rows), Bitmap(rows, columns)};
  for (int row = 0; row < rows; ++row) {
    for (int column = 0; column < columns; ++column) {
      const int left = column * bar_tile;
      const int top = row * bar_tile;
      if (count_dots(inked, {left, top + bar_tile / 2, bar_tile + 1, 1}) == 0 &&
          count_dots(inked, {left + bar_tile / 2, top, 1, bar_tile + 1}) == 0) {
        continue;
      }
      int across = 0;
      int down = 0;
      for (int y = top; y < top + bar_tile; ++y) {
        const std::uint8_t* pixels = image.row(y) + left;
        const std::uint8_t* below = image.row(y + 1) + left;
        for (int x = 0; x < bar_tile; ++x) {
          across += std::abs(pixels[x] - pixels[x + 1]);
          down += std::abs(pixels[x] - below[x]);
        }
      }
      if (across >= one_edge && across > least_contrast * down) tiles.upright.set(column, row);
      if (down >= one_edge && down > least_contrast * across) tiles.lying.set(row, column);
    }
  }
  return tiles;
}

// Only rows of tiles long enough for a barcode. A wide bar or space may leave one tile without an edge.
Bitmap long_rows(const Bitmap& tiles) {
  constexpr int shortest = 8;
  Bitmap kept(tiles.width(), tiles.height());
  for (int y = 0; y < tiles.height(); ++y) {
    const auto is_set = [&](int x) { return x < tiles.width() && tiles.get(x, y); };
    for (int from = 0, to = 0; from < tiles.width(); from = to + 1) {
      for (to = from; is_set(to) || (to > from && is_set(to + 1));) ++to;
      if (to - from >= shortest) kept.fill(from, y, to - from, 1);
    }
  }
  return kept;
}

// The codes in the cells of a table are joined by its rules, which look like bars but run on beyond them.
std::vector<Rect> parted_at_rules(const PageAnalysis& analysis, const Rect& bars, Axis axis) {
  constexpr double least_overrun = 8;
  constexpr double most_ruled_share = 0.05;
  const Bitmap& ink = analysis.ink();
  const Span along = span_of(bars.area(), axis);
  const Span across = span_of(bars.area(), other_axis(axis));
  const int side = axis == Axis::x ? ink.height() : ink.width();
  const auto runs_on = [&](int at) {
    const auto is_inked = [&](int level) {
      return level >= 0 && level < side && (axis == Axis::x ? ink.get(at, level) : ink.get(level, at));
    };
    int from = nearest(across.middle());
    int to = from;
    while (is_inked(from)) --from;
    while (is_inked(to)) ++to;
    return to - from > across.length() + std::max(least_overrun / analysis.pixel(), across.length());
  };
  std::vector<Rect> parts;
  int ruled = 0;
  for (int from = nearest(along.from), at = from; at <= along.to; ++at) {
    if (at < along.to && !runs_on(at)) continue;
    const Area part = area_of<Unit::dot>({1.0 * from, 1.0 * at}, across, axis);
    if (at > from) parts.push_back(Rect::nearest_to(part));
    from = at + 1;
    ++ruled;
  }
  return ruled > 1 + most_ruled_share * along.length() ? std::vector{bars} : parts;
}

// The stems of large type make tiles of bars too, but its marks are about as wide as high, and hollow.
bool is_lettering(const Component& code, const Components& marks) {
  constexpr Span letter_aspects{0.45, 1.6};
  constexpr double most_letter_fill = 0.75;
  constexpr int fewest_letters = 3;
  const Components crossing = filter(marks, [&](const Component& mark) {
    return gap_between(mark.box, code.box) < 0 &&
           Component{mark.box, 0, code.kind}.bar_height() > lowest_bar * code.bar_height();
  });
  const Components letters = filter(crossing, [&](const Component& mark) {
    const double height = Component{mark.box, 0, code.kind}.bar_height();
    const double aspect = surface(mark.box) / height / height;
    return aspect > letter_aspects.from && aspect < letter_aspects.to && mark.fill() < most_letter_fill;
  });
  return std::ssize(letters) >= fewest_letters && 2 * ink_of(letters) > ink_of(crossing);
}

void add_bar_codes(const PageAnalysis& analysis, const Components& marks, const Bitmap& tiles,
                   Component::Kind kind, Components& codes) {
  constexpr double least_tile_share = 0.6;
  constexpr double fewest_edges = 20;
  constexpr double fewest_edges_a_millimetre = 0.6;
  constexpr double most_edges_of_type = 1;
  constexpr double most_edges_along_bars = 2.5;
  constexpr double least_dark = 0.25;
  // Tiles may reach this far into a code beside them.
  constexpr double most_overlap = 1.5;
  const bool upright = kind == Component::Kind::upright_bars;
  for (const auto& [box, count] : blobs_of(long_rows(tiles))) {
    if (box.height < 2 || count < least_tile_share * box.width * box.height) continue;
    const Area tiled = upright ? box.area() : Rect{box.top, box.left, box.height, box.width}.area();
    const Rect bars = Rect::nearest_to(tiled.scaled(bar_tile, bar_tile));
    for (const Rect& rect : parted_at_rules(analysis, bars, upright ? Axis::x : Axis::y)) {
      const MmArea area = analysis.area_under(rect);
      const Texture texture = texture_of(analysis.image().cropped(rect));
      const double edges = upright ? texture.edges_across : texture.edges_down;
      const double along_bars = upright ? texture.edges_down : texture.edges_across;
      const double density = edges / (upright ? area.width : area.height);
      if (edges >= fewest_edges && density >= fewest_edges_a_millimetre &&
          along_bars < most_edges_along_bars && texture.dark > least_dark &&
          !any_overlaps(codes, area, most_overlap) &&
          (density > most_edges_of_type || !is_lettering({area, 0, kind}, marks))) {
        codes.push_back({area, 0, kind});
      }
    }
  }
}

}  // namespace

void recognise_codes(const PageAnalysis& analysis, Components& components) {
  constexpr double reach_in_tiles = 1.5;
  // If its marks cover less of a code, some are joined to something else.
  constexpr double least_cover = 0.75;
  Components codes = find_matrix_codes(analysis, components);
  const BarTiles tiles = bar_tiles(analysis.image());
  add_bar_codes(analysis, components, tiles.upright, Component::Kind::upright_bars, codes);
  add_bar_codes(analysis, components, tiles.lying, Component::Kind::lying_bars, codes);
  for (Component& code : codes) {
    // Tiles miss the ends of bars; the marks give them.
    const MmArea reach = grown(code.box, code.is_bars() ? reach_in_tiles * bar_tile * analysis.pixel() : 0);
    MmArea parts;
    std::erase_if(components, [&](const Component& mark) {
      if (!encloses(reach, mark.box)) return false;
      if (code.is_bars() && Component{mark.box, 0, code.kind}.bar_height() < lowest_bar * code.bar_height()) {
        return false;
      }
      parts = joined(parts, mark.box);
      return true;
    });
    code.box = surface(parts) > least_cover * surface(code.box) ? parts : joined(code.box, parts);
    code.ink = surface(code.box) / 2;
  }
  components.insert(components.end(), codes.begin(), codes.end());
}

}  // namespace brlabel
