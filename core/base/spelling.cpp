#include "core/base/spelling.hpp"

#include <algorithm>
#include <numeric>

#include "core/base/text.hpp"

namespace brlabel {
namespace {

constexpr std::size_t longest_word = 100;

// Letters added, left out, changed, or swapped with the next.
std::size_t slips_between(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  std::vector<std::size_t> above = row;
  for (std::size_t i = 1; i <= a.size(); ++i) {
    const std::vector<std::size_t> two_above = above;
    above = row;
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      row[j] = std::min({above[j] + 1, row[j - 1] + 1, above[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        row[j] = std::min(row[j], two_above[j - 2] + 1);
      }
    }
  }
  return row.back();
}

}  // namespace

std::optional<std::string> nearest_word(std::string_view typed, const std::vector<std::string>& known) {
  const std::string word = bare_word(typed.substr(0, longest_word));
  // In half slips: a word cut short counts half a slip, and one that runs on counts one and a half.
  std::size_t least = 2 * std::min<std::size_t>((word.size() + 1) / 3, 3) + 1;
  std::optional<std::string> best;
  for (const std::string& candidate : known) {
    const std::string other = bare_word(candidate.substr(0, longest_word));
    std::size_t cost = 2 * slips_between(word, other);
    if (word.size() >= 3 && other.starts_with(word)) cost = std::min<std::size_t>(cost, 1);
    if (other.size() >= 4 && word.starts_with(other)) cost = std::min<std::size_t>(cost, 3);
    if (cost >= least) continue;
    least = cost;
    best = candidate;
  }
  return best;
}

std::string did_you_mean(std::string_view word) {
  return concat(" (did you mean \"", one_line(word, longest_word), "\"?)");
}

std::string did_you_mean(std::string_view typed, const std::vector<std::string>& known) {
  const std::optional<std::string> word = nearest_word(typed, known);
  return word ? did_you_mean(*word) : "";
}

}  // namespace brlabel
