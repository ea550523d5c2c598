#include "core/options/page_order.hpp"

#include <algorithm>
#include <limits>

#include "core/base/error.hpp"

namespace brlabel {
namespace {

template <typename Value>
std::optional<Value> one_of(const FindOption& find, const Messages& messages, std::string_view name,
                            std::initializer_list<std::pair<const char*, Value>> meanings) {
  const std::optional<std::string> given = find(name);
  if (!given) return std::nullopt;
  std::vector<std::string> known;
  for (const auto& [text, value] : meanings) {
    if (equal_ignoring_case(*given, text)) return value;
    known.emplace_back(text);
  }
  throw Error("\"", one_line(*given, 100), "\" is no value for ", name_for_user(messages, name),
              "; use one of ", join(known, ", "), ".");
}

bool is_on(const FindOption& find, const Messages& messages, std::string_view name) {
  return one_of<bool>(
             find, messages, name,
             {{"true", true}, {"false", false}, {"yes", true}, {"no", false}, {"on", true}, {"off", false}})
      .value_or(false);
}

std::vector<std::pair<int, int>> parse_ranges(const std::string& text) {
  std::vector<std::pair<int, int>> ranges;
  for (const std::string& range : split(text, ',')) {
    const std::vector<std::string> ends = split(range, '-');
    const std::optional<int> first = ends.front().empty() ? 1 : parse_integer(ends.front());
    const std::optional<int> last =
        ends.back().empty() ? std::numeric_limits<int>::max() : parse_integer(ends.back());
    if (range.empty() || ends.size() > 2 || !first || !last || *first < 1 || *last < *first) {
      throw Error("\"", one_line(text, 100), "\" is no page range; write it like 1-3,5.");
    }
    ranges.emplace_back(*first, *last);
  }
  return ranges;
}

void read_overrides(const FindOption& find, const Messages& messages, Overrides& overrides) {
  // IPP's landscape is a quarter turn anticlockwise, and its 7 means "none given".
  std::optional<Turn> turn = one_of<std::optional<Turn>>(find, messages, "orientation-requested",
                                                         {{"3", Turn::none},
                                                          {"4", Turn::three_quarters},
                                                          {"5", Turn::quarter},
                                                          {"6", Turn::half},
                                                          {"7", std::nullopt}})
                                 .value_or(std::nullopt);
  if (!turn && is_on(find, messages, "landscape")) turn = Turn::three_quarters;
  if (!overrides.turn) overrides.turn = turn;

  const bool fit = is_on(find, messages, "fit-to-page") || is_on(find, messages, "fitplot");
  overrides.scaling = one_of<Scaling>(find, messages, "print-scaling",
                                      {{"auto", Scaling::automatic},
                                       {"auto-fit", Scaling::automatic},
                                       {"fit", Scaling::fit},
                                       {"fill", Scaling::fill},
                                       {"none", Scaling::none}})
                          .value_or(Scaling::automatic);
  if (fit && overrides.scaling == Scaling::automatic) overrides.scaling = Scaling::fit;
}

}  // namespace

std::vector<int> PageOrder::select(int label_count) const {
  std::vector<int> numbers;
  for (int number = 1; number <= label_count; ++number) {
    const auto holds = [&](const std::pair<int, int>& range) {
      return number >= range.first && number <= range.second;
    };
    const bool in_set = set == Set::all || (set == Set::odd) == (number % 2 == 1);
    if (in_set && (ranges.empty() || std::any_of(ranges.begin(), ranges.end(), holds))) {
      numbers.push_back(number);
    }
  }
  if (reverse) std::reverse(numbers.begin(), numbers.end());
  return numbers;
}

std::string name_for_user(const Messages& messages, std::string_view keyword) {
  const std::string spelled = messages.spell(keyword, "");
  return spelled.ends_with('=') ? std::string(keyword) : std::string(trimmed(spelled));
}

PageOrder read_standard_options(const FindOption& find, Appearance& appearance, const Messages& messages) {
  read_overrides(find, messages, appearance.overrides);
  appearance.mirror = appearance.mirror || is_on(find, messages, "mirror");
  appearance.pages_per_label =
      one_of<int>(find, messages, "number-up", {{"1", 1}, {"2", 2}, {"4", 4}, {"6", 6}, {"9", 9}, {"16", 16}})
          .value_or(1);

  using enum PageOrder::Set;
  PageOrder order;
  order.collate = is_on(find, messages, "collate") ||
                  find("multiple-document-handling") == "separate-documents-collated-copies";
  order.reverse = one_of<bool>(find, messages, "outputorder", {{"normal", false}, {"reverse", true}})
                      .value_or(find("page-delivery").value_or("").starts_with("reverse-order"));
  order.set = one_of<PageOrder::Set>(find, messages, "page-set", {{"all", all}, {"odd", odd}, {"even", even}})
                  .value_or(all);
  if (const auto ranges = find("page-ranges")) order.ranges = parse_ranges(*ranges);
  return order;
}

}  // namespace brlabel
