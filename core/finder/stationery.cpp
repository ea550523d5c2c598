#include "core/finder/stationery.hpp"

#include <array>

#include "core/catalog/page_sizes.hpp"

namespace brlabel {
namespace {

// The labels of each lie in the middle of the paper.
struct Stationery {
  Size paper;
  int columns;
  int rows;
  Size pitch;
};

constexpr Size a4_paper{210, 297};
constexpr Size letter_paper{215.9, 279.4};

// By Avery's numbers, which other makers follow.
constexpr auto common_stationery = std::to_array<Stationery>({
    {letter_paper, 3, 10, {69.85, 25.4}},   // 5160
    {letter_paper, 2, 10, {106.4, 25.4}},   // 5161
    {letter_paper, 2, 7, {106.4, 33.87}},   // 5162
    {letter_paper, 2, 5, {106.4, 50.8}},    // 5163
    {letter_paper, 2, 3, {106.4, 84.67}},   // 5164
    {letter_paper, 4, 20, {52.07, 12.7}},   // 5167
    {letter_paper, 4, 15, {52.07, 16.76}},  // 5195
    {letter_paper, 2, 5, {88.9, 50.8}},     // 5371
    {letter_paper, 2, 3, {101.6, 76.2}},    // 5392
    {letter_paper, 2, 4, {95.25, 64}},      // 5395
    {a4_paper, 3, 8, {66.04, 33.9}},        // L7159
    {a4_paper, 3, 7, {66.04, 38.1}},        // L7160
    {a4_paper, 3, 6, {66.04, 46.6}},        // L7161
    {a4_paper, 2, 8, {101.6, 33.9}},        // L7162
    {a4_paper, 2, 7, {101.6, 38.1}},        // L7163
    {a4_paper, 2, 4, {101.6, 67.7}},        // L7165
    {a4_paper, 2, 5, {101.6, 57}},          // L7173
    {a4_paper, 5, 13, {40.64, 21.2}},       // L7651
    {a4_paper, 7, 27, {27.94, 10}},         // L4731
    {a4_paper, 3, 8, {70, 37}},             // 3474
    {a4_paper, 3, 8, {70, 36}},             // 3475
    {a4_paper, 3, 7, {70, 42.3}},           // 3652
    {a4_paper, 2, 8, {105, 37}},            // 3484
    {a4_paper, 2, 6, {105, 48}},            // 3424
    {a4_paper, 2, 4, {105, 74}},            // 3427
});

constexpr double paper_slack = 1.5;
constexpr double pitch_slack = 1;
constexpr double place_slack = 1.5;

bool lies_on(const Tiling& tiling, const Stationery& stock, Size paper) {
  const auto has_pitch = [](const Division& division, double pitch) {
    return division.count == 1 || std::abs(division.pitch - pitch) < pitch_slack;
  };
  if (!has_pitch(tiling.across, stock.pitch.width) || !has_pitch(tiling.down, stock.pitch.height)) {
    return false;
  }
  const Division across{stock.columns, (paper.width - stock.columns * stock.pitch.width) / 2,
                        stock.pitch.width};
  const Division down{stock.rows, (paper.height - stock.rows * stock.pitch.height) / 2, stock.pitch.height};
  return all_of(tiling.cells, [&](const SheetCell& cell) {
    const MmArea box = cell.content.moved(cell.area.left, cell.area.top);
    const MmArea label = area_of<Unit::mm>(across.cell(across.index_of(span_of(box, Axis::x).middle())),
                                           down.cell(down.index_of(span_of(box, Axis::y).middle())));
    return encloses(label, box, place_slack);
  });
}

}  // namespace

bool lies_on_stationery(const Tiling& tiling, Size page) {
  const auto is_page = [&](Size paper) {
    return std::abs(paper.width - page.width) < paper_slack &&
           std::abs(paper.height - page.height) < paper_slack;
  };
  // An application lays either paper in the middle of the size Auto, or in its corner.
  const bool is_auto = is_page({sheets[0].width.value, sheets[0].length.value});
  return any_of(common_stationery, [&](const Stationery& stock) {
    return ((is_auto || is_page(stock.paper)) && lies_on(tiling, stock, stock.paper)) ||
           (is_auto && lies_on(tiling, stock, page));
  });
}

}  // namespace brlabel
