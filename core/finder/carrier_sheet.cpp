#include "core/finder/carrier_sheet.hpp"

#include "core/finder/cut_lines.hpp"
#include "core/finder/island.hpp"
#include "core/finder/parcel_score.hpp"

// A label is sought from its largest barcode outwards: to the cut lines, then to a frame, and failing both to
// blank paper.
namespace brlabel {
namespace {

class LabelSearch {
 public:
  LabelSearch(Components components, const Component& anchor, const MmArea& page)
      : components_(std::move(components)), anchor_(anchor), page_(page) {}

  // Empty if nothing parts the anchor from the rest.
  std::optional<ParcelCandidate> run() {
    const std::size_t all = components_.size();
    while (!fits_in(bounds_of(components_), parcel_label_limit) && (cut_at_line() || keep_frame())) {
    }
    if (!framed_ && !fits_in(bounds_of(components_), parcel_label_limit)) keep_island();
    if (components_.size() == all) return std::nullopt;
    return ParcelCandidate{components_, cut_, framed_};
  }

 private:
  bool cut_at_line() {
    if (framed_) return false;
    for (const Component& line : likely_cut_lines(components_, page_)) {
      CutSides sides = sides_of(components_, line, anchor_.box);
      if (!divides(line, sides, bounds_of(components_), page_)) continue;
      components_ = std::move(sides.near);
      cut_ = true;
      return true;
    }
    return false;
  }

  // The outermost frame around the anchor that may be a label's. A smaller solid one may be a box on a label.
  bool keep_frame() {
    constexpr Size least_dashed_frame{70, 100};
    constexpr double dash_width = 0.3;
    const MmArea whole = bounds_of(components_);
    std::optional<Component> outermost;
    for (const Component& frame : components_) {
      if (!frame.is_frame() || !encloses(frame.box, anchor_.box) || !fits_in(frame.box, half_sheet_limit)) {
        continue;
      }
      const bool dashed = frame.is_dashed();
      if (!dashed && encloses(frame.box, whole)) {
        framed_ = true;
        continue;
      }
      const bool label_shaped =
          is_at_least(frame.box, dashed && !framed_ ? least_dashed_frame : least_parcel_label) &&
          (!framed_ || fits_in(frame.box, parcel_label_limit));
      if (label_shaped && (!outermost || surface(frame.box) > surface(outermost->box))) outermost = frame;
    }
    if (!outermost) return false;
    components_ = components_in(components_, grown(outermost->box, outermost->is_dashed() ? -dash_width : 0));
    framed_ = true;
    return true;
  }

  void keep_island() {
    if (fits_in(bounds_of(components_), long_label_limit) || fits_in(page_, half_sheet_limit)) return;
    const std::optional<MmArea> island = island_around(components_, anchor_);
    if (!island) return;
    const auto is_outline = [&](const Component& component) {
      return component.is_frame() && encloses(component.box, *island, outline_slack);
    };
    components_ = components_in(components_, *island);
    cut_ = false;
    framed_ = count_where(components_, is_outline) > 0;
  }

  Components components_;
  Component anchor_;
  MmArea page_;
  bool cut_ = false;
  bool framed_ = false;
};

struct ParcelLabel {
  MmArea box;
  double weight = 0;  // the ink of its barcodes and its large type, of which a receipt has little
};

ParcelLabel weighed(const Components& components) {
  return {bounds_of(components), ink_of(filter(components, [](const Component& component) {
            return component.is_code() ||
                   (component.is_mark() && longer_side(component.box) > large_type_height);
          }))};
}

// Whether it is a second label, and not the receipt of the best one.
bool is_peer(const ParcelLabel& label, const ParcelLabel& best) {
  constexpr double size_slack = 0.1;
  // Of the best one's weight.
  constexpr double least_share_if_same_size = 0.6;
  constexpr double least_share = 0.85;
  const bool same_size = std::abs(shorter_side(label.box) / shorter_side(best.box) - 1) < size_slack &&
                         std::abs(longer_side(label.box) / longer_side(best.box) - 1) < size_slack;
  return label.weight > (same_size ? least_share_if_same_size : least_share) * best.weight;
}

// The barcodes that may be a label's main one, the largest first.
Components anchors_of(const Components& components) {
  constexpr Size least_bare_frame{95, 140};
  constexpr double least_share_of_largest = 0.45;
  // More are a sheet of small labels.
  constexpr std::size_t most_anchors = 24;
  Components anchors = filter(components, &Component::is_code);
  if (anchors.empty() && count_where(components, &Component::is_dashed) > 0) {
    // A label without any is believed only in a frame of its size, beside a cut line.
    anchors = filter(components, [&](const Component& frame) {
      return frame.kind == Component::Kind::frame && is_at_least(frame.box, least_bare_frame) &&
             fits_in(frame.box, parcel_label_limit);
    });
    return anchors.size() == 1 ? anchors : Components{};
  }
  // A receipt's QR code may be larger than the label's bars.
  const auto size = [](const Component& code) { return code.is_bars() ? code.ink : code.ink / 2; };
  std::stable_sort(anchors.begin(), anchors.end(),
                   [&](const Component& a, const Component& b) { return size(a) > size(b); });
  if (anchors.empty()) return anchors;
  const double least = least_share_of_largest * size(anchors[0]);
  std::erase_if(anchors, [&](const Component& code) { return size(code) < least; });
  return anchors.size() > most_anchors ? Components{} : anchors;
}

std::vector<MmArea> in_reading_order(std::vector<MmArea> boxes) {
  std::sort(boxes.begin(), boxes.end(), [](const MmArea& a, const MmArea& b) { return a.top < b.top; });
  for (auto row = boxes.begin(); row != boxes.end();) {
    const double middle = span_of(*row, Axis::y).middle();
    const auto end = std::find_if(row + 1, boxes.end(), [&](const MmArea& box) { return box.top > middle; });
    std::sort(row, end, [](const MmArea& a, const MmArea& b) { return a.left < b.left; });
    row = end;
  }
  return boxes;
}

// Labels of several carriers on a sheet of four, too unlike for a grid and too close for islands.
std::vector<MmArea> labels_in_quarters(const Components& components, const MmArea& page) {
  constexpr Size least_quarter{80, 115};
  constexpr std::size_t fewest_quarters = 3;
  constexpr double least_share_of_heaviest = 0.35;
  const Components solid = without_cut_lines(components, page);
  std::vector<ParcelLabel> found;
  std::size_t taken = 0;
  double heaviest = 0;
  for (const double top : {0.0, page.height / 2}) {
    for (const double left : {0.0, page.width / 2}) {
      const Components quarter = components_in(solid, {left, top, page.width / 2, page.height / 2});
      if (quarter.empty()) continue;
      const auto is_tall = [](const Component& bars) {
        return bars.is_bars() && bars.bar_height() >= least_parcel_bars;
      };
      if (!is_at_least(bounds_of(quarter), least_quarter) || count_where(quarter, is_tall) == 0) return {};
      taken += quarter.size();
      heaviest = std::max(heaviest, found.emplace_back(weighed(quarter)).weight);
    }
  }
  if (found.size() < fewest_quarters || taken != solid.size()) return {};
  std::vector<MmArea> boxes;
  for (const auto& [box, weight] : found) {
    if (weight < least_share_of_heaviest * heaviest) return {};
    boxes.push_back(box);
  }
  return boxes;
}

// A label without any barcode or frame is believed only if it is all that lies on one side of a cut line, has
// just a parcel label's size, and the other side has not.
std::vector<MmArea> label_beside_cut_line(const Components& components, const MmArea& page) {
  const Components lines = likely_cut_lines(components, page);
  if (lines.empty() || !lines[0].is_dashed() || count_where(components, &Component::is_code) > 0) return {};
  std::vector<MmArea> labels;
  for (const MmArea& corner : {MmArea{}, MmArea{page.width, page.height}}) {
    const CutSides sides = sides_of(components, lines[0], corner);
    const MmArea box = solid_bounds(sides.near);
    if (sides.crossed || sides.far.empty()) return {};
    if (is_at_least(box, least_parcel_label) && fits_in(box, parcel_label_limit)) labels.push_back(box);
  }
  return labels.size() == 1 ? labels : std::vector<MmArea>();
}

}  // namespace

ParcelLabels find_parcel_labels(const Components& components, const MmArea& page) {
  // A barcode this near to a label may be part of it.
  constexpr double stray_reach = 8;
  if (std::vector<MmArea> quarters = labels_in_quarters(components, page); !quarters.empty()) {
    return {quarters, "Each quarter of the sheet holds a parcel label with tall bars."};
  }
  ParcelLabels result;
  std::vector<ParcelLabel> found;
  Components strays;
  for (const Component& anchor : anchors_of(components)) {
    const auto overlaps_found = [&](const MmArea& box) {
      return any_of(found, [&](const ParcelLabel& label) { return gap_between(label.box, box) < 0; });
    };
    if (overlaps_found(anchor.box)) continue;
    const std::optional<ParcelCandidate> part = LabelSearch(components, anchor, page).run();
    const Score score = part ? score_of(*part) : Score{};
    if (part && (!result.score || score.total > result.score->total)) result.score = score;
    if (part && score.total >= sure_score && !overlaps_found(bounds_of(part->components))) {
      found.push_back(weighed(part->components));
    } else {
      strays.push_back(anchor);
    }
  }
  if (found.empty()) {
    result.boxes = label_beside_cut_line(components, page);
    if (!result.boxes.empty()) result.reason = "One side of the cut line has just a parcel label's size.";
    return result;
  }
  const ParcelLabel best =
      *std::max_element(found.begin(), found.end(),
                        [](const ParcelLabel& a, const ParcelLabel& b) { return a.weight < b.weight; });
  std::vector<MmArea> boxes;
  for (const ParcelLabel& label : found) {
    if (is_peer(label, best)) boxes.push_back(label.box);
  }
  // A large barcode that belongs to no label may belong to this one, or be the real one's.
  for (const Component& code : strays) {
    const auto holds = [&](const MmArea& box) { return encloses(box, code.box); };
    if (any_of(boxes, holds)) continue;
    if (code.is_bars() && (gap_between(code.box, best.box) < stray_reach || code.ink > best.weight)) {
      result.reason = "A large barcode lies outside the likeliest label, so none is cut out.";
      return result;
    }
  }
  result.boxes = in_reading_order(boxes);
  result.reason =
      "A parcel label was sought from its largest barcode out to a cut line, a frame or blank paper.";
  return result;
}

}  // namespace brlabel
