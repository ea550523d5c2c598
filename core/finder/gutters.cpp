#include "core/finder/gutters.hpp"

#include <limits>

namespace brlabel {
namespace {

constexpr double narrowest_gutter = 0.3;
constexpr double smallest_pitch = 7;

// The starts within `starts` from which all `count` + 1 borders miss the ink.
std::vector<Span> free_starts(const std::vector<Span>& bands, int count, double pitch, Span starts) {
  std::vector<Span> free{starts};
  std::vector<Span> left;
  for (int border = 1; border < count && !free.empty(); ++border) {
    const double shift = border * pitch;
    left.clear();
    for (Span span : free) {
      auto band = std::partition_point(bands.begin(), bands.end(),
                                       [&](Span inked) { return inked.to - shift <= span.from; });
      for (; band != bands.end() && band->from - shift < span.to; ++band) {
        if (band->from - shift > span.from) left.push_back({span.from, band->from - shift});
        span.from = band->to - shift;
      }
      if (span.length() > 0) left.push_back(span);
    }
    free.swap(left);
  }
  return free;
}

Span starts_that_hold(const std::vector<Span>& bands, int count, double pitch) {
  return {bands.back().to - count * pitch, bands.front().from};
}

// Ragged lines leave the widest gutter at a pitch that is a little off; their starts or middles do not.
Division evened(const std::vector<Span>& bands, const Division& rough) {
  constexpr double slack = 0.5;
  std::vector<Span> inks(rough.count);
  for (const Span band : bands) {
    Span& ink = inks[rough.index_of(band.middle())];
    ink = {ink.length() > 0 ? ink.from : band.from, band.to};
  }
  for (const double share : {0.0, 0.5}) {
    const auto position = [&](int cell) { return inks[cell].from + share * inks[cell].length(); };
    const double pitch = (position(rough.count - 1) - position(0)) / (rough.count - 1);
    bool even = true;
    for (int cell = 1; cell < rough.count; ++cell) {
      even = even && std::abs(position(cell) - position(0) - cell * pitch) < slack;
    }
    const std::optional<Division> exact = even ? divide_at_pitch(bands, pitch) : std::nullopt;
    if (exact && exact->count == rough.count) return *exact;
  }
  return rough;
}

}  // namespace

Span Division::cell(int index) const {
  if (starts.empty()) return {start + index * pitch, start + (index + 1) * pitch};
  return {starts[index], starts[index + 1]};
}

int Division::index_of(double position) const {
  const auto index = starts.empty()
                         ? static_cast<std::ptrdiff_t>(std::floor((position - start) / pitch))
                         : std::upper_bound(starts.begin(), starts.end(), position) - starts.begin() - 1;
  return static_cast<int>(std::clamp<std::ptrdiff_t>(index, 0, count - 1));
}

bool Division::is_like(const Division& other) const {
  if (count != other.count) return false;
  for (int index = 0; index < count; ++index) {
    if (std::abs(cell(index).to - other.cell(index).to) > narrowest_gutter) return false;
  }
  return true;
}

std::optional<Division> divide_evenly(const std::vector<Span>& bands, Span extent, int count) {
  Division division{count, extent.from, extent.length() / count, extent.length()};
  if (division.pitch < smallest_pitch) return std::nullopt;
  for (int border = 1; border < count; ++border) {
    const double at = division.cell(border).from;
    const auto next =
        std::partition_point(bands.begin(), bands.end(), [&](Span band) { return band.middle() < at; });
    const Span blank{next == bands.begin() ? extent.from : next[-1].to,
                     next == bands.end() ? extent.to : next->from};
    if (gap_between(blank, {at, at}) > narrowest_gutter) return std::nullopt;
    division.gutter = std::min(division.gutter, blank.length());
  }
  return division;
}

std::optional<Division> divide_at_widest_gaps(const std::vector<Span>& bands, int count) {
  constexpr double plainly_wider = 1.5;
  constexpr double least_gap = 1.5;
  // Of the mean pitch.
  constexpr double most_uneven = 0.25;
  std::vector<double> gaps{0};
  for (std::size_t i = 1; i < bands.size(); ++i) gaps.push_back(gap_between(bands[i - 1], bands[i]));
  std::vector<double> widest = gaps;
  std::sort(widest.begin(), widest.end(), std::greater<>());
  const double gutter = widest[count - 2];
  if (count < 3 || gutter < std::max(plainly_wider * widest[count - 1], least_gap)) return std::nullopt;
  Division division{count, bands[0].from - gutter / 2, 0, gutter};
  for (std::size_t i = 0; i < bands.size(); ++i) {
    if (i == 0 || gaps[i] >= gutter) division.starts.push_back(bands[i].from - gutter / 2);
  }
  division.pitch = (division.starts.back() - division.start) / (count - 1);
  division.starts.push_back(std::max(division.starts.back() + division.pitch, bands.back().to));
  for (int index = 0; index < count; ++index) {
    if (std::abs(division.cell(index).length() / division.pitch - 1) > most_uneven) return std::nullopt;
  }
  return division.pitch < smallest_pitch ? std::nullopt : std::optional(division);
}

std::optional<Division> divide_ink(const std::vector<Span>& bands, int count) {
  // How far the last border moves from one trial to the next.
  constexpr double border_step = 0.15;
  // What a millimetre of unlike beginnings costs, in millimetres of gutter.
  constexpr double unevenness_cost = 0.2;
  const double first = bands.front().from;
  const double extent = bands.back().to - first;
  if (count == 1) return Division{1, first, extent, 0};
  // The true pitch lays the cells' ink on top of each other, and so leaves the widest gutter.
  std::optional<Division> best;
  double best_worth = std::numeric_limits<double>::lowest();
  const double step = border_step / (count - 1);
  for (int trial = 0; extent / count + trial * step < extent / (count - 1); ++trial) {
    const double pitch = extent / count + trial * step;
    if (pitch < smallest_pitch) continue;
    for (const Span starts : free_starts(bands, count, pitch, starts_that_hold(bands, count, pitch))) {
      // Among equals, the pitch at which the first and the last cell begin alike.
      const double last_border = starts.middle() + (count - 1) * pitch;
      const auto last = std::partition_point(bands.begin(), bands.end() - 1,
                                             [&](Span band) { return band.from < last_border; });
      const double worth =
          starts.length() - unevenness_cost * std::abs(last->from - first - (count - 1) * pitch);
      if (starts.length() < narrowest_gutter || worth <= best_worth) continue;
      best_worth = worth;
      best = {count, starts.middle(), pitch, starts.length()};
    }
  }
  return best ? std::optional(evened(bands, *best)) : std::nullopt;
}

std::optional<Division> divide_at_pitch(const std::vector<Span>& bands, double pitch) {
  if (pitch < smallest_pitch) return std::nullopt;
  const int count = static_cast<int>(std::ceil((bands.back().to - bands.front().from) / pitch));
  std::optional<Division> best;
  for (const Span starts : free_starts(bands, count, pitch, starts_that_hold(bands, count, pitch))) {
    if (starts.length() > (best ? best->gutter : narrowest_gutter)) {
      best = {count, starts.middle(), pitch, starts.length()};
    }
  }
  return count > 1 ? best : std::nullopt;
}

std::optional<Division> divide_page(const std::vector<Span>& bands, int count, double page_length) {
  constexpr int trials = 1500;
  // How far a sheet's cells may be off its middle.
  constexpr double off_centre = 2;
  // Of the page, both together.
  constexpr double widest_margins = 0.3;
  constexpr double least_gain = 0.05;
  std::optional<Division> best;
  for (int trial = 0; trial < trials; ++trial) {
    const double pitch = page_length / count * (1 - widest_margins * trial / trials);
    const double start = (page_length - count * pitch) / 2;
    for (const Span starts : free_starts(bands, count, pitch, starts_that_hold(bands, count, pitch))) {
      if (gap_between(starts, {start, start}) > off_centre || starts.length() < narrowest_gutter) continue;
      if (!best || starts.length() > best->gutter + least_gain) {
        best = {count, starts.middle(), pitch, starts.length()};
      }
    }
  }
  return best;
}

}  // namespace brlabel
