#include "core/finder/parcel_score.hpp"

namespace brlabel {
namespace {

// Invoices and delivery notes have barcodes too, but low and small ones.
constexpr Span bar_height_range{6, least_parcel_bars};
constexpr Span coded_share_range{0.01, 0.06};
// In square millimetres.
constexpr Span coded_area_range{500, 1000};
constexpr double narrowest_parcel_label = 40;
// The letters of two short addresses.
constexpr int fewest_parcel_marks = 20;

}  // namespace

Score score_of(const ParcelCandidate& candidate) {
  const MmArea box = bounds_of(candidate.components);
  double tallest = 0;
  double coded_area = 0;
  for (const Component& code : filter(candidate.components, &Component::is_code)) {
    coded_area += surface(code.box);
    if (code.is_bars()) tallest = std::max(tallest, code.bar_height());
  }
  // Blank paper can be found around a part of any size, so size tells only with an edge.
  const bool has_edge = candidate.is_cut || candidate.is_framed;
  const bool is_compact = has_edge && fits_in(box, parcel_label_limit);
  const bool is_4x6 = is_compact && is_at_least(box, least_parcel_label);
  Score score;
  score.add(evidence::parcel_prior, true);
  score.add(evidence::edge, has_edge);
  score.add(evidence::parcel_size, is_compact);
  score.add(evidence::cut_to_size, is_compact && !candidate.is_framed);
  score.add(evidence::four_by_six, is_4x6);
  score.add(evidence::four_by_six_frame, is_4x6 && candidate.is_framed);
  score.add(evidence::tall_bars, ramp(tallest, bar_height_range));
  score.add(evidence::much_code, ramp(coded_area / surface(box), coded_share_range));
  score.add(evidence::large_codes, ramp(coded_area, coded_area_range));
  score.add(evidence::no_bars, tallest == 0 && !is_4x6);
  score.add(evidence::too_large, !fits_in(box, half_sheet_limit));
  score.add(evidence::too_little,
            shorter_side(box) < narrowest_parcel_label ||
                count_where(candidate.components, &Component::is_mark) < fewest_parcel_marks);
  return score;
}

}  // namespace brlabel
