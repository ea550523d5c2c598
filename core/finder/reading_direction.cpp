#include "core/finder/reading_direction.hpp"

#include <utility>

namespace brlabel {
namespace {

constexpr Span letter_sizes{1.2, 30};
// More tell nothing new.
constexpr std::size_t most_letters = 300;
// Shares of a letter's height: the gap to the next one, and how far level edges differ.
constexpr double widest_letter_gap = 0.3;
constexpr double level_slack = 0.12;
constexpr double least_height_ratio = 0.55;
constexpr int fewest_pairs = 2;
// So many times the votes of the other side.
constexpr int clear_lead = 2;

// Neighbouring letters along one axis, and those of them that are level at only the one or the other edge.
struct LetterPairs {
  int all = 0;
  int level_at_start = 0;
  int level_at_end = 0;
};

LetterPairs pairs_along(const Components& letters, Axis axis) {
  LetterPairs pairs;
  for (auto first = letters.begin(); first != letters.end(); ++first) {
    for (auto second = first + 1; second != letters.end(); ++second) {
      const Span a = span_of(first->box, other_axis(axis));
      const Span b = span_of(second->box, other_axis(axis));
      const auto [lower, higher] = std::minmax({a.length(), b.length()});
      const double gap = gap_between(span_of(first->box, axis), span_of(second->box, axis));
      if (lower < least_height_ratio * higher || gap > widest_letter_gap * lower) continue;
      const bool at_start = std::abs(a.from - b.from) < level_slack * higher;
      const bool at_end = std::abs(a.to - b.to) < level_slack * higher;
      pairs.all += at_start || at_end ? 1 : 0;
      pairs.level_at_start += at_start && !at_end ? 1 : 0;
      pairs.level_at_end += at_end && !at_start ? 1 : 0;
    }
  }
  return pairs;
}

// How many pairs of sideways lines are even only at their tops, and how many only at their bottoms.
std::pair<int, int> even_ends_of_lines(const Components& letters) {
  constexpr double widest_word_gap = 4;
  constexpr double even_slack = 0.5;
  const std::vector<MmArea> lines = mapped(clusters_of(letters, 0, widest_word_gap), bounds_of);
  std::pair<int, int> even;
  for (auto first = lines.begin(); first != lines.end(); ++first) {
    for (auto second = first + 1; second != lines.end(); ++second) {
      const bool at_top = std::abs(first->top - second->top) < even_slack;
      const bool at_bottom = std::abs(first->bottom() - second->bottom()) < even_slack;
      if (at_top != at_bottom) ++(at_top ? even.first : even.second);
    }
  }
  return even;
}

bool leads(int votes, int others) { return votes >= fewest_pairs && votes > clear_lead * others; }

}  // namespace

std::optional<Turn> upright_turn_of(const Components& components) {
  Components letters = filter(components, [](const Component& mark) {
    return mark.is_mark() && longer_side(mark.box) > letter_sizes.from &&
           longer_side(mark.box) < letter_sizes.to;
  });
  letters.resize(std::min(letters.size(), most_letters));
  const LetterPairs level = pairs_along(letters, Axis::x);
  const LetterPairs sideways = pairs_along(letters, Axis::y);
  // Nothing is taken to stand on its head: a wrong guess would do more harm than a missed one.
  if (leads(level.all, sideways.all)) return Turn::none;
  if (!leads(sideways.all, level.all)) return std::nullopt;
  // Without a sign, the page was turned as the PPD asks: its feet are at the left, and it reads downwards.
  const auto [even_tops, even_bottoms] = even_ends_of_lines(letters);
  const bool reads_upwards = sideways.level_at_end + even_bottoms > sideways.level_at_start + even_tops;
  return reads_upwards ? Turn::quarter : Turn::three_quarters;
}

}  // namespace brlabel
