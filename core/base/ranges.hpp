#pragma once

#include <algorithm>
#include <functional>
#include <string_view>
#include <vector>

namespace brlabel {

// The searches of std::ranges, which the libc++ of Debian 12 and of older macOS lacks.
template <typename Range, typename Test>
bool any_of(const Range& range, Test test) {
  return std::any_of(std::begin(range), std::end(range), test);
}
template <typename Range, typename Test>
bool all_of(const Range& range, Test test) {
  return std::all_of(std::begin(range), std::end(range), test);
}
template <typename Range, typename Test>
bool none_of(const Range& range, Test test) {
  return !brlabel::any_of(range, test);
}
template <typename Range, typename Test>
auto count_if(const Range& range, Test test) {
  return std::count_if(std::begin(range), std::end(range), test);
}
template <typename Range, typename Test>
auto find_if(Range& range, Test test) {
  return std::find_if(std::begin(range), std::end(range), test);
}

template <typename Range, typename Item>
bool has_item(const Range& range, const Item& item) {
  return std::find(std::begin(range), std::end(range), item) != std::end(range);
}

// What `map`, a function or a member, gives for each item.
template <typename Range, typename Map>
auto mapped(const Range& range, Map map) {
  std::vector<std::decay_t<std::invoke_result_t<Map, decltype(*std::begin(range))>>> results;
  results.reserve(std::size(range));
  for (const auto& item : range) results.push_back(std::invoke(map, item));
  return results;
}

template <typename Part>
constexpr bool has_text(std::string_view text, const Part& part) {
  return text.find(part) != std::string_view::npos;
}

}  // namespace brlabel
