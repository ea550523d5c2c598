#include "core/tables/format_code.hpp"

#include <langinfo.h>

#include <algorithm>
#include <clocale>
#include <map>
#include <memory>
#if defined(__APPLE__)
#include <xlocale.h>
#endif

#include "core/base/text.hpp"
#include "core/base/unicode.hpp"

namespace brlabel {
namespace {

using Kind = FormatToken::Kind;

// Ours, for the built-in formats that are the system's short date.
constexpr std::string_view short_date_mark = "[short date]";

// "%d.%m.%Y" gives `dd\.mm\.yyyy`; empty if it holds more than that.
std::string code_of_strftime(std::string_view pattern) {
  std::string code;
  for (std::size_t at = 0; at < pattern.size(); ++at) {
    if (pattern[at] != '%') {
      if (static_cast<std::uint8_t>(pattern[at]) < 0x80) code += '\\';
      code += pattern[at];
      continue;
    }
    const char letter = ++at < pattern.size() ? pattern[at] : '%';
    if (letter != 'd' && letter != 'm' && letter != 'y' && letter != 'Y') return "";
    code += letter == 'd' ? "dd" : letter == 'm' ? "mm" : "yyyy";
  }
  return code;
}

class FormatScanner {
 public:
  FormatScanner(std::string_view code, const Display& display) : rest_(code), display_(display) {}

  std::vector<FormatSection> sections() {
    while (!rest_.empty()) read_token();
    for (FormatSection& section : sections_) {
      if (section.has(Kind::date) && !section.language.empty()) {
        section.names = calendar_names_in(section.language);
      }
    }
    return std::move(sections_);
  }

 private:
  void add(Kind kind, std::string_view text) { sections_.back().tokens.push_back({kind, std::string(text)}); }

  std::string_view take(std::size_t size) {
    const std::string_view taken = rest_.substr(0, size);
    rest_.remove_prefix(taken.size());
    return taken;
  }

  std::string_view take_whole_character() {
    std::string_view after = rest_;
    return take(take_character(after) ? rest_.size() - after.size() : 1);
  }

  std::string_view take_until(char end) {
    const std::string_view taken = take(rest_.find(end));
    take(1);
    return taken;
  }

  bool read_word(std::string_view word, Kind kind) {
    if (!equal_ignoring_case(rest_.substr(0, word.size()), word)) return false;
    add(kind, take(word.size()));
    return true;
  }

  void read_token() {
    if (read_word("General", Kind::general) || read_word("AM/PM", Kind::half_day) ||
        read_word("A/P", Kind::half_day) || read_word("E+", Kind::exponent) ||
        read_word("E-", Kind::exponent) || read_word(".", Kind::point) || read_word(",", Kind::comma) ||
        read_word("%", Kind::percent) || read_word("/", Kind::slash) || read_word("@", Kind::text)) {
      return;
    }
    const std::string run = lower_case(rest_.substr(0, 8));
    if (has_text("ymdhs", run[0])) {
      return add(Kind::date, lower_case(take(std::min(run.find_first_not_of(run[0]), run.size()))));
    }
    // Eras and weekdays of other calendars.
    if (run[0] == 'e' || run[0] == 'g' || run.starts_with("bb") || run.starts_with("aaa")) {
      return add(Kind::unknown, take(1));
    }
    const std::string_view character = take_whole_character();
    switch (character[0]) {
      case '0':
      case '#':
      case '?': return add(Kind::digit, character);
      case '"': return add(Kind::literal, take_until('"'));
      case '\\': return add(Kind::literal, take_whole_character());
      case '[': return read_bracket(take_until(']'));
      case ';': sections_.emplace_back(); return;
      // Padding to the width of a character, and filling to the width of the column.
      case '_': take_whole_character(); return add(Kind::literal, " ");
      case '*': take_whole_character(); return;
      default: return add(Kind::literal, character);
    }
  }

  // Colours are passed over.
  void read_bracket(std::string_view content) {
    const std::string lower = lower_case(content);
    FormatSection& section = sections_.back();
    if (concat('[', lower, ']') == short_date_mark) {
      const std::vector<FormatToken> date = FormatScanner(display_.short_date, display_).sections()[0].tokens;
      section.tokens.insert(section.tokens.end(), date.begin(), date.end());
      section.follows_system = true;
    } else if (lower.starts_with('$')) {
      add(Kind::literal, content.substr(1, content.find('-') - 1));
      section.follows_system = section.follows_system || lower == "$-f800" || lower == "$-x-sysdate";
      if (has_text(content, '-')) section.language = content.substr(content.find('-') + 1);
    } else if (const std::size_t end = lower.find_first_not_of("<>="); end > 0 && end != std::string::npos) {
      section.comparison = lower.substr(0, end);
      section.bound = parse_decimal(trimmed(content.substr(end))).value_or(0);
    } else if (!lower.empty() && lower.find_first_not_of("hms") == std::string::npos) {
      add(Kind::elapsed, lower);
    } else if (lower.starts_with("dbnum")) {
      add(Kind::unknown, content);
    }
  }

  std::string_view rest_;
  const Display& display_;
  std::vector<FormatSection> sections_{1};
};

}  // namespace

Display Display::from_environment() {
  Display display;
  const locale_t locale = newlocale(LC_NUMERIC_MASK | LC_TIME_MASK, "", nullptr);
  if (locale == nullptr) return display;
  const std::shared_ptr<void> owner(locale, [](locale_t own) { freelocale(own); });
  const auto take = [&](std::string& text, int item) {
    const std::string_view own = nl_langinfo_l(item, locale);
    if (!own.empty() && is_utf8(own)) text = own;
  };
  take(display.point, RADIXCHAR);
  if (display.point == ",") display.thousands = ".";
  take(display.thousands, THOUSEP);
  // The printers' code sets lack the narrow space and the curled apostrophe that some locales group by.
  if (display.thousands.size() > 1) display.thousands = display.thousands == "’" ? "'" : " ";
  CalendarNames& names = display.names;
  for (int month = 0; month < std::ssize(names.months); ++month) {
    take(names.months_of_days[month], MON_1 + month);
#ifdef ALTMON_1
    take(names.months[month], ALTMON_1 + month);
#else
    take(names.months[month], MON_1 + month);
#endif
    take(names.short_months[month], ABMON_1 + month);
  }
  for (int day = 0; day < std::ssize(names.days); ++day) {
    take(names.days[day], DAY_1 + day);
    take(names.short_days[day], ABDAY_1 + day);
  }
  // The C locale's form is nobody's choice.
  const std::string_view pattern = nl_langinfo_l(D_FMT, locale);
  const std::string code = pattern == "%m/%d/%y" || !is_utf8(pattern) ? "" : code_of_strftime(pattern);
  if (!code.empty()) display.short_date = code;
  return display;
}

bool FormatSection::has(Kind kind) const {
  return any_of(tokens, [&](const FormatToken& token) { return token.kind == kind; });
}

std::vector<FormatSection> parse_format_code(std::string_view code, const Display& display) {
  // Excel's own limit is 255 characters.
  constexpr std::size_t longest_code = 1024;
  return FormatScanner(code.empty() ? "General" : code.substr(0, longest_code), display).sections();
}

std::string built_in_format(int number) {
  // clang-format off
  static const std::map<int, std::string_view> codes{
      {0, "General"}, {1, "0"}, {2, "0.00"}, {3, "#,##0"}, {4, "#,##0.00"},
      {5, "$#,##0;($#,##0)"}, {6, "$#,##0;($#,##0)"}, {7, "$#,##0.00;($#,##0.00)"}, {8, "$#,##0.00;($#,##0.00)"},
      {9, "0%"}, {10, "0.00%"}, {11, "0.00E+00"}, {12, "# ?/?"}, {13, "# ?\?/?\?"},
      {15, "d-mmm-yy"}, {16, "d-mmm"}, {17, "mmm-yy"}, {18, "h:mm AM/PM"}, {19, "h:mm:ss AM/PM"},
      {20, "h:mm"}, {21, "h:mm:ss"}, {32, "h:mm"}, {33, "h:mm:ss"},
      {37, "#,##0;(#,##0)"}, {38, "#,##0;(#,##0)"}, {39, "#,##0.00;(#,##0.00)"}, {40, "#,##0.00;(#,##0.00)"},
      {41, "#,##0;(#,##0);-"}, {42, "$#,##0;$(#,##0);$-"}, {43, "#,##0.00;(#,##0.00);-"},
      {44, "$#,##0.00;$(#,##0.00);$-"}, {45, "mm:ss"}, {46, "[h]:mm:ss"}, {47, "mm:ss.0"}, {48, "##0.0E+0"}, {49, "@"}};
  // clang-format on
  if (const auto code = codes.find(number); code != codes.end()) return std::string(code->second);
  // Beside 14 and 22, these are the dates of East Asian systems.
  const bool is_date =
      number == 14 || number == 22 || (number >= 27 && number <= 36) || (number >= 50 && number <= 58);
  return is_date ? concat(short_date_mark, number == 22 ? " h:mm" : "") : "General";
}

}  // namespace brlabel
