#include "core/finder/grid_score.hpp"

#include <array>

#include "core/finder/similarity.hpp"
#include "core/finder/stationery.hpp"

namespace brlabel {
namespace {

constexpr Span column_bias_range{0.05, 0.2};
// Shares of the page that the cells span. A document keeps margins of a tenth, and a sheet has next to none.
constexpr Span reach_range{0.68, 0.9};
constexpr Span cell_count_range{3, 8};
// The pitch of ruled rows, in millimetres.
constexpr Span roomy_pitch_range{14, 24};
// Cells that are ruled off at this pitch are cards, whose content may lie as it likes.
constexpr double least_card_pitch = 45;
constexpr double likeness_of_cards = 0.6;
constexpr Span copy_likeness_range{0.88, 0.96};
constexpr double frame_slack_share = 0.05;
constexpr double alignment_slack = 2;
constexpr double frame_slack = 1.2;
// A cell whose code went unrecognised is still at least this like the others.
constexpr double likeness_of_coded = 0.8;
// The halves of one parcel label are less alike than this.
constexpr double likeness_of_pair = 0.8;
constexpr double height_slack_share = 0.15;
constexpr int fewest_with_any_code = 4;
// Shares of the cells: those that may differ unnoticed, be unlike and lack a code, lack one at all, be empty
// among the filled, and fall into parts.
constexpr double odd_share = 0.05;
constexpr double most_unlike_share = 0.1;
constexpr double most_codeless_share = 0.25;
constexpr double most_hole_share = 0.25;
constexpr double most_divided_share = 0.25;
// A line that reaches no farther into a gutter is the content's own.
constexpr double line_blur = 0.1;
// Rows of single lines stand this many of their heights apart, and blocks this many of their lines' gaps.
constexpr double single_line_spacing = 1.8;
constexpr double block_spacing = 1.3;
constexpr double block_slack = 0.5;
// Less is the space between two words.
constexpr double least_text_gutter = 2;
constexpr double most_lines_on_label = 8;
constexpr double most_lines_in_design = 14;
constexpr double widest_text_label = 100;
constexpr double widest_unlisted_row = 110;
constexpr double highest_list_row = 60;
constexpr double least_single_line_pitch = 9.5;
// Gaps that part the content of a cell, unless the gutters are wider still.
constexpr Size least_inner_gap{6, 12};

bool exceeds_share(std::ptrdiff_t part, double share, std::ptrdiff_t whole) {
  return static_cast<double>(part) > share * static_cast<double>(whole);
}

// Whether all values but the odd one lie near their median.
bool mostly_agree(const std::vector<double>& values, double slack) {
  const double usual = median_of(values);
  const auto is_odd = [&](double value) { return std::abs(value - usual) > slack; };
  return !exceeds_share(count_if(values, is_odd), odd_share, std::ssize(values));
}

Component largest_code_of(const SheetCell& cell) {
  Component largest;
  for (const Component& mark : cell.marks) {
    if (mark.is_code() && surface(mark.box) > surface(largest.box)) largest = mark;
  }
  return largest;
}

// By the letters' middles, since the tails of one line may reach the next.
std::vector<Span> lines_of(const SheetCell& cell) {
  constexpr double lowest_letter = 1;
  constexpr double least_core_gap = 0.1;
  Components cores =
      filter(cell.marks, [](const Component& mark) { return mark.box.height > lowest_letter; });
  for (Component& core : cores) core.box = grown(core.box, 0, -core.box.height / 4);
  return bands_of(cores, Axis::y, least_core_gap);
}

class Scorer {
 public:
  Scorer(const Tiling& tiling, const SheetInk& ink, Size page)
      : tiling_(tiling), cells_(tiling.cells), ink_(ink), page_(page), similarity_(similarity_of(tiling)) {}

  GridScore run() {
    score_.likeness = similarity_.mean;
    score_.add(evidence::sheet_prior, true);
    score_.add(evidence::like_cells, ramp(similarity_.mean, likeness_range));
    const bool coded = weigh_codes();
    const bool framed = are_framed_alike();
    score_.add(evidence::own_frames, framed);
    weigh_borders(coded);
    weigh_places(coded, framed);
    if (coded || framed) {
      score_.add(evidence::copies, copied());
    } else {
      weigh_text();
    }
    return score_;
  }

 private:
  const Division& along(Axis axis) const { return axis == Axis::x ? tiling_.across : tiling_.down; }

  template <typename Measure>
  std::vector<double> measures(const Measure& measure) const {
    return mapped(cells_, [&](const SheetCell& cell) -> double { return measure(cell); });
  }

  // The small cells of a table are as alike as copies are.
  double copied() const {
    return score_.shares_lines && !are_cards_ ? 0 : ramp(similarity_.mean, copy_likeness_range);
  }

  // Returns whether the cells have codes.
  bool weigh_codes() {
    const auto count = std::ssize(cells_);
    std::vector<double> heights;
    std::vector<double> repeats;
    int unlike_without_code = 0;
    for (int index = 0; index < count; ++index) {
      const Component largest = largest_code_of(cells_[index]);
      if (!largest.is_code()) {
        unlike_without_code +=
            count < fewest_with_any_code || similarity_.each[index] < likeness_of_coded ? 1 : 0;
        continue;
      }
      heights.push_back(largest.bar_height());
      repeats.push_back(count_where(cells_[index].marks, [&](const Component& code) {
        return code.kind == largest.kind && std::abs(code.box.width - largest.box.width) < frame_slack &&
               std::abs(code.box.height - largest.box.height) < frame_slack;
      }));
    }
    if (!exceeds_share(std::ssize(heights), odd_share, count)) return false;
    const bool mixed = exceeds_share(unlike_without_code, most_unlike_share, count) ||
                       exceeds_share(count - std::ssize(heights), most_codeless_share, count);
    const bool agree = mostly_agree(heights, 1 + height_slack_share * median_of(heights));
    const auto has_no_code = [&](int row) {
      return none_of(
          cells_, [&](const SheetCell& cell) { return cell.row == row && largest_code_of(cell).is_code(); });
    };
    score_.add(evidence::codeless_row,
               !mixed && (has_no_code(cells_.front().row) || has_no_code(cells_.back().row)));
    score_.add(evidence::mixed_codes, mixed);
    score_.add(evidence::like_codes, !mixed && agree);
    score_.add(evidence::some_code, !mixed && !agree && count >= fewest_with_any_code);
    score_.add(evidence::unlike_pair, count == 2 && similarity_.mean < likeness_of_pair);
    score_.add(evidence::repeated_codes,
               median_of(repeats) > 2 || (median_of(repeats) > 1 && !mostly_agree(repeats, 0.5)));
    return true;
  }

  bool are_framed_alike() const {
    const auto is_framed = [](const SheetCell& cell) {
      const auto holds_all = [&](const Component& outer) {
        return encloses(outer.box, cell.all, frame_slack / 2);
      };
      return any_of(filter(cell.outlines, &Component::is_frame), holds_all) ||
             any_of(cell.grounds, [&](const Component& ground) {
               return holds_all(ground) && shorter_side(ground.box) > least_inner_gap.height;
             });
    };
    const auto have_one_size = [&](Axis axis) {
      const std::vector<double> sizes =
          measures([&](const SheetCell& cell) { return span_of(cell.all, axis).length(); });
      return mostly_agree(sizes, frame_slack + frame_slack_share * median_of(sizes));
    };
    return !tiling_.cuts_grounds && all_of(cells_, is_framed) && have_one_size(Axis::x) &&
           have_one_size(Axis::y);
  }

  // The blank between the content before an inner border and that after it.
  Span gutter_at(Axis axis, int border) const {
    const double at = along(axis).cell(border).from;
    Span gutter{along(axis).cell(border - 1).from, along(axis).cell(border).to};
    for (const SheetCell& cell : cells_) {
      const int index = axis == Axis::x ? cell.column : cell.row;
      const Span span = span_of(cell.all.moved(cell.area.left, cell.area.top), axis);
      if (index == border - 1) gutter.from = std::max(gutter.from, std::min(span.to, at));
      if (index == border) gutter.to = std::min(gutter.to, std::max(span.from, at));
    }
    return gutter;
  }

  void weigh_borders(bool coded) {
    bool ruled = true;
    bool crossed = false;
    bool ticked = !ink_.ticks.empty();
    for (const Axis axis : {Axis::x, Axis::y}) {
      for (int border = 1; border < along(axis).count; ++border) {
        const Span gutter = gutter_at(axis, border);
        const auto lies_in_gutter = [&](const Component& line) {
          const Span span = span_of(line.box, axis);
          return longer_axis(line.box) != axis && span.to > gutter.from + line_blur &&
                 span.from < gutter.to - line_blur;
        };
        const auto runs_over = [&](const Component& line) {
          const Span span = span_of(line.box, axis);
          return !line.is_dashed() && span.from < gutter.from - frame_slack &&
                 span.to > gutter.to + frame_slack;
        };
        const bool has_line = any_of(ink_.lines, lies_in_gutter);
        ruled = ruled && has_line;
        crossed = crossed || (!has_line && any_of(ink_.lines, runs_over));
        score_.shares_lines = score_.shares_lines || any_of(ink_.lines, [&](const Component& line) {
                                return !line.is_dashed() && lies_in_gutter(line);
                              });
        ticked = ticked && any_of(ink_.ticks, [&](const Component& tick) {
                   return gap_between(span_of(tick.box, axis), gutter) < 0;
                 });
      }
    }
    score_.add(evidence::crossed, crossed);
    score_.add(evidence::corner_marks, ticked);
    const double pitch = std::min(tiling_.across.pitch, tiling_.down.pitch);
    are_cards_ = (ruled || ticked) && pitch > least_card_pitch && similarity_.mean > likeness_of_cards &&
                 tiling_.across.count > 1 && tiling_.down.count > 1;
    score_.add(evidence::small_ruled, score_.shares_lines && !coded && !are_cards_);
    score_.add(evidence::roomy_rules, ruled && !coded ? ramp(pitch, roomy_pitch_range) : 0);
    score_.add(evidence::divided_ground, tiling_.cuts_grounds);
  }

  // Whether the cells' content starts, ends or is centred at the same place.
  bool is_aligned(Axis axis) const {
    return any_of(std::array{0.0, 0.5, 1.0}, [&](double share) {
      return mostly_agree(measures([&](const SheetCell& cell) {
                            const Span span = span_of(cell.all, axis);
                            return span.from + share * span.length();
                          }),
                          alignment_slack);
    });
  }

  // Sheets are filled from some cell on, by rows or by columns.
  bool is_filled_in_order() const {
    const auto has_no_holes = [&](const auto& number_of) {
      const std::vector<double> numbers = measures(number_of);
      const auto [first, last] = std::minmax_element(numbers.begin(), numbers.end());
      return !exceeds_share(nearest(*last - *first + 1) - std::ssize(cells_), most_hole_share,
                            std::ssize(cells_));
    };
    return has_no_holes(
               [&](const SheetCell& cell) { return cell.row * tiling_.across.count + cell.column; }) ||
           has_no_holes([&](const SheetCell& cell) { return cell.column * tiling_.down.count + cell.row; });
  }

  void weigh_places(bool coded, bool framed) {
    MmArea all;
    for (const SheetCell& cell : cells_) all = joined(all, cell.all.moved(cell.area.left, cell.area.top));
    const auto reach = [&](Axis axis, double length) {
      return along(axis).count > 1 ? along(axis).count * along(axis).pitch / length : 0;
    };
    const double widest =
        std::max(reach(Axis::x, page_.width), coded || framed ? reach(Axis::y, page_.height) : 0);
    const bool aligned = is_aligned(Axis::x) && is_aligned(Axis::y);
    const bool on_stationery = lies_on_stationery(tiling_, page_);
    const bool is_small = fits_in(all, cells_.size() == 2 ? long_label_limit : parcel_label_limit) &&
                          !framed && !(on_stationery && cells_.size() > 2);
    const bool is_column = tiling_.across.count == 1;
    score_.add(evidence::fills_page, ramp(widest, reach_range));
    score_.add(evidence::aligned, aligned);
    score_.add(evidence::ragged, !aligned && !coded && !framed && !are_cards_);
    score_.add(evidence::stationery, on_stationery);
    score_.add(evidence::many_cells, ramp(static_cast<double>(cells_.size()), cell_count_range));
    score_.add(evidence::pair, cells_.size() == 2 && !on_stationery);
    score_.add(evidence::holes, !is_filled_in_order());
    score_.add(evidence::oversized,
               any_of(cells_, [](const SheetCell& cell) { return !fits_in(cell.all, half_sheet_limit); }));
    score_.add(evidence::one_label_in_size, is_small && (cells_.size() > 2 || coded || !on_stationery));
    const Component code = largest_code_of(cells_[0]);
    const bool is_stack =
        code.kind == Component::Kind::upright_bars ? is_column : code.is_bars() && tiling_.down.count == 1;
    score_.add(evidence::stacked_bars, is_small && is_stack);
    const bool is_list =
        is_column && all.width > widest_unlisted_row && tiling_.down.pitch < highest_list_row;
    score_.add(evidence::wide_rows, is_list);
    score_.add(evidence::ruled_list, is_list && score_.shares_lines);
    score_.add(evidence::unlike_columns,
               framed ? 0 : ramp(similarity_.within_lines - similarity_.mean, column_bias_range));
  }

  // Parts that stand as far apart as the cells do are cells themselves, of a table or of a finer grid.
  bool has_divided_cells() const {
    // Of the gutter. Between ruled cells it also holds the line and its padding.
    constexpr double ruled_share = 0.7;
    constexpr double bare_share = 0.95;
    const double share = score_.shares_lines ? ruled_share : bare_share;
    const auto is_divided = [&](const SheetCell& cell) {
      Components parts = cell.marks;
      parts.insert(parts.end(), cell.grounds.begin(), cell.grounds.end());
      const bool is_ticked = !ink_.ticks.empty();
      return bands_of(parts, Axis::x, std::max(share * tiling_.across.gutter, least_inner_gap.width)).size() >
                 1 ||
             (!is_ticked &&
              bands_of(parts, Axis::y, std::max(share * tiling_.down.gutter, least_inner_gap.height)).size() >
                  1);
    };
    return exceeds_share(count_if(cells_, is_divided), most_divided_share, std::ssize(cells_));
  }

  // Where nothing but their words makes labels of the cells.
  void weigh_text() {
    std::vector<double> line_counts;
    std::vector<double> line_gaps;
    for (const SheetCell& cell : cells_) {
      const std::vector<Span> lines = lines_of(cell);
      for (std::size_t i = 1; i < lines.size(); ++i) line_gaps.push_back(gap_between(lines[i - 1], lines[i]));
      line_counts.push_back(static_cast<double>(lines.size()));
    }
    const double lines = median_of(line_counts);
    // A ground that runs through the rows leaves no gap between them.
    const double height = median_of(measures([&](const SheetCell& cell) {
      return (tiling_.cuts_grounds && !cell.marks.empty() ? bounds_of(cell.marks) : cell.content).height;
    }));
    const double width = median_of(measures([](const SheetCell& cell) { return cell.content.width; }));
    const double between_rows = tiling_.down.pitch - height;
    const bool is_design = are_cards_ || copied() > 0;
    const bool is_prose =
        lines > (is_design ? most_lines_in_design : most_lines_on_label) || width > widest_text_label;
    const bool is_tight =
        tiling_.down.count > 1 &&
        (lines < 2
             ? between_rows < single_line_spacing * height || tiling_.down.pitch < least_single_line_pitch
             : between_rows < block_spacing * median_of(line_gaps) + block_slack && ink_.ticks.empty());
    score_.add(evidence::prose, is_prose);
    score_.add(evidence::tight_rows, is_tight);
    score_.add(evidence::parted_words, tiling_.across.count > 1 && tiling_.across.gutter < least_text_gutter);
    score_.add(evidence::text_blocks, lines >= 2 && !is_prose && !is_tight);
    score_.add(evidence::single_lines, lines < 2);
    score_.add(evidence::heading_row, lines >= 2 && line_counts[0] < 2 && line_counts[1] < 2);
    score_.add(evidence::copies, lines < 2 || is_prose || is_tight ? 0 : copied());
    score_.add(evidence::divided_cells, !are_cards_ && has_divided_cells());
    score_.add(evidence::lone_column, tiling_.across.count == 1);
  }

  const Tiling& tiling_;
  const std::vector<SheetCell>& cells_;
  const SheetInk& ink_;
  Size page_;
  Similarity similarity_;
  bool are_cards_ = false;
  GridScore score_;
};

}  // namespace

GridScore score_of(const Tiling& tiling, const SheetInk& ink, Size page) {
  return Scorer(tiling, ink, page).run();
}

}  // namespace brlabel
