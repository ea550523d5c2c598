#include <cstdlib>

#include "core/finder/page_analysis.hpp"
#include "core/image/blobs.hpp"

// Barcodes are known by their texture, so that any kind counts and no reader has to be loaded.
namespace brlabel {
namespace {

constexpr int bar_tile = 8;

// Changes between dark and light, on average along a row and along a column.
struct Texture {
  double dark = 0;
  double light_rows = 0;  // their share
  double edges_across = 0;
  double edges_down = 0;
};

Texture texture_of(const GreyImage& image) {
  constexpr int half = 128;
  Texture texture;
  for (int y = 0; y < image.height(); ++y) {
    const std::uint8_t* row = image.row(y);
    const std::uint8_t* above = image.row(std::max(y - 1, 0));
    int dark = 0;
    int across = 0;
    int down = 0;
    for (int x = 0; x < image.width(); ++x) {
      dark += row[x] < half ? 1 : 0;
      across += (row[x] < half) != (row[std::max(x - 1, 0)] < half) ? 1 : 0;
      down += (row[x] < half) != (above[x] < half) ? 1 : 0;
    }
    const double share = 1.0 * dark / image.width();
    if (y > 1 && y < image.height() - 2 && share <= 0.08) texture.light_rows += 1.0 / image.height();
    texture.dark += share / image.height();
    texture.edges_across += 1.0 * across / image.height();
    texture.edges_down += 1.0 * down / image.width();
  }
  return texture;
}

// About half dark and busy both ways, without the light rows that lie between lines of text. A small QR code
// may have one, under its upper squares.
bool is_matrix_code(const PageAnalysis& analysis, const MmArea& box) {
  if (shorter_side(box) < 4.5 || shorter_side(box) > 130 || longer_side(box) > 12 * shorter_side(box)) {
    return false;
  }
  const Rect rect = analysis.rect_of(box);
  if (rect.empty()) return false;
  const Texture texture = texture_of(analysis.image().cropped(rect));
  return texture.dark > 0.35 && texture.dark < 0.68 && texture.light_rows < 0.065 &&
         std::min(texture.edges_across, texture.edges_down) >= 5;
}

bool overlaps_any(const Components& codes, const MmArea& box, double depth) {
  return count_where(codes, [&](const Component& code) { return gap_between(code.box, box) < -depth; }) > 0;
}

// Whether no blank strip of this width runs through the box.
bool is_unbroken(const PageAnalysis& analysis, const MmArea& box, double width) {
  for (const Axis axis : {Axis::x, Axis::y}) {
    const Span along = span_of(box, axis);
    for (int step = 0; (step + 2) * width / 2 < along.length(); ++step) {
      const double from = along.from + step * width / 2;
      if (analysis.inked_share(
              area_of<Unit::mm>({from, from + width}, span_of(box, other_axis(axis)), axis)) < 0.04) {
        return false;
      }
    }
  }
  return true;
}

// A QR code with large modules falls into loose pieces, but three like squares mark its corners.
Components qr_codes(const PageAnalysis& analysis, const Components& marks) {
  constexpr double slack = 0.45;
  constexpr std::size_t most_squares = 2000;
  const Components squares = filter(marks, [](const Component& mark) {
    return shorter_side(mark.box) > 2.6 && longer_side(mark.box) - shorter_side(mark.box) < slack &&
           mark.fill() > 0.42;
  });
  Components codes;
  if (squares.size() > most_squares) return codes;
  for (const Component& corner : squares) {
    const MmArea& a = corner.box;
    const auto in_line = [&](Axis axis) {
      return filter(squares, [&](const Component& other) {
        const double apart = gap_between(a, other.box);
        return std::abs(other.box.width - a.width) < slack && apart > 0.8 * a.width && apart < 12 * a.width &&
               std::abs(span_of(other.box, other_axis(axis)).from - span_of(a, other_axis(axis)).from) <
                   slack + 0.02 * apart;
      });
    };
    const Components beside = in_line(Axis::x);
    if (beside.empty()) continue;
    for (const Component& below : in_line(Axis::y)) {
      for (const Component& next : beside) {
        const MmArea box = joined(below.box, next.box);
        if (std::abs(box.width - box.height) > slack + 0.02 * box.width) continue;
        const MmArea code = joined(box, a);
        // Squares of neighbouring codes have blank paper between them.
        if (!overlaps_any(codes, code, 0) && is_unbroken(analysis, code, a.width / 4) &&
            is_matrix_code(analysis, code)) {
          codes.push_back({code, 0, Component::Kind::matrix_code});
        }
      }
    }
  }
  return codes;
}

// A PDF417 falls into columns and guard bars, all of one height and close together.
void add_stacked_codes(const PageAnalysis& analysis, const Components& blobs, Axis along, Components& codes) {
  const Axis across = other_axis(along);
  Components columns =
      filter(blobs, [&](const Component& blob) { return span_of(blob.box, across).length() > 4.4; });
  std::sort(columns.begin(), columns.end(), [&](const Component& a, const Component& b) {
    return span_of(a.box, along).from < span_of(b.box, along).from;
  });
  std::vector<MmArea> rows;
  for (const Component& column : columns) {
    const Span height = span_of(column.box, across);
    const auto row = find_if(rows, [&](const MmArea& box) {
      const Span other = span_of(box, across);
      return std::abs(other.from - height.from) < 0.4 && std::abs(other.to - height.to) < 0.4 &&
             gap_between(box, column.box) < 1.8;
    });
    if (row != rows.end()) {
      *row = joined(*row, column.box);
    } else {
      rows.push_back(column.box);
    }
  }
  for (const MmArea& box : rows) {
    const Span length = span_of(box, along);
    if (length.length() < 1.2 * span_of(box, across).length() || overlaps_any(codes, box, 0)) continue;
    // The broad bar at its start.
    const auto is_bar = [&](double from) {
      return analysis.inked_share(area_of<Unit::mm>({from, from + 1}, span_of(box, across), along)) > 0.9;
    };
    const Rect rect = analysis.rect_of(grown(box, -0.3));
    if (rect.empty() || !(is_bar(length.from) || is_bar(length.to - 1))) continue;
    const Texture texture =
        texture_of(analysis.image().cropped(rect).turned(along == Axis::x ? Turn::none : Turn::quarter));
    if (texture.dark > 0.35 && texture.dark < 0.68 && texture.edges_across >= 30 &&
        texture.edges_down >= 1.2) {
      codes.push_back({box, 0, Component::Kind::matrix_code});
    }
  }
}

Components matrix_codes(const PageAnalysis& analysis, const Components& marks) {
  Components codes = qr_codes(analysis, marks);
  const auto is_dense = [](const Component& mark) {
    return (longer_side(mark.box) < 8 || mark.fill() > 0.18) && longer_side(mark.box) < 135;
  };
  // Twice, because the finder patterns of a QR code touch nothing but lie within the bounds of the rest.
  Components blobs = filter(marks, is_dense);
  for (const double gap : {0.4, 0.0}) {
    const std::vector<Components> clusters = clusters_of(blobs, gap, gap);
    blobs.clear();
    for (const Components& cluster : clusters) {
      blobs.push_back({bounds_of(cluster), 0, Component::Kind::matrix_code});
    }
  }
  for (const Axis axis : {Axis::x, Axis::y}) add_stacked_codes(analysis, blobs, axis, codes);
  for (const Component& blob : blobs) {
    if (is_matrix_code(analysis, blob.box) && !overlaps_any(codes, blob.box, 0)) codes.push_back(blob);
  }
  return codes;
}

// The tiles in which the tone changes along one axis only. Those of lying bars are transposed.
struct BarTiles {
  Bitmap upright;
  Bitmap lying;
};

BarTiles bar_tiles(const GreyImage& image) {
  const int columns = (image.width() - 1) / bar_tile;
  const int rows = (image.height() - 1) / bar_tile;
  const Bitmap inked = tones_between(image, 0, 200);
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
      constexpr int one_edge = 80 * bar_tile;
      if (across >= one_edge && across > 4 * down) tiles.upright.set(column, row);
      if (down >= one_edge && down > 4 * across) tiles.lying.set(row, column);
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

void add_bar_codes(const PageAnalysis& analysis, const Bitmap& tiles, Component::Kind kind,
                   Components& codes) {
  const bool upright = kind == Component::Kind::upright_bars;
  for (const auto& [box, count] : blobs_of(long_rows(tiles))) {
    if (box.height < 2 || count < 0.6 * box.width * box.height) continue;
    const Area tiled = upright ? box.area() : Rect{box.top, box.left, box.height, box.width}.area();
    const Rect rect = Rect::nearest_to(tiled.scaled(bar_tile, bar_tile));
    const MmArea area = analysis.area_under(rect);
    const Texture texture = texture_of(analysis.image().cropped(rect));
    const double edges = upright ? texture.edges_across : texture.edges_down;
    const double along_bars = upright ? texture.edges_down : texture.edges_across;

    if (edges >= 20 && edges >= 0.6 * (upright ? area.width : area.height) && along_bars < 2.5 &&
        texture.dark > 0.25 && !overlaps_any(codes, area, 1.5)) {
      codes.push_back({area, 0, kind});
    }
  }
}

}  // namespace

void recognise_codes(const PageAnalysis& analysis, Components& components) {
  Components codes = matrix_codes(analysis, components);
  const BarTiles tiles = bar_tiles(analysis.image());
  add_bar_codes(analysis, tiles.upright, Component::Kind::upright_bars, codes);
  add_bar_codes(analysis, tiles.lying, Component::Kind::lying_bars, codes);
  for (Component& code : codes) {
    // Tiles miss the ends of bars; the marks give them.
    const MmArea reach = grown(code.box, code.is_bars() ? 1.5 * bar_tile * analysis.pixel() : 0);
    MmArea parts;
    std::erase_if(components, [&](const Component& mark) {
      if (!encloses(reach, mark.box)) return false;
      if (code.is_bars() && Component{mark.box, 0, code.kind}.bar_height() < 0.7 * code.bar_height()) {
        return false;
      }
      parts = joined(parts, mark.box);
      return true;
    });
    code.box = surface(parts) > 0.75 * surface(code.box) ? parts : joined(code.box, parts);
    code.ink = surface(code.box) / 2;
  }
  components.insert(components.end(), codes.begin(), codes.end());
}

}  // namespace brlabel
