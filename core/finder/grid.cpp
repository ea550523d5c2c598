#include "core/finder/grid.hpp"

#include <utility>

namespace brlabel {
namespace {

constexpr int most_cells_a_side = 40;
constexpr Size smallest_cell{12, 5};
// The cells of a given grid fit the page, but for the margins of the outer ones.
constexpr double most_page_share = 1.1;
constexpr double highest_title = 30;
constexpr std::size_t most_title_lines = 2;
constexpr std::size_t most_proposals = 3;
// With hardly more labels, a division is no finer, but has taken a title for a row.
constexpr double least_finer_ratio = 1.2;
// So few labels each keep their own extent, as they may have other ink close by.
constexpr std::size_t most_unlike_labels = 4;

Components all_in(std::initializer_list<const Components*> lists) {
  Components all;
  for (const Components* list : lists) all.insert(all.end(), list->begin(), list->end());
  return all;
}

// From one of the largest barcodes to the next; 0 if they all stand in line.
double pitch_of_codes(const Components& marks, Axis axis) {
  constexpr double least_share_of_largest = 0.7;
  Components codes = filter(marks, &Component::is_code);
  double largest = 0;
  for (const Component& code : codes) largest = std::max(largest, code.ink);
  std::erase_if(codes, [&](const Component& code) { return code.ink < least_share_of_largest * largest; });
  const std::vector<Span> bands = bands_of(codes, axis, least_band_gap);
  return bands.size() < 2
             ? 0
             : (bands.back().middle() - bands.front().middle()) / static_cast<double>(bands.size() - 1);
}

// Every way to divide one axis without cutting a mark: into `only` cells, or into any number if that is 0.
std::vector<Division> divisions_along(const SheetInk& ink, Axis axis, int only, double page_length) {
  const Components all = all_in({&ink.marks, &ink.grounds, &ink.outlines});
  const std::vector<Span> of_all = bands_of(all, axis, least_band_gap);
  const std::vector<Span> of_content = bands_of(all_in({&ink.marks, &ink.grounds}), axis, least_band_gap);
  const std::vector<Span> of_marks = bands_of(ink.marks, axis, least_band_gap);
  const Span extent = span_of(bounds_of(all), axis);
  std::vector<Division> divisions;
  const auto add = [&](const std::optional<Division>& division) {
    const auto is_same = [&](const Division& known) { return known.is_like(*division); };
    const bool is_wanted =
        division &&
        (only == 0 || (division->count == only && only * division->pitch < most_page_share * page_length));
    if (is_wanted && none_of(divisions, is_same)) divisions.push_back(*division);
  };
  add(Division{1, extent.from, extent.length()});
  const int first = std::max(only, 2);
  const int last = only > 0 ? only : most_cells_a_side;
  // Frames and grounds that touch fill the extent evenly.
  for (int count = first; count <= last && of_all.size() < of_marks.size(); ++count) {
    add(divide_evenly(of_marks, extent, count));
  }
  if (const std::vector<Span> ticks = bands_of(ink.ticks, axis, least_band_gap); ticks.size() > 2) {
    const Span ticked{ticks.front().middle(), ticks.back().middle()};
    if (ticked.from < extent.from && ticked.to > extent.to) {
      add(divide_evenly(of_marks, ticked, static_cast<int>(ticks.size()) - 1));
    }
  }
  const std::vector<Span>* before = nullptr;
  for (const std::vector<Span>* bands : {&of_all, &of_content, &of_marks}) {
    if (bands->empty() || (before != nullptr && before->size() == bands->size())) continue;
    before = bands;
    for (int count = first; count <= std::min<std::ptrdiff_t>(std::ssize(*bands), last); ++count) {
      add(divide_ink(*bands, count));
      add(divide_at_widest_gaps(*bands, count));
    }
    // The widest gutters mislead where a label has wider gaps inside it.
    add(divide_at_pitch(*bands, pitch_of_codes(ink.marks, axis)));
    if (only > 1) add(divide_page(*bands, only, page_length));
  }
  return divisions;
}

CellGrid grid_of(const Tiling& tiling, GridScore score) {
  CellGrid grid{tiling.across.count, tiling.down.count, {}, {}, tiling.cuts_marks, std::move(score)};
  MmArea common;
  for (const SheetCell& cell : tiling.cells) common = joined(common, cell.all);
  for (const SheetCell& cell : tiling.cells) {
    grid.crops.push_back(common.moved(cell.area.left, cell.area.top));
    // Cells that are spaced unevenly may be nearer to each other than the crop is large.
    const MmArea own = tiling.cells.size() > most_unlike_labels
                           ? common.within(joined(cell.all, {0, 0, cell.area.width, cell.area.height}))
                           : cell.all;
    grid.labels.push_back(own.moved(cell.area.left, cell.area.top));
  }
  return grid;
}

// Where frames of one size hold most of the ink, all that lies outside them is a title or a credit.
std::optional<SheetInk> within_like_frames(const SheetInk& ink) {
  constexpr double least_share_beside_title = 0.65;
  Components frames = filter(ink.outlines, &Component::is_frame);
  const auto is_smaller = [](const Component& a, const Component& b) {
    return surface(a.box) < surface(b.box);
  };
  if (frames.empty()) return std::nullopt;
  const MmArea largest = std::max_element(frames.begin(), frames.end(), is_smaller)->box;
  std::erase_if(frames, [&](const Component& frame) {
    return frame.box.width < (1 - like_size_slack) * largest.width ||
           frame.box.height < (1 - like_size_slack) * largest.height;
  });
  SheetInk inside = ink_in(ink, grown(bounds_of(frames), outline_slack));
  const auto codes = [](const SheetInk& part) { return count_where(part.marks, &Component::is_code); };
  const auto content = [](const SheetInk& part) { return ink_of(part.marks) + ink_of(part.grounds); };
  if (frames.size() < 2 || inside.marks.size() == ink.marks.size() || codes(inside) < codes(ink) ||
      content(inside) < least_share_beside_title * content(ink)) {
    return std::nullopt;
  }
  return inside;
}

// The ink as it is, and without each of the first lines that may be a title.
std::vector<SheetInk> with_and_without_title(const SheetInk& ink) {
  std::vector<SheetInk> versions{ink};
  if (std::optional<SheetInk> framed = within_like_frames(ink)) versions.push_back(std::move(*framed));
  const MmArea all =
      grown(bounds_of(all_in({&ink.marks, &ink.grounds, &ink.outlines, &ink.lines, &ink.ticks})), 1);
  const std::vector<Span> bands = bands_of(all_in({&ink.marks, &ink.grounds, &ink.outlines}), Axis::y, 1);
  for (std::size_t lines = 1; lines <= most_title_lines && lines < bands.size(); ++lines) {
    SheetInk below = ink_in(ink, area_of<Unit::mm>(span_of(all, Axis::x), {bands[lines].from, all.bottom()}));
    const bool loses_code =
        count_where(below.marks, &Component::is_code) < count_where(ink.marks, &Component::is_code);
    const double height = bands[lines - 1].to - bands[0].from;
    const double highest = std::min(highest_title, (bands.back().to - bands[lines].from) / 2);
    if (height > highest || loses_code || below.marks.empty()) break;
    versions.push_back(std::move(below));
  }
  return versions;
}

bool has_row_above(const Tiling& tiling, const SheetInk& all, const SheetInk& below) {
  // What stands above in every column is the labels' own first line, or a table's heading.
  const double top = bounds_of(all_in({&below.marks, &below.grounds, &below.outlines})).top;
  std::vector<bool> inked(tiling.across.count);
  for (const Component& mark : all.marks) {
    if (mark.box.top < top) inked[tiling.across.index_of(span_of(mark.box, Axis::x).middle())] = true;
  }
  const bool is_coded = count_where(below.marks, &Component::is_code) > 0;
  const auto is_framed = [](const SheetCell& cell) {
    return count_where(cell.outlines, &Component::is_frame) > 0;
  };
  return !is_coded && !all_of(tiling.cells, is_framed) && tiling.across.count > 1 &&
         all_of(inked, std::identity());
}

// With 0 for the columns and rows, of any number.
std::vector<CellGrid> scored_grids(const SheetInk& ink, Size page, int columns, int rows) {
  std::vector<CellGrid> grids;
  const std::vector<SheetInk> versions = with_and_without_title(ink);
  for (const SheetInk& version : versions) {
    const std::vector<Division> downs = divisions_along(version, Axis::y, rows, page.height);
    for (const Division& across : divisions_along(version, Axis::x, columns, page.width)) {
      for (const Division& down : downs) {
        if (columns == 0 && (across.pitch < smallest_cell.width || down.pitch < smallest_cell.height)) {
          continue;
        }
        const Tiling tiling = tiled(version, across, down);
        if (tiling.cuts_marks || std::ssize(tiling.cells) < (columns == 0 ? 2 : 1)) continue;
        GridScore score = tiling.cells.size() > 1 ? score_of(tiling, version, page)
                                                  : GridScore{{.total = evidence::sheet_prior.weight}};
        if (&version != versions.data()) {
          score.add(evidence::title, true);
          score.add(evidence::heading_row, has_row_above(tiling, ink, version));
        }
        grids.push_back(grid_of(tiling, std::move(score)));
      }
    }
  }
  std::stable_sort(grids.begin(), grids.end(),
                   [](const CellGrid& a, const CellGrid& b) { return a.score.total > b.score.total; });
  return grids;
}

}  // namespace

std::vector<CellGrid> propose_grids(const PageAnalysis& analysis, const Components& components) {
  const SheetInk ink = sort_ink(analysis, components);
  if (ink.marks.empty() && ink.grounds.empty()) return {};
  std::vector<CellGrid> grids = scored_grids(ink, analysis.page().size(), 0, 0);
  if (grids.empty()) return grids;
  const GridScore best = grids[0].score;
  const double least = std::max(best.total - finer_score_margin, doubtful_score);
  auto finest = grids.begin();
  for (auto grid = grids.begin(); grid != grids.end() && grid->score.total >= least; ++grid) {
    const bool subdivides = grid->columns % grids[0].columns == 0 && grid->rows % grids[0].rows == 0;
    if (static_cast<double>(grid->labels.size()) >=
            least_finer_ratio * static_cast<double>(finest->labels.size()) &&
        grid->score.likeness >=
            best.likeness - (subdivides ? finer_likeness_margin : other_likeness_margin)) {
      finest = grid;
    }
  }
  std::rotate(grids.begin(), finest, finest + 1);
  std::vector<CellGrid> different;
  for (CellGrid& grid : grids) {
    const auto is_same = [&](const CellGrid& known) {
      return known.columns == grid.columns && known.rows == grid.rows;
    };
    if (different.size() < most_proposals && none_of(different, is_same)) {
      different.push_back(std::move(grid));
    }
  }
  return different;
}

CellGrid lay_grid(const PageAnalysis& analysis, const Components& components, int columns, int rows,
                  const std::optional<MmArea>& part) {
  SheetInk ink = sort_ink(analysis, components);
  // An outline alone is an unused cell, unless the page has nothing else.
  if (ink.marks.empty() && ink.grounds.empty()) ink.grounds = std::exchange(ink.outlines, {});
  if (ink.marks.empty() && ink.grounds.empty()) return {columns, rows};
  const MmArea page = analysis.page();
  if (!part) {
    std::vector<CellGrid> grids = scored_grids(ink, page.size(), columns, rows);
    if (!grids.empty()) return std::move(grids[0]);
  }
  // No grid misses the ink, or the user has placed it. A cell then holds just what lies in it.
  const auto division = [&](Axis axis, int count) {
    const Span span = span_of(part.value_or(page), axis);
    const std::vector<Division> clean =
        part ? std::vector<Division>() : divisions_along(ink, axis, count, span.length());
    return clean.empty() ? Division{count, span.from, span.length() / count} : clean[0];
  };
  const Division across = division(Axis::x, columns);
  const Division down = division(Axis::y, rows);
  const bool cuts_ink = any_of(ink.marks, [&](const Component& mark) {
    const MmArea cell = area_of<Unit::mm>(across.cell(across.index_of(span_of(mark.box, Axis::x).middle())),
                                          down.cell(down.index_of(span_of(mark.box, Axis::y).middle())));
    return gap_between(cell, mark.box) < 0 && !encloses(cell, mark.box, least_band_gap);
  });
  ink.grounds = all_in({&ink.grounds, &ink.marks});
  ink.marks.clear();
  CellGrid grid = grid_of(tiled(ink, across, down), {});
  grid.cuts_ink = cuts_ink;
  return grid;
}

}  // namespace brlabel
