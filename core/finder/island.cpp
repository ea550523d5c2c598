#include "core/finder/island.hpp"

#include <array>

namespace brlabel {
namespace {

constexpr double narrowest_moat = 4;
// Wider blank paper says no more.
constexpr double clear_moat = 10;

// What a label gains in width by the words beside it, at most.
constexpr double most_widening = 8;

struct Island {
  MmArea box;
  double moat = 0;

  double worth() const { return surface(box) * std::pow(std::min(moat, clear_moat), 2); }
};

// Adds the bounds of every run of bands along `axis` that holds the anchor, and of the runs within those.
void add_slices(const Components& blocks, const MmArea& anchor, Axis axis, int depth,
                std::vector<MmArea>& slices) {
  constexpr std::size_t most_slices = 4000;
  const std::vector<Span> bands = bands_of(blocks, axis, narrowest_moat);
  const Span held = span_of(anchor, axis);
  const Span across = span_of(bounds_of(blocks), other_axis(axis));
  for (const Span first : bands) {
    for (const Span last : bands) {
      if (first.from > held.middle() || last.to < held.middle() || slices.size() > most_slices) continue;
      const Components part = components_in(blocks, area_of<Unit::mm>({first.from, last.to}, across, axis));
      slices.push_back(bounds_of(part));
      if (depth > 1) add_slices(part, anchor, other_axis(axis), depth - 1, slices);
    }
  }
}

std::vector<Island> islands_around(const Components& components, const MmArea& anchor) {
  // Ink less far apart is one block.
  constexpr double block_gap = 3;
  // Slices of slices of slices.
  constexpr int slicing_depth = 3;
  constexpr double open_moat = 100;
  // Cut lines and a border around the page join what has nothing to do with each other.
  const Components solid = filter(components, [](const Component& component) {
    const bool is_border = component.is_ruling() && shorter_side(component.box) > half_sheet_limit.width;
    return !component.is_dashed() && !is_border &&
           !(component.is_line() && !fits_in(component.box, half_sheet_limit));
  });
  Components blocks;
  for (const Components& block : clusters_of(solid, block_gap, block_gap)) {
    blocks.push_back({bounds_of(block)});
  }
  std::vector<MmArea> slices;
  for (const Axis axis : {Axis::x, Axis::y}) add_slices(blocks, anchor, axis, slicing_depth, slices);
  std::vector<Island> islands;
  for (const MmArea& box : slices) {
    Island island{box, open_moat};
    for (const Component& block : blocks) {
      if (!encloses(box, block.box)) island.moat = std::min(island.moat, gap_between(box, block.box));
    }
    if (island.moat >= narrowest_moat && encloses(box, anchor)) islands.push_back(island);
  }
  return islands;
}

// Parts of one large label are as wide as each other, and ruled from edge to edge.
bool shares_rules(const Components& added, const MmArea& box) {
  constexpr double flush_slack = 4;
  for (const Axis axis : {Axis::x, Axis::y}) {
    const Span edges = span_of(box, axis);
    const auto is_flush = [&](const MmArea& other) {
      return std::abs(span_of(other, axis).from - edges.from) < flush_slack &&
             std::abs(span_of(other, axis).to - edges.to) < flush_slack;
    };
    const auto is_rule = [&](const Component& component) {
      return !component.is_frame() && !component.is_dashed() && is_flush(component.box);
    };
    if (is_flush(bounds_of(added)) && count_where(added, is_rule) > 0) return true;
  }
  return false;
}

// The widest moat may be a gap inside the label. A few words beyond it that still fit a label are kept.
Island with_nearby_words(const Components& components, const std::vector<Island>& islands,
                         const Island& core) {
  constexpr double most_ink_gain = 1.12;
  const double ink = ink_of(components_in(components, core.box));
  Island widest = core;
  for (const Island& island : islands) {
    if (fits_in(island.box, parcel_label_limit) && encloses(island.box, widest.box) &&
        shorter_side(island.box) < shorter_side(core.box) + most_widening &&
        ink_of(components_in(components, island.box)) < most_ink_gain * ink) {
      widest = island;
    }
  }
  return widest;
}

// Whether most lines of text go on beside the box, as the rows of a table do.
bool is_part_of_table(const Components& components, const MmArea& box) {
  // Lines begin at the same height, and end so but for their letters' tails.
  constexpr double top_slack = 0.3;
  constexpr double tail_slack = 1;
  constexpr int fewest_rows = 5;
  constexpr double least_share = 0.6;
  const Components rows = filter(components, [&](const Component& mark) {
    return mark.is_mark() && gap_between(span_of(mark.box, Axis::y), span_of(box, Axis::y)) < 0;
  });
  const std::vector<Span> inside = bands_of(components_in(rows, box), Axis::y, least_band_gap);
  const std::vector<Span> beside = bands_of(
      filter(rows, [&](const Component& mark) { return !encloses(box, mark.box); }), Axis::y, least_band_gap);
  const auto shared = count_if(inside, [&](Span line) {
    return any_of(beside, [&](Span other) {
      return std::abs(line.from - other.from) < top_slack && std::abs(line.to - other.to) < tail_slack;
    });
  });
  return shared >= fewest_rows &&
         static_cast<double>(shared) >= least_share * static_cast<double>(inside.size());
}

// Whether the larger island adds what labels are made of, and not just the small print of instructions.
bool adds_to_label(const Components& components, const Component& anchor, const Island& small,
                   const Island& large) {
  // Narrower marks of that height are brackets and strokes in small print.
  constexpr double large_type_width = 2.3;
  // Shares of the ink: of the label, of its main barcode, and of the added letters.
  constexpr double most_footnote_ink = 0.1;
  constexpr double least_code_ink = 0.6;
  constexpr double least_large_type = 0.4;
  // Of the larger island's sides.
  constexpr double least_core_share = 0.55;
  constexpr double plainly_wider_moat = 1.5;
  constexpr Size full_label{92, 138};
  const Components added = filter(components_in(components, large.box), [&](const Component& component) {
    return !encloses(small.box, component.box);
  });
  const double large_type = ink_of(filter(added, [](const Component& component) {
    return component.is_mark() && longer_side(component.box) > large_type_height &&
           shorter_side(component.box) > large_type_width;
  }));
  const double letters = ink_of(filter(added, &Component::is_mark));
  // A line or two at the foot of a long label, nearer to it than to anything else.
  const bool is_footnote = fits_in(large.box, long_label_limit) &&
                           shorter_side(large.box) < shorter_side(small.box) + most_widening &&
                           letters < most_footnote_ink * ink_of(components_in(components, small.box)) &&
                           large.moat > small.moat;
  // The smaller one is not yet a whole label, and its moat is only a gap in the larger.
  const bool completes =
      !is_at_least(small.box, full_label) && small.moat < clear_moat &&
      large.moat > plainly_wider_moat * small.moat &&
      std::min(small.box.width / large.box.width, small.box.height / large.box.height) > least_core_share;
  return is_footnote || completes || shares_rules(added, small.box) ||
         ink_of(filter(added, &Component::is_code)) > least_code_ink * anchor.ink ||
         large_type > least_large_type * letters;
}

}  // namespace

std::optional<MmArea> island_around(const Components& components, const Component& anchor) {
  const std::vector<Island> islands = islands_around(components, anchor.box);
  std::optional<Island> chosen;
  for (const Size limit : std::array{parcel_label_limit, long_label_limit, half_sheet_limit}) {
    const Island* best = nullptr;
    for (const Island& island : islands) {
      const bool allowed = fits_in(island.box, limit) && (!chosen || encloses(island.box, chosen->box));
      if (allowed && (best == nullptr || island.worth() > best->worth())) best = &island;
    }
    if (best == nullptr) continue;
    const auto is_outline = [&](const Component& component) {
      return component.is_frame() && encloses(component.box, best->box, outline_slack) &&
             encloses(best->box, component.box, outline_slack);
    };
    if (!is_at_least(best->box, least_inset_label) && count_where(components, is_outline) == 0) continue;
    if (!chosen || adds_to_label(components, anchor, *chosen, *best)) {
      chosen = with_nearby_words(components, islands, *best);
    }
  }
  if (!chosen || is_part_of_table(components, chosen->box)) return std::nullopt;
  // What would fit half a sheet may be one large label, unless it is a 4 x 6 and some paragraphs.
  constexpr Size plain_4x6{88, 132};
  constexpr std::size_t letters_of_a_paragraph = 250;
  const bool may_be_whole =
      fits_in(bounds_of(components), half_sheet_limit) &&
      (!is_at_least(chosen->box, plain_4x6) ||
       components.size() < components_in(components, chosen->box).size() + letters_of_a_paragraph);
  return may_be_whole ? std::nullopt : std::optional(chosen->box);
}

}  // namespace brlabel
