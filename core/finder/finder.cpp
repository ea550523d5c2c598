#include "core/finder/finder.hpp"

#include <array>
#include <tuple>

#include "core/catalog/page_sizes.hpp"
#include "core/finder/carrier_sheet.hpp"
#include "core/finder/clutter.hpp"
#include "core/finder/cut_lines.hpp"
#include "core/finder/framed_labels.hpp"
#include "core/finder/grid.hpp"
#include "core/finder/left_out.hpp"
#include "core/finder/margin_lines.hpp"
#include "core/finder/reading_direction.hpp"

namespace brlabel {
namespace {

// A5 and half a Letter sheet. A smaller page has no clutter and no instructions, but may be a row of labels.
constexpr Size smallest_sheet{135, 195};

double head_dots_per_mm(const PrintArea& print_area) { return print_area.dpi / mm_per_inch; }

// An image that states no size is a sheet if it has just the pixels of one at a usual resolution.
std::optional<double> pixels_per_mm_as_sheet(const PageShape& page) {
  if (!page.picture || page.picture->states_size || !page.picture->line_art) return std::nullopt;
  for (const double dpi : {72, 96, 100, 120, 144, 150, 200, 300, 400, 600}) {
    const auto length = [&](double pixels) { return Millimetres::from_dots(pixels, dpi); };
    for (const Sheet& sheet : sheets) {
      if (sheet.width >= 200_mm && same_size(length(page.size.width), length(page.size.height), sheet.width,
                                             sheet.length, length(2))) {
        return dpi / mm_per_inch;
      }
    }
  }
  return std::nullopt;
}

std::vector<CodeArea> code_areas(const Components& components, double dots_per_mm) {
  std::vector<CodeArea> areas;
  for (const Component& code : filter(components, &Component::is_code)) {
    using enum CodeArea::Bars;
    areas.push_back({code.box.scaled<Unit::dot>(dots_per_mm, dots_per_mm),
                     !code.is_bars()                              ? none
                     : code.kind == Component::Kind::upright_bars ? upright
                                                                  : lying});
  }
  return areas;
}

Cutout cutout_of(const PageAnalysis& analysis, const MmArea& box, double dots_per_mm,
                 const PrintArea& print_area) {
  double radius = std::hypot(box.width, box.height) / 2;
  if (const Rect rect = analysis.rect_of(box); print_area.round && !rect.empty()) {
    if (const std::optional<Ink> ink = analysis.image().cropped(rect).find_ink()) {
      const double off_centre = std::hypot(span_of(ink->box, Axis::x).middle() - rect.width / 2.0,
                                           span_of(ink->box, Axis::y).middle() - rect.height / 2.0);
      radius = std::min(radius, (ink->radius + off_centre) * analysis.pixel());
    }
  }
  return {.ink = {box.scaled<Unit::dot>(dots_per_mm, dots_per_mm), radius * dots_per_mm},
          .codes = code_areas(components_in(analysis.components(), grown(box, outline_slack)), dots_per_mm)};
}

// The way that most of the letters on a label face.
std::optional<Turn> upright_turn_of(const std::vector<PageWord>& words, const Area& label) {
  constexpr double clear_majority = 0.6;
  std::array<std::size_t, 4> letters{};
  std::size_t all = 0;
  for (const PageWord& word : words) {
    if (!word.upright || gap_between(word.box, label) >= 0) continue;
    letters[static_cast<int>(*word.upright)] += word.text.size();
    all += word.text.size();
  }
  const auto most = std::max_element(letters.begin(), letters.end()) - letters.begin();
  if (static_cast<double>(letters[most]) <= clear_majority * static_cast<double>(all)) return std::nullopt;
  return static_cast<Turn>(most);
}

bool is_worth_naming(const CellGrid& grid, bool is_page_in_doubt) {
  // The parts of one parcel label are seldom so many and so alike.
  constexpr std::size_t fewest_cells = 3;
  constexpr double least_likeness = 0.7;
  const bool may_be_faint =
      !is_page_in_doubt && grid.labels.size() >= fewest_cells && grid.score.likeness >= least_likeness;
  return grid.score.total >= (may_be_faint ? faint_score : doubtful_score);
}

// What is kept of a page.
struct Kept {
  std::vector<MmArea> labels;
  std::vector<MmArea> crops;  // if the labels share one size
};

// A page's components with more and more of its clutter gone.
class PageSearch {
 public:
  PageSearch(const PageAnalysis& analysis, const MmWords& words, Finding& finding)
      : analysis_(analysis),
        page_(analysis.page()),
        is_sheet_(is_at_least(page_, smallest_sheet)),
        inside_(is_sheet_ && analysis.has_grey_paper() ? without_scan_edges(analysis.components(), page_)
                                                       : analysis.components()),
        swept_(is_sheet_ ? without_specks(inside_) : inside_),
        clean_(is_sheet_ ? without_crop_marks(swept_) : swept_),
        margins_(find_margin_lines(clean_, words, page_, is_sheet_)),
        body_(components_in(clean_, margins_.body)),
        finding_(finding) {}

  Kept find() {
    auto [grids, components] =
        with_and_without_margins([&](const Components& all) { return propose_grids(analysis_, all); });
    for (const CellGrid& grid : grids) {
      finding_.proposals.push_back({{Split::Mode::grid, grid.columns, grid.rows}, grid.score});
    }
    if (!grids.empty() && grids[0].score.total >= sure_score) return take(grids[0], *components);
    const Components parted = is_sheet_ ? with_frames_parted(body_, analysis_) : body_;
    const ParcelLabels parcels = is_sheet_ ? find_parcel_labels(parted, page_) : ParcelLabels{};
    finding_.reason = parcels.reason;
    finding_.parcel_score = parcels.score;
    std::vector<MmArea> labels = parcels.boxes;
    if (labels.empty()) {
      if (const std::optional<CellGrid> framed = find_framed_labels(analysis_, body_)) {
        finding_.frames_score = framed->score;
        if (framed->score.total >= sure_score) return take(*framed, body_);
      }
      const MmArea rest = bounds_of(is_sheet_ ? without_outer_cut_lines(body_, page_) : body_);
      // An image that an application blew up to fill the sheet is long, but narrow.
      finding_.in_doubt =
          is_sheet_ && !fits_in(rest, half_sheet_limit) && shorter_side(rest) > parcel_label_limit.width;
      if (!grids.empty() && is_worth_naming(grids[0], finding_.in_doubt)) {
        finding_.doubtful_grid = finding_.proposals[0].grid;
      }
      if (finding_.in_doubt) return {{bounds_of(analysis_.components())}};
      labels = {rest};
    }
    name_clutter(body_, labels);
    name_the_rest(parted, labels, page_, finding_);
    return {labels};
  }

  Kept divide(const Split& split, const std::optional<MmArea>& part) {
    finding_.reason = "The grid was given.";
    if (part) {
      const CellGrid grid = lay_grid(analysis_, analysis_.components(), split.columns, split.rows, part);
      finding_.grid = split;
      finding_.cuts_ink = grid.cuts_ink;
      return {grid.labels, grid.crops};
    }
    const auto [grids, components] = with_and_without_margins([&](const Components& all) {
      return std::vector{lay_grid(analysis_, all, split.columns, split.rows, std::nullopt)};
    });
    return take(grids[0], *components);
  }

 private:
  // The labels of a sheet may reach as far into its margins as a header does.
  template <typename Propose>
  std::pair<std::vector<CellGrid>, const Components*> with_and_without_margins(const Propose& propose) const {
    std::vector<CellGrid> within = propose(body_);
    if (body_.size() == clean_.size()) return {std::move(within), &body_};
    std::vector<CellGrid> beyond = propose(clean_);
    const auto rank = [](const std::vector<CellGrid>& grids, double allowance) {
      return grids.empty() ? std::tuple(false, 0.0)
                           : std::tuple(!grids[0].cuts_ink, grids[0].score.total + allowance);
    };
    // Leaving a line out costs as much as leaving out a title.
    if (rank(beyond, 0) >= rank(within, evidence::title.weight / 2)) return {std::move(beyond), &clean_};
    return {std::move(within), &body_};
  }

  Kept take(const CellGrid& grid, const Components& components) {
    if (grid.columns > 0) finding_.grid = {Split::Mode::grid, grid.columns, grid.rows};
    finding_.cuts_ink = grid.cuts_ink;
    name_clutter(components, grid.labels);
    // What lies between the labels and is no part of any: lines and marks to cut along, or a ground in
    // pieces.
    MmArea all;
    for (const MmArea& label : grid.labels) all = joined(all, label);
    const Components ticks = sort_ink(analysis_, components).ticks;
    const auto is_content = [&](const Component& component) {
      const auto is_it = [&](const Component& tick) { return encloses(tick.box, component.box); };
      const bool is_divided = encloses(all, component.box, edge_slack) &&
                              longer_side(component.box) > shorter_side(grid.labels[0]);
      return component.is_dashed() || (!component.is_ruling() && !is_divided && none_of(ticks, is_it));
    };
    if (grid.labels.empty()) return {};
    if (!outside_all(ticks, grid.labels).empty() && clean_.size() == swept_.size()) {
      finding_.left_out.emplace_back("crop marks");
    }
    if (grid.score.shares_lines) finding_.left_out.emplace_back("the lines between them");
    name_the_rest(filter(components, is_content), grid.labels, page_, finding_);
    return {grid.labels, grid.crops};
  }

  // Only what lies outside the labels is really left out.
  void name_clutter(const Components& searched, const std::vector<MmArea>& kept) {
    const auto is_lost = [&](const Components& before, const Components& after) {
      return outside_all(before, kept).size() > outside_all(after, kept).size();
    };
    if (is_lost(analysis_.components(), inside_)) finding_.left_out.emplace_back("the edge of the scan");
    if (is_lost(inside_, swept_)) finding_.left_out.emplace_back("a speck");
    if (is_lost(swept_, clean_)) finding_.left_out.emplace_back("crop marks");
    if (is_lost(clean_, searched)) name_margin_lines(margins_, finding_);
  }

  const PageAnalysis& analysis_;
  MmArea page_;
  bool is_sheet_;
  Components inside_;
  Components swept_;
  Components clean_;
  MarginLines margins_;
  Components body_;
  Finding& finding_;
};

Kept search_page(const PageAnalysis& analysis, const MmWords& words, const Overrides& overrides,
                 double true_scale, Finding& finding) {
  if (analysis.components().empty()) return {};
  if (overrides.split.mode == Split::Mode::off) return {{bounds_of(analysis.components())}};
  PageSearch search(analysis, words, finding);
  if (overrides.split.mode == Split::Mode::automatic) return search.find();
  std::optional<MmArea> part;
  if (const std::optional<Crop>& crop = overrides.crop) {
    part = MmArea{crop->left.value, crop->top.value, crop->width.value, crop->height.value}.scaled(
        true_scale, true_scale);
  }
  return search.divide(overrides.split, part);
}

}  // namespace

bool is_picture_of_sheet(const PageShape& page) { return pixels_per_mm_as_sheet(page).has_value(); }

Finding find_labels(const Page& page, const PrintArea& print_area, const Overrides& overrides) {
  Finding finding{.dots_per_mm = pixels_per_mm_as_sheet(page.shape()).value_or(head_dots_per_mm(print_area))};
  const PageAnalysis analysis = PageAnalysis::of(page, finding.dots_per_mm);
  const double true_scale = head_dots_per_mm(print_area) / finding.dots_per_mm;
  const std::vector<PageWord> words = page.words();
  const double mm = 1 / finding.dots_per_mm;
  const MmWords placed = mapped(words, [&](const PageWord& word) {
    return MmWord{word.box.scaled<Unit::mm>(mm, mm), word.text};
  });
  const auto [boxes, crops] = search_page(analysis, placed, overrides, true_scale, finding);
  const bool is_raster = page.shape().drawn.has_value();
  for (const MmArea& box : boxes) {
    Cutout& cutout = finding.labels.emplace_back(cutout_of(analysis, box, finding.dots_per_mm, print_area));
    cutout.has_neighbours = finding.grid || boxes.size() > 1 || !finding.left_out.empty();
    cutout.true_scale = true_scale;
    if (!crops.empty()) {
      cutout.shared =
          cutout_of(analysis, crops[finding.labels.size() - 1], finding.dots_per_mm, print_area).ink;
    }
    if (analysis.has_grey_paper()) cutout.lightest_ink = analysis.lightest_ink();
    cutout.upright = is_raster ? upright_turn_of(components_in(analysis.components(), box))
                               : upright_turn_of(words, cutout.ink.box);
    cutout.upright_is_guessed = is_raster;
    finding.has_words = finding.has_words || any_of(words, [&](const PageWord& word) {
                          return gap_between(word.box, cutout.ink.box) < 0;
                        });
  }
  return finding;
}

std::vector<CodeArea> find_codes(const Page& page, double dots_per_mm) {
  return code_areas(PageAnalysis::of(page, dots_per_mm).components(), dots_per_mm);
}

}  // namespace brlabel
