#include "core/finder/grid.hpp"

#include "core/finder/clutter.hpp"
#include "core/finder/similarity.hpp"

namespace brlabel {
namespace {

constexpr double least_band_gap = 0.3;
// So few labels are each given their own size; more share one, so that they come out alike.
constexpr std::size_t most_unlike_labels = 4;

// From one of the largest barcodes to the next; 0 if they all stand in line.
double pitch_of_codes(const Components& components, Axis axis) {
  Components codes = filter(components, &Component::is_code);
  double largest = 0;
  for (const Component& code : codes) largest = std::max(largest, code.ink);
  std::erase_if(codes, [&](const Component& code) { return code.ink < 0.7 * largest; });
  const std::vector<Span> bands = bands_of(codes, axis, least_band_gap);
  return bands.size() < 2
             ? 0
             : (bands.back().middle() - bands.front().middle()) / static_cast<double>(bands.size() - 1);
}

std::vector<Division> divisions_along(const Components& components, Axis axis) {
  constexpr int most_cells = 40;
  const std::vector<Span> bands = bands_of(components, axis, least_band_gap);
  std::vector<Division> divisions;
  for (int count = 1; count <= std::min<std::ptrdiff_t>(std::ssize(bands), most_cells); ++count) {
    if (const std::optional<Division> division = divide_ink(bands, count)) divisions.push_back(*division);
  }
  // The widest gutters mislead where a label has wider gaps inside it.
  if (const auto division = divide_at_pitch(bands, pitch_of_codes(components, axis))) {
    divisions.push_back(*division);
  }
  return divisions;
}

MmArea cell_area(const Tiling& tiling, const SheetCell& cell) {
  return area_of<Unit::mm>(tiling.across.cell(cell.column), tiling.down.cell(cell.row));
}

Tiling tiled(const Components& components, const Division& across, const Division& down) {
  Tiling tiling{across, down};
  for (int row = 0; row < down.count; ++row) {
    for (int column = 0; column < across.count; ++column) tiling.cells.push_back({column, row});
  }
  for (Component component : components) {
    SheetCell& cell = tiling.cells[down.index_of(span_of(component.box, Axis::y).middle()) * across.count +
                                   across.index_of(span_of(component.box, Axis::x).middle())];
    const MmArea area = cell_area(tiling, cell);
    component.box = component.box.moved(-area.left, -area.top);
    cell.components.push_back(component);
  }
  // A template draws the outlines of unused labels too.
  std::erase_if(tiling.cells, [](const SheetCell& cell) {
    return std::ssize(cell.components) == count_where(cell.components, [](const Component& component) {
             return component.is_ruling() && component.fill() < 0.12;
           });
  });
  return tiling;
}

// Sheets are filled from some cell on, by rows or by columns.
bool is_filled_in_order(const Tiling& tiling) {
  const auto has_no_holes = [&](const auto& number_of) {
    const auto [first, last] = std::minmax_element(
        tiling.cells.begin(), tiling.cells.end(),
        [&](const SheetCell& a, const SheetCell& b) { return number_of(a) < number_of(b); });
    return number_of(*last) - number_of(*first) + 1 <= std::ssize(tiling.cells) * 5 / 4;
  };
  return !tiling.cells.empty() &&
         (has_no_holes([&](const SheetCell& cell) { return cell.row * tiling.across.count + cell.column; }) ||
          has_no_holes([&](const SheetCell& cell) { return cell.column * tiling.down.count + cell.row; }));
}

std::optional<Tiling> best_tiling(const Components& components, const MmArea& page, bool shares_lines) {
  if (components.empty()) return std::nullopt;
  std::vector<std::pair<Tiling, double>> found;
  double best_likeness = 0;
  const std::vector<Division> rows = divisions_along(components, Axis::y);
  for (const Division& across : divisions_along(components, Axis::x)) {
    for (const Division& down : rows) {
      // Like parts that take up less of the page belong to one label.
      const bool spread = (across.count > 1 && across.count * across.pitch > 0.55 * page.width) ||
                          (down.count > 1 && down.count * down.pitch > 0.6 * page.height);
      if (!spread || across.pitch < 12 || down.pitch < 5) continue;
      Tiling tiling = tiled(components, across, down);
      tiling.page_width = page.width;
      tiling.shares_lines = shares_lines;
      const std::optional<double> similarity =
          is_filled_in_order(tiling) ? similarity_as_labels(tiling) : std::nullopt;
      if (!similarity) continue;
      best_likeness = std::max(best_likeness, *similarity);
      found.emplace_back(std::move(tiling), *similarity);
    }
  }
  // Pairs of labels are as alike as labels are; halves of labels are less so.
  std::stable_sort(found.begin(), found.end(),
                   [](const auto& a, const auto& b) { return a.second > b.second; });
  std::optional<Tiling> finest;
  for (auto& [tiling, similarity] : found) {
    if (similarity < best_likeness - 0.12 || (finest && tiling.cells.size() <= finest->cells.size())) {
      continue;
    }
    finest = std::move(tiling);
  }
  return finest;
}

// Takes in the ink between a box and the lines around it: what touches those lines is one component with
// them.
MmArea grown_to_lines(const PageAnalysis& analysis, MmArea box, Size reach) {
  for (const Axis axis : {Axis::x, Axis::y}) {
    const Span across = span_of(box, other_axis(axis));
    const double steps = (axis == Axis::x ? reach.width : reach.height) / analysis.pixel();
    Span along = span_of(box, axis);
    for (double* end : {&along.from, &along.to}) {
      const double step = end == &along.to ? analysis.pixel() : -analysis.pixel();
      const auto strip = [&, start = *end](int index) {
        const double from = start + index * step + std::min(step, 0.0);
        return analysis.inked_share(area_of<Unit::mm>({from, from + analysis.pixel()}, across, axis));
      };
      int line = 0;
      while (line < steps && strip(line) < 0.7) ++line;
      int inked = line < steps ? line - 1 : 0;
      while (inked > 0 && strip(inked - 1) == 0) --inked;
      *end += std::max(inked, 0) * step;
    }
    box = area_of<Unit::mm>(along, across, axis);
  }
  return box;
}

// `boxes` hold each cell's ink.
CellGrid grid_of(const Tiling& tiling, std::vector<MmArea> boxes) {
  if (boxes.size() > most_unlike_labels) {
    MmArea common;
    for (std::size_t i = 0; i < boxes.size(); ++i) {
      const MmArea cell = cell_area(tiling, tiling.cells[i]);
      common = joined(common, boxes[i].moved(-cell.left, -cell.top));
    }
    for (std::size_t i = 0; i < boxes.size(); ++i) {
      const MmArea cell = cell_area(tiling, tiling.cells[i]);
      boxes[i] = common.moved(cell.left, cell.top);
    }
  }
  return {tiling.across.count, tiling.down.count, std::move(boxes)};
}

// Without the lines that may run between cells, and the scissors on them.
Components without_long_lines(const Components& components) {
  const Components cuts =
      filter(components, [](const Component& line) { return line.kind == Component::Kind::dashed_line; });
  const MmArea bounds = bounds_of(components);
  return filter(components, [&](const Component& component) {
    if (component.is_dashed()) return false;
    if (component.is_ruling()) {
      return !component.is_line() && component.box.width < 0.55 * bounds.width &&
             component.box.height < 0.55 * bounds.height;
    }
    return component.is_code() || count_where(cuts, [&](const Component& cut) {
                                    return gap_between(cut.box, component.box) < 0;
                                  }) == 0;
  });
}

Division division_for(const PageAnalysis& analysis, Axis axis, int count) {
  const double page = span_of(analysis.page(), axis).length();
  for (const Components& components : {analysis.components(), without_long_lines(analysis.components())}) {
    if (components.empty() || count == 1) continue;
    const std::vector<Span> bands = bands_of(components, axis, least_band_gap);
    const std::optional<Division> of_page = divide_page(bands, count, page);
    const std::optional<Division> of_ink = divide_ink(bands, count);
    if (of_page && (!of_ink || of_page->gutter > of_ink->gutter - 1)) return *of_page;
    if (of_ink) return *of_ink;
  }
  return {count, 0, page / count};
}

}  // namespace

std::optional<CellGrid> find_grid(const PageAnalysis& analysis, const Components& components) {
  std::optional<Tiling> tiling =
      best_tiling(without_cut_lines(components, analysis.page()), analysis.page(), false);
  const Components loose = without_long_lines(components);
  bool in_lines = false;
  if (loose.size() < components.size()) {
    const auto is_solid = [](const Component& component) {
      return component.is_ruling() && !component.is_dashed();
    };
    const bool solid = count_where(loose, is_solid) < count_where(components, is_solid);
    std::optional<Tiling> finer = best_tiling(loose, analysis.page(), solid);
    if (finer && (!tiling || finer->cells.size() > tiling->cells.size())) {
      tiling = std::move(finer);
      in_lines = solid;
    }
  }
  if (!tiling) return std::nullopt;
  std::vector<MmArea> boxes;
  for (const SheetCell& cell : tiling->cells) {
    const MmArea area = cell_area(*tiling, cell);
    const MmArea box = bounds_of(cell.components).moved(area.left, area.top);
    const Size reach{tiling->across.count > 1 ? tiling->across.gutter : 30,
                     tiling->down.count > 1 ? tiling->down.gutter : 30};
    boxes.push_back(in_lines ? grown_to_lines(analysis, box, reach) : box);
  }
  return grid_of(*tiling, std::move(boxes));
}

CellGrid lay_grid(const PageAnalysis& analysis, int columns, int rows, const std::optional<MmArea>& part) {
  Tiling tiling{
      part ? Division{columns, part->left, part->width / columns} : division_for(analysis, Axis::x, columns),
      part ? Division{rows, part->top, part->height / rows} : division_for(analysis, Axis::y, rows)};
  // An outline alone is an unused cell, unless the page has nothing else.
  Components content =
      filter(analysis.components(), [](const Component& component) { return !component.is_ruling(); });
  if (content.empty()) content = analysis.components();
  std::vector<MmArea> boxes;
  bool cuts_ink = false;
  for (int row = 0; row < rows; ++row) {
    for (int column = 0; column < columns; ++column) {
      const MmArea area = cell_area(tiling, {column, row});
      const Components inside = filter(
          content, [&](const Component& component) { return gap_between(area, component.box) < -0.2; });
      const MmArea box = inside.empty() ? MmArea{} : analysis.ink_bounds(area);
      if (box.width <= 0) continue;
      cuts_ink = cuts_ink || !encloses(area, bounds_of(inside), 0.3);
      tiling.cells.push_back({column, row});
      boxes.push_back(box);
    }
  }
  CellGrid grid = grid_of(tiling, std::move(boxes));
  grid.cuts_ink = cuts_ink;
  return grid;
}

}  // namespace brlabel
