#include "core/finder/tiling.hpp"

namespace brlabel {
namespace {

// How far ink may reach over a border, as a frame's line does.
constexpr double overhang = 0.45;
// A ground that reaches no farther into a cell is its neighbour's.
constexpr double least_ground_reach = 1.5;

}  // namespace

Tiling tiled(const SheetInk& ink, const Division& across, const Division& down) {
  Tiling tiling{across, down};
  for (int row = 0; row < down.count; ++row) {
    for (int column = 0; column < across.count; ++column) {
      tiling.cells.push_back({column, row, area_of<Unit::mm>(across.cell(column), down.cell(row))});
    }
  }
  const auto cell_under = [&](const MmArea& box) -> SheetCell& {
    return tiling.cells[down.index_of(span_of(box, Axis::y).middle()) * across.count +
                        across.index_of(span_of(box, Axis::x).middle())];
  };
  const auto in_cell = [](Component component, const SheetCell& cell) {
    component.box = component.box.within(grown(cell.area, overhang)).moved(-cell.area.left, -cell.area.top);
    return component;
  };
  for (const Component& mark : ink.marks) {
    SheetCell& cell = cell_under(mark.box);
    if (gap_between(cell.area, mark.box) >= 0) continue;
    tiling.cuts_marks = tiling.cuts_marks || !encloses(cell.area, mark.box, overhang);
    cell.marks.push_back(in_cell(mark, cell));
  }
  for (const Component& outline : ink.outlines) {
    SheetCell& cell = cell_under(outline.box);
    if (encloses(cell.area, outline.box, overhang)) cell.outlines.push_back(in_cell(outline, cell));
  }
  for (const Component& ground : ink.grounds) {
    if (SheetCell& own = cell_under(ground.box); encloses(own.area, ground.box, least_ground_reach)) {
      own.grounds.push_back(in_cell(ground, own));
      continue;
    }
    tiling.cuts_grounds = true;
    for (SheetCell& cell : tiling.cells) {
      Component part = ground;
      part.box = ground.box.within(cell.area);
      if (gap_between(cell.area, ground.box) < -least_ground_reach) {
        cell.grounds.push_back(in_cell(part, cell));
      }
    }
  }
  // A template draws the outlines of unused labels too.
  std::erase_if(tiling.cells,
                [](const SheetCell& cell) { return cell.marks.empty() && cell.grounds.empty(); });
  for (SheetCell& cell : tiling.cells) {
    cell.content = joined(bounds_of(cell.marks), bounds_of(cell.grounds));
    cell.all = joined(cell.content, bounds_of(cell.outlines));
  }
  return tiling;
}

}  // namespace brlabel
