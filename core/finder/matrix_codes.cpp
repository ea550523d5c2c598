#include "core/finder/matrix_codes.hpp"

#include "core/finder/texture.hpp"

namespace brlabel {
namespace {

constexpr Span matrix_sides{4.5, 130};

bool is_half_dark(const Texture& texture) {
  constexpr Span dark_shares{0.35, 0.68};
  return texture.dark > dark_shares.from && texture.dark < dark_shares.to;
}

// About half dark and busy both ways, without the light rows that lie between lines of text.
bool is_matrix_code(const PageAnalysis& analysis, const MmArea& box) {
  constexpr double most_aspect = 12;
  // A small QR code has one, under its upper squares.
  constexpr double most_light_rows = 0.065;
  constexpr double fewest_edges = 5;
  if (shorter_side(box) < matrix_sides.from || shorter_side(box) > matrix_sides.to ||
      longer_side(box) > most_aspect * shorter_side(box)) {
    return false;
  }
  const Rect rect = analysis.rect_of(box);
  if (rect.empty()) return false;
  const Texture texture = texture_of(analysis.image().cropped(rect));
  return is_half_dark(texture) && texture.light_rows < most_light_rows &&
         std::min(texture.edges_across, texture.edges_down) >= fewest_edges;
}

// Whether no blank strip of this width runs through the box.
bool is_unbroken(const PageAnalysis& analysis, const MmArea& box, double width) {
  constexpr double least_ink = 0.04;
  for (const Axis axis : {Axis::x, Axis::y}) {
    const Span along = span_of(box, axis);
    for (int step = 0; (step + 2) * width / 2 < along.length(); ++step) {
      const double from = along.from + step * width / 2;
      if (analysis.inked_share(
              area_of<Unit::mm>({from, from + width}, span_of(box, other_axis(axis)), axis)) < least_ink) {
        return false;
      }
    }
  }
  return true;
}

// A QR code with large modules falls into loose pieces, but three like squares mark its corners.
Components qr_codes(const PageAnalysis& analysis, const Components& marks) {
  constexpr double slack = 0.45;
  constexpr double most_skew = 0.02;
  constexpr double smallest_square = 2.6;
  // The ring of a corner square has 24 of its 49 modules.
  constexpr double least_square_fill = 0.42;
  // In sides of a square: 7 modules lie between those of the smallest code.
  constexpr Span square_gaps{0.8, 12};
  constexpr std::size_t most_squares = 2000;
  const Components squares = filter(marks, [](const Component& mark) {
    return shorter_side(mark.box) > smallest_square &&
           longer_side(mark.box) - shorter_side(mark.box) < slack && mark.fill() > least_square_fill;
  });
  Components codes;
  if (squares.size() > most_squares) return codes;
  for (const Component& corner : squares) {
    const MmArea& a = corner.box;
    const auto in_line = [&](Axis axis) {
      return filter(squares, [&](const Component& other) {
        const double apart = gap_between(a, other.box);
        return std::abs(other.box.width - a.width) < slack && apart > square_gaps.from * a.width &&
               apart < square_gaps.to * a.width &&
               std::abs(span_of(other.box, other_axis(axis)).from - span_of(a, other_axis(axis)).from) <
                   slack + most_skew * apart;
      });
    };
    const Components beside = in_line(Axis::x);
    if (beside.empty()) continue;
    for (const Component& below : in_line(Axis::y)) {
      for (const Component& next : beside) {
        const MmArea box = joined(below.box, next.box);
        if (std::abs(box.width - box.height) > slack + most_skew * box.width) continue;
        const MmArea code = joined(box, a);
        // Squares of neighbouring codes have blank paper between them.
        if (!any_overlaps(codes, code) && is_unbroken(analysis, code, a.width / 4) &&
            is_matrix_code(analysis, code)) {
          codes.push_back({code, 0, Component::Kind::matrix_code});
        }
      }
    }
  }
  return codes;
}

// The bounds of each row of blobs that are of one height and close together.
std::vector<MmArea> rows_of_columns(const Components& blobs, Axis along) {
  constexpr double lowest_column = 4.4;
  constexpr double height_slack = 0.4;
  constexpr double widest_space = 1.8;
  const Axis across = other_axis(along);
  Components columns = filter(
      blobs, [&](const Component& blob) { return span_of(blob.box, across).length() > lowest_column; });
  std::sort(columns.begin(), columns.end(), [&](const Component& a, const Component& b) {
    return span_of(a.box, along).from < span_of(b.box, along).from;
  });
  std::vector<MmArea> rows;
  for (const Component& column : columns) {
    const Span height = span_of(column.box, across);
    const auto row = find_if(rows, [&](const MmArea& box) {
      const Span other = span_of(box, across);
      return std::abs(other.from - height.from) < height_slack &&
             std::abs(other.to - height.to) < height_slack && gap_between(box, column.box) < widest_space;
    });
    if (row != rows.end()) {
      *row = joined(*row, column.box);
    } else {
      rows.push_back(column.box);
    }
  }
  return rows;
}

// A PDF417 falls into columns and guard bars, and starts with a broad bar.
void add_stacked_codes(const PageAnalysis& analysis, const Components& blobs, Axis along, Components& codes) {
  constexpr double least_aspect = 1.2;
  constexpr double start_bar = 1;
  constexpr double blurred_rim = 0.3;
  constexpr double fewest_edges_along = 30;
  // Plain bars have none.
  constexpr double fewest_edges_across = 1.2;
  for (const MmArea& box : rows_of_columns(blobs, along)) {
    const Span length = span_of(box, along);
    const Span height = span_of(box, other_axis(along));
    if (length.length() < least_aspect * height.length() || any_overlaps(codes, box)) continue;
    const auto is_bar = [&](double from) {
      return analysis.inked_share(area_of<Unit::mm>({from, from + start_bar}, height, along)) > solid_share;
    };
    const Rect rect = analysis.rect_of(grown(box, -blurred_rim));
    if (rect.empty() || !(is_bar(length.from) || is_bar(length.to - start_bar))) continue;
    const Texture texture =
        texture_of(analysis.image().cropped(rect).turned(along == Axis::x ? Turn::none : Turn::quarter));
    if (is_half_dark(texture) && texture.edges_across >= fewest_edges_along &&
        texture.edges_down >= fewest_edges_across) {
      codes.push_back({box, 0, Component::Kind::matrix_code});
    }
  }
}

}  // namespace

Components find_matrix_codes(const PageAnalysis& analysis, const Components& marks) {
  // A piece of a code is small, or fills its bounds better than a frame does.
  constexpr double largest_loose_piece = 8;
  constexpr double least_piece_fill = 0.18;
  constexpr double longest_piece = 135;
  constexpr double piece_gap = 0.4;
  Components codes = qr_codes(analysis, marks);
  const auto is_dense = [](const Component& mark) {
    return (longer_side(mark.box) < largest_loose_piece || mark.fill() > least_piece_fill) &&
           longer_side(mark.box) < longest_piece;
  };
  // Twice, because the finder patterns of a QR code touch nothing but lie within the bounds of the rest.
  Components blobs = filter(marks, is_dense);
  for (const double gap : {piece_gap, 0.0}) {
    const std::vector<Components> clusters = clusters_of(blobs, gap, gap);
    blobs.clear();
    for (const Components& cluster : clusters) {
      blobs.push_back({bounds_of(cluster), 0, Component::Kind::matrix_code});
    }
  }
  for (const Axis axis : {Axis::x, Axis::y}) add_stacked_codes(analysis, blobs, axis, codes);
  for (const Component& blob : blobs) {
    if (is_matrix_code(analysis, blob.box) && !any_overlaps(codes, blob.box)) codes.push_back(blob);
  }
  return codes;
}

}  // namespace brlabel
