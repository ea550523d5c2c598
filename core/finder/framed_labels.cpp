#include "core/finder/framed_labels.hpp"

#include "core/finder/similarity.hpp"
#include "core/image/blobs.hpp"

namespace brlabel {
namespace {

using Boxes = std::vector<MmArea>;

constexpr Size smallest_frame{15, 25};
// Smaller cells that share their lines are a table's or a calendar's.
constexpr Size smallest_ruled_cell{35, 50};
constexpr std::size_t fewest_frames = 3;
constexpr std::size_t most_frames = 400;
// The corners of frames that are not straight may interlock.
constexpr double most_overlap = 1.5;
constexpr double least_share_inside = 0.85;

bool holds(const MmArea& box, const Component& mark) { return encloses(box, mark.box, touching); }

// The blank areas that lines close in.
Boxes ruled_cells(const PageAnalysis& analysis) {
  Boxes cells;
  const auto darkest_paper = static_cast<std::uint8_t>(analysis.lightest_ink() + 1);
  for (const Blob& blob : blobs_of(tones_between(analysis.image(), darkest_paper, GreyImage::paper))) {
    const MmArea box = analysis.area_under(blob.box);
    if (is_at_least(box, smallest_ruled_cell)) cells.push_back(grown(box, -touching));
  }
  return cells;
}

// Of the boxes that hold a mark, those of the size that covers the most paper, in reading order.
Boxes of_commonest_size(Boxes boxes, const Components& marks) {
  if (boxes.size() > most_frames) return {};
  std::erase_if(boxes, [&](const MmArea& box) {
    return !is_at_least(box, smallest_frame) || !fits_in(box, half_sheet_limit) ||
           none_of(marks, [&](const Component& mark) { return holds(box, mark); });
  });
  Boxes best;
  double most_covered = 0;
  for (const MmArea& model : boxes) {
    Boxes like = boxes;
    std::erase_if(like, [&](const MmArea& box) {
      return std::abs(shorter_side(box) / shorter_side(model) - 1) > like_size_slack ||
             std::abs(longer_side(box) / longer_side(model) - 1) > like_size_slack;
    });
    const double covered = surface(model) * static_cast<double>(like.size());
    if (like.size() < fewest_frames || covered <= most_covered) continue;
    most_covered = covered;
    best = std::move(like);
  }
  std::sort(best.begin(), best.end(), [](const MmArea& a, const MmArea& b) { return a.top < b.top; });
  for (auto row = best.begin(); row != best.end();) {
    const double middle = span_of(*row, Axis::y).middle();
    const auto next = std::find_if(row, best.end(), [&](const MmArea& box) { return box.top > middle; });
    std::sort(row, next, [](const MmArea& a, const MmArea& b) { return a.left < b.left; });
    row = next;
  }
  return best;
}

bool hold_the_page(const Boxes& boxes, const Components& marks) {
  const auto overlaps_another = [&](const MmArea& box) {
    return count_if(boxes, [&](const MmArea& other) { return gap_between(box, other) < -most_overlap; }) > 1;
  };
  const Components outside = filter(marks, [&](const Component& mark) {
    return none_of(boxes, [&](const MmArea& box) { return holds(box, mark); });
  });
  return !boxes.empty() && none_of(boxes, overlaps_another) &&
         count_where(outside, &Component::is_code) == 0 &&
         ink_of(outside) < (1 - least_share_inside) * ink_of(marks);
}

// Those that lie the other way round than the first are left out of it.
double likeness_of(const Boxes& boxes, const Components& marks) {
  Tiling tiling{{.pitch = boxes[0].width}, {.pitch = boxes[0].height}};
  for (const MmArea& box : boxes) {
    if (longer_axis(box) != longer_axis(boxes[0]) &&
        longer_side(box) > (1 + like_size_slack) * shorter_side(box)) {
      continue;
    }
    SheetCell& cell = tiling.cells.emplace_back();
    cell.marks = filter(marks, [&](const Component& mark) { return holds(box, mark); });
    for (Component& mark : cell.marks) mark.box = mark.box.moved(-box.left, -box.top);
  }
  return similarity_of(tiling).mean;
}

}  // namespace

std::optional<CellGrid> find_framed_labels(const PageAnalysis& analysis, const Components& components) {
  const Components frames =
      filter(components, [](const Component& part) { return part.is_ruling() && !part.is_line(); });
  if (frames.empty() || fits_in(bounds_of(components), parcel_label_limit)) return std::nullopt;
  const Components marks = filter(components, [](const Component& part) { return !part.is_ruling(); });
  for (const bool ruled : {false, true}) {
    const Boxes boxes =
        of_commonest_size(ruled ? ruled_cells(analysis) : mapped(frames, &Component::box), marks);
    if (!hold_the_page(boxes, marks)) continue;
    CellGrid found{0, 0, boxes};
    GridScore& score = found.score;
    score.likeness = likeness_of(boxes, marks);
    score.shares_lines = ruled;
    score.add(evidence::sheet_prior, true);
    score.add(evidence::like_cells, ramp(score.likeness, likeness_range));
    score.add(ruled ? evidence::ruled_cards : evidence::loose_frames, true);
    if (ruled) found.labels = mapped(boxes, [&](const MmArea& box) { return analysis.ink_bounds(box); });
    return found;
  }
  return std::nullopt;
}

}  // namespace brlabel
