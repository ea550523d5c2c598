#include "core/placement/runs.hpp"

#include <numeric>

#include "core/base/boxes.hpp"
#include "core/base/ranges.hpp"
#include "core/placement/placement.hpp"

namespace brlabel {
namespace {

// A job may take turns between a label, a customs form and a few more kinds.
constexpr std::size_t most_open_runs = 8;
// Dialogs round sizes to whole points.
constexpr Millimetres same_size_slack{0.5};
// A line that only some labels of a design have lies no farther from the others.
constexpr Millimetres widest_design_gap{12};
// Up to this size one word may stand for a whole design, as "Tea" does beside a label with a barcode.
constexpr Size small_design_mm{65, 110};
// Above it, each label fills this share of the crop's length.
constexpr double least_filled_share = 0.5;
// What sharing may cost, as shares of the scale that a label would have had alone.
constexpr double least_scale_of_smallest = 0.9;
constexpr double least_scale_in_small_design = 0.5;
constexpr double least_scale_in_large_design = 0.85;

bool is_same_size(Size a, Size b, double slack) {
  return std::abs(a.width - b.width) <= slack && std::abs(a.height - b.height) <= slack;
}

Ink joined_ink(const Ink& a, const Ink& b) {
  const Area box = joined(a.box, b.box);
  const auto reach = [&](const Ink& ink) {
    return ink.radius + std::hypot(span_of(ink.box, Axis::x).middle() - span_of(box, Axis::x).middle(),
                                   span_of(ink.box, Axis::y).middle() - span_of(box, Axis::y).middle());
  };
  return {box, std::min(std::max(reach(a), reach(b)), std::hypot(box.width, box.height) / 2)};
}

// Empty unless each label lies at just one slot, and no two at the same.
std::vector<std::size_t> slots_under(const std::vector<Cutout>& labels, const std::vector<Cutout>& slots,
                                     double widest_gap) {
  std::vector<std::size_t> found;
  for (const Cutout& label : labels) {
    const auto is_under = [&](const Cutout& slot) {
      return gap_between(slot.ink.box, label.ink.box) < (slots.size() == 1 ? widest_gap : -widest_gap / 8);
    };
    const auto slot = static_cast<std::size_t>(find_if(slots, is_under) - slots.begin());
    if (count_if(slots, is_under) != 1 || has_item(found, slot)) return {};
    found.push_back(slot);
  }
  return found;
}

}  // namespace

double Runs::scale_of(const PageLabels& page, const Ink& ink) const {
  if (page.in_place) return 1;
  Cutout cutout = page.labels[0];
  cutout.ink = ink;
  return place({.size = page.page, .cutout = cutout}, print_area_, overrides_).scale;
}

std::optional<Runs::Run> Runs::with_page(Run run, const PageLabels& page,
                                         const std::vector<std::size_t>& slots) const {
  std::optional<Turn>& upright = run.first.labels[0].upright;
  for (std::size_t i = 0; i < slots.size(); ++i) {
    const Cutout& label = page.labels[i];
    // Pixels tell the axis of text more surely than its way round.
    const auto faces_otherwise = [&] {
      return label.upright_is_guessed ? swaps_sides(*upright) != swaps_sides(*label.upright)
                                      : upright != label.upright;
    };
    if (upright && label.upright && slots.size() == 1 && faces_otherwise()) return std::nullopt;
    if (!upright) upright = label.upright;
    const Area& slot = run.first.labels[slots[i]].ink.box;
    run.crop = joined_ink(run.crop, {label.ink.box.moved(-slot.left, -slot.top), label.ink.radius});
  }
  const Ink& own = page.labels[0].ink;
  const double own_scale = scale_of(page, own);
  run.largest_scale = std::max(run.largest_scale, own_scale);
  run.smallest_scale = std::min(run.smallest_scale, own_scale);
  run.least = {std::min(run.least.width, own.box.width), std::min(run.least.height, own.box.height)};

  const double mm = mm_per_inch / print_area_.dpi * page.labels[0].true_scale;
  const bool is_small = fits_in(run.crop.box.scaled<Unit::mm>(mm, mm), small_design_mm);
  const double scale = scale_of(page, run.crop);
  const double least_length = longer_axis(run.crop.box) == Axis::x ? run.least.width : run.least.height;
  const bool is_alike =
      scale >= least_scale_of_smallest * run.smallest_scale &&
      scale >= (is_small ? least_scale_in_small_design : least_scale_in_large_design) * run.largest_scale &&
      (is_small || least_length >= least_filled_share * longer_side(run.crop.box));
  return is_alike ? std::optional(std::move(run)) : std::nullopt;
}

std::optional<Runs::Member> Runs::join(const PageLabels& page) {
  if (page.labels.empty()) return std::nullopt;
  const double slack = same_size_slack.exact_dots(print_area_.dpi);
  const Ink& ink = page.labels[0].ink;
  const auto is_like_first = [&](const Cutout& label) {
    return is_same_size(label.ink.box.size(), ink.box.size(), slack);
  };
  if (!all_of(page.labels, is_like_first)) return std::nullopt;
  for (std::size_t index = runs_.size(); index-- > runs_.size() - std::min(runs_.size(), most_open_runs);) {
    Run& run = runs_[index];
    if (!is_same_size(run.first.page, page.page, slack) || run.first.in_place != page.in_place) continue;
    std::vector<std::size_t> slots =
        slots_under(page.labels, run.first.labels, widest_design_gap.exact_dots(print_area_.dpi));
    if (std::optional<Run> grown_run = slots.empty() ? std::nullopt : with_page(run, page, slots)) {
      run = std::move(*grown_run);
      return Member{index, std::move(slots)};
    }
  }
  const double scale = scale_of(page, ink);
  Ink crop{ink.box.moved(-ink.box.left, -ink.box.top), ink.radius};
  Member member{runs_.size(), std::vector<std::size_t>(page.labels.size())};
  std::iota(member.slots.begin(), member.slots.end(), 0);
  for (const Cutout& label : page.labels) {
    crop = joined_ink(crop, {{0, 0, label.ink.box.width, label.ink.box.height}, label.ink.radius});
  }
  runs_.push_back({page, crop, ink.box.size(), scale, scale});
  return member;
}

void Runs::share(const Member& member, PageLabels& page) const {
  const Run& run = runs_[member.run];
  for (std::size_t i = 0; i < page.labels.size(); ++i) {
    const Area& slot = run.first.labels[member.slots[i]].ink.box;
    page.labels[i].shared = Ink{run.crop.box.moved(slot.left, slot.top), run.crop.radius};
    // The labels of one sheet may face different ways, as on a card that is folded.
    if (page.labels.size() == 1 || !page.labels[i].upright) {
      page.labels[i].upright = run.first.labels[0].upright;
    }
  }
  page.original_page = run.first.original_page;
}

}  // namespace brlabel
