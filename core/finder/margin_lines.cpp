#include "core/finder/margin_lines.hpp"

#include <utility>

#include "core/base/text.hpp"

namespace brlabel {
namespace {

constexpr double tallest_line = 5.2;
constexpr double least_line_gap = 0.8;
// A browser's lines lie within these of the edges, and LaTeX's page number within the last.
constexpr double header_margin = 20;
constexpr double footer_margin = 28;
constexpr double worded_margin = 66;
// Shares of the page's width: a browser's footer, and its header with a short title in the middle.
constexpr double edge_to_edge = 0.78;
constexpr double edge_to_middle = 0.4;
// Blank paper between a line and the rest.
constexpr double set_apart = 8;
constexpr double far_apart = 60;
constexpr double centred_slack = 12;
// Between the parts of a header, and more than between words.
constexpr double least_tab = 5;
constexpr double least_tab_share = 0.15;

struct MarginLine {
  Span band;
  Span across;
  double margin = 0;     // to the page's edge, from its far side
  double clearance = 0;  // to the nearest other ink
  double tab = 0;        // its widest gap
  MmWords words;         // from left to right
};

std::optional<MarginLine> line_at(const Components& components, const MmWords& words, const MmArea& page,
                                  Span band, Span next) {
  const Components line =
      components_in(components, area_of<Unit::mm>(span_of(grown(page, 1), Axis::x), band));
  const double margin = band.from < next.from ? band.to : page.height - band.from;
  if (band.length() > tallest_line || margin > std::min(worded_margin, page.height / 3) ||
      count_where(line, &Component::is_code) > 0) {
    return std::nullopt;
  }
  MarginLine found{band, span_of(bounds_of(line), Axis::x), margin, gap_between(band, next)};
  const std::vector<Span> parts = bands_of(line, Axis::x, least_tab);
  for (std::size_t i = 1; i < parts.size(); ++i) {
    found.tab = std::max(found.tab, gap_between(parts[i - 1], parts[i]));
  }
  for (const MmWord& word : words) {
    if (gap_between(span_of(word.box, Axis::y), {band.middle(), band.middle()}) < 0) {
      found.words.push_back(word);
    }
  }
  std::stable_sort(found.words.begin(), found.words.end(),
                   [](const MmWord& a, const MmWord& b) { return a.box.left < b.box.left; });
  return found;
}

bool is_page_count(std::string_view text) { return !text.empty() && text.size() <= 4 && all_digits(text); }

// How many words at the line's end are "2/3", "2 of 3" or "Page 2 of 3", in any language.
std::size_t words_of_page_count(const MmWords& words) {
  const auto from_end = [&](std::size_t back) {
    return back < words.size() ? words[words.size() - 1 - back].text : "";
  };
  const std::vector<std::string> parts = split(from_end(0), '/');
  if (parts.size() == 2 && all_of(parts, is_page_count)) return 1;
  if (!is_page_count(from_end(0)) || is_page_count(from_end(1)) || !is_page_count(from_end(2))) return 0;
  const bool has_name =
      words.size() > 3 && gap_between(words[words.size() - 4].box, words[words.size() - 3].box) < least_tab;
  return has_name ? 4 : 3;
}

// A page count at the right, well apart from something else at the left.
bool ends_with_page_count(const MarginLine& line, const MmArea& page) {
  const std::size_t count = words_of_page_count(line.words);
  const std::size_t rest = line.words.size() - count;
  return count > 0 && rest > 0 && line.across.length() > page.width / 2 &&
         gap_between(line.words[rest - 1].box, line.words[rest].box) > least_tab;
}

bool has_time_of_day(const MarginLine& line) {
  return any_of(line.words, [](const MmWord& word) {
    const std::vector<std::string> parts = split(word.text, ':');
    return parts.size() == 2 && is_page_count(parts[0]) && parts[1].size() == 2 && all_digits(parts[1]);
  });
}

// Of a web page or a file.
bool has_address(const MarginLine& line) {
  return any_of(line.words, [](const MmWord& word) {
    const bool has_letters = word.text.find_first_not_of("0123456789/.,:") != std::string::npos;
    return word.text.starts_with("about:") ||
           (has_text(word.text, '/') && has_letters && word.text.size() > 5) ||
           (has_text(word.text, ':') && word.text.ends_with('/'));
  });
}

bool is_centred_on(const MarginLine& line, const MmArea& page) {
  return std::abs(line.across.middle() - page.width / 2) < centred_slack;
}

// "7", "- 7 -", "Page 7" or "Page 7 of 9". Without words, a mark no wider than three digits.
bool is_page_number(const MarginLine& line, const MmArea& page) {
  constexpr double widest_number = 6;
  constexpr std::size_t longest_name = 7;
  if (line.clearance < set_apart || line.band.length() > widest_number) return false;
  if (line.words.empty()) return line.across.length() < widest_number && is_centred_on(line, page);
  MmWords words = line.words;
  std::erase_if(words, [](const MmWord& word) { return word.text == "-" || word.text == "–"; });
  if (words.empty() || !is_centred_on(line, page)) return false;
  const bool is_named =
      words.size() == 2 && words[0].text.size() <= longest_name && line.margin < footer_margin;
  return words_of_page_count(words) == words.size() ||
         ((words.size() == 1 || is_named) && is_page_count(words.back().text));
}

MarginLines by_words(const std::optional<MarginLine>& top, const std::optional<MarginLine>& bottom,
                     const MmArea& page, bool is_sheet) {
  constexpr std::size_t longest_sheet_name = 3;
  if (top && bottom) {
    const bool chromium =
        has_time_of_day(*top) && words_of_page_count(bottom->words) == 1 && has_address(*bottom);
    const bool firefox =
        has_address(*top) && has_time_of_day(*bottom) && is_page_count(bottom->words[0].text);
    if (chromium || firefox) return {true, true};
  }
  const bool numbered = is_sheet && bottom && is_page_number(*bottom, page);
  // A spreadsheet has the name of its sheet above, and "Page 1" below.
  const bool spreadsheet = numbered && bottom->words.size() == 2 && top && is_centred_on(*top, page) &&
                           top->margin < footer_margin && top->words.size() <= longest_sheet_name;
  const bool editor =
      top && ends_with_page_count(*top, page) && words_of_page_count(top->words) == 4 && has_address(*top);
  return {spreadsheet || editor, numbered};
}

MarginLines by_shape(const std::optional<MarginLine>& top, const std::optional<MarginLine>& bottom,
                     const MmArea& page, bool has_body) {
  const auto is_wide = [&](const MarginLine& line, double share) {
    return line.across.length() > share * page.width;
  };
  const bool footer = bottom && bottom->margin <= footer_margin &&
                      (is_wide(*bottom, edge_to_edge) || bottom->clearance > far_apart);
  if (!top || top->margin > header_margin) return {false, footer};
  // Browsers print both. A first line alone may well be the label's.
  const bool from_browser = footer && is_wide(*bottom, edge_to_edge) && has_body;
  const bool is_apart = top->clearance > set_apart;
  return {from_browser ? is_wide(*top, edge_to_middle) || is_apart : is_wide(*top, edge_to_edge) && is_apart,
          footer};
}

// Two lines of small type in parts, which start at one margin and are as far from the top as from the bottom.
bool have_browser_shape(const MarginLine& top, const MarginLine& bottom, const MmArea& page) {
  constexpr double tallest_small_type = 3.6;
  constexpr double margin_slack = 2;
  const auto is_in_parts = [&](const MarginLine& line) {
    return line.band.length() < tallest_small_type && line.margin < header_margin &&
           line.tab > least_tab_share * page.width && line.clearance > least_tab;
  };
  return is_in_parts(top) && is_in_parts(bottom) && bottom.across.length() > edge_to_edge * page.width &&
         std::abs(top.across.from - bottom.across.from) < margin_slack &&
         std::abs(top.margin - bottom.margin) < margin_slack;
}

// A name at the left and a page count at the right, over a rule that is much wider than the text below.
bool has_editor_shape(const MarginLine& top, const MmArea& rule, const MmArea& below, const MmArea& page) {
  return top.margin < footer_margin && top.tab > top.across.length() / 3 && rule.width > page.width / 2 &&
         std::abs(rule.width - top.across.length()) < least_tab && below.width > 0 &&
         below.width < edge_to_edge * rule.width;
}

// With `only_browsers`, the page lies on its side, and nothing less than a browser's two lines is believed.
MarginLines at_top_and_bottom(const Components& components, const MmWords& words, const MmArea& page,
                              bool is_sheet, bool only_browsers) {
  const MmArea all = grown(joined(page, bounds_of(components)), 1);
  const auto strip = [&](Span band) { return area_of<Unit::mm>(span_of(all, Axis::x), band); };
  const std::vector<Span> bands = bands_of(components, Axis::y, least_line_gap);
  if (bands.size() < 2) return {.body = all};
  const std::optional<MarginLine> top = line_at(components, words, page, bands[0], bands[1]);
  const std::optional<MarginLine> bottom =
      line_at(components, words, page, bands.back(), bands[bands.size() - 2]);
  if (words.empty() && bands.size() > 2 && top && bottom && have_browser_shape(*top, *bottom, page)) {
    return {true, true, strip({bands[0].to, bands.back().from})};
  }
  if (only_browsers) return {.body = all};
  const MarginLines worded = by_words(top, bottom, page, is_sheet);
  const MarginLines shaped = is_sheet ? by_shape(top, bottom, page, bands.size() > 2) : MarginLines{};
  const auto ink_in = [&](Span band) { return bounds_of(components_in(components, strip(band))); };
  // An editor rules off its header.
  const bool is_ruled_off = top && bands[1].length() < least_line_gap && top->clearance < least_tab &&
                            (worded.header || (is_sheet && words.empty() &&
                                               has_editor_shape(*top, ink_in(bands[1]),
                                                                ink_in({bands[1].to, all.bottom()}), page)));
  const bool header = worded.header || shaped.header || is_ruled_off;
  const bool footer = worded.footer || shaped.footer;
  const Span body{header ? bands[is_ruled_off ? 1 : 0].to : all.top,
                  footer ? bands.back().from : all.bottom()};
  return ink_in(body).width > 0 ? MarginLines{header, footer, strip(body)} : MarginLines{.body = all};
}

}  // namespace

MarginLines find_margin_lines(const Components& components, const MmWords& words, const MmArea& page,
                              bool is_sheet) {
  // A landscape page is turned, one way or the other, before it becomes a raster.
  for (const auto& [turn, back] :
       {std::pair(Turn::quarter, Turn::three_quarters), std::pair(Turn::three_quarters, Turn::quarter)}) {
    if (!words.empty()) break;
    Components turned = components;
    for (Component& component : turned) component.box = component.box.turned(turn, page.size());
    const MmArea turned_page = page.turned(turn, page.size());
    MarginLines lines = at_top_and_bottom(turned, {}, turned_page, is_sheet, true);
    lines.body = lines.body.turned(back, turned_page.size());
    if (lines.header) return lines;
  }
  return at_top_and_bottom(components, words, page, is_sheet, false);
}

}  // namespace brlabel
