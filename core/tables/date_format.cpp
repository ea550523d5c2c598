#include "core/tables/date_format.hpp"

#include <algorithm>
#include <chrono>
#include <cmath>

#include "core/base/text.hpp"
#include "core/base/unicode.hpp"

namespace brlabel {
namespace {

constexpr std::int64_t seconds_a_day = 86'400;

// Excel takes 1900 for a leap year, so its count is one off before March of that year.
std::chrono::sys_days day_zero(const Display& display, bool before_march_1900 = false) {
  using std::chrono::year;
  return display.counts_from_1904 ? year(1904) / 1 / 1 : year(1899) / 12 / (before_march_1900 ? 31 : 30);
}

std::string zero_padded(std::int64_t number, std::size_t width) {
  const std::string digits = concat(number);
  return std::string(width - std::min(width, digits.size()), '0') + digits;
}

std::string first_letter(std::string_view name) {
  std::string_view rest = name;
  take_character(rest);
  return std::string(name.substr(0, name.size() - rest.size()));
}

bool is_time_part(const FormatToken& token) {
  return token.kind == FormatToken::Kind::date || token.kind == FormatToken::Kind::elapsed;
}

// "m" is the month, but after hours and before seconds it is the minute.
bool means_minutes(const std::vector<FormatToken>& tokens, std::size_t index) {
  const auto here = tokens.begin() + static_cast<std::ptrdiff_t>(index);
  const auto before = std::find_if(std::make_reverse_iterator(here), tokens.rend(), is_time_part);
  const auto after = std::find_if(here + 1, tokens.end(), is_time_part);
  return here->text.size() <= 2 && ((before != tokens.rend() && before->text[0] == 'h') ||
                                    (after != tokens.end() && after->text[0] == 's'));
}

std::string calendar_part(std::string_view code, std::int64_t days, const FormatSection& section,
                          const Display& display) {
  const std::chrono::sys_days day = day_zero(display, days < 60) + std::chrono::days(days);
  const std::chrono::year_month_day date(day);
  const auto month = static_cast<unsigned>(date.month());
  if (code[0] == 'y') {
    const int year = static_cast<int>(date.year());
    return code.size() > 2 ? concat(year) : zero_padded(year % 100, 2);
  }
  if (code.size() <= 2) {
    return zero_padded(code[0] == 'm' ? month : static_cast<unsigned>(date.day()), code.size());
  }
  const CalendarNames& names = section.names ? *section.names : display.names;
  if (code[0] == 'd') {
    return (code.size() == 3 ? names.short_days : names.days)[std::chrono::weekday(day).c_encoding()];
  }
  if (code.size() == 3) return names.short_months[month - 1];
  const bool has_day = any_of(section.tokens, [](const FormatToken& token) {
    return token.kind == FormatToken::Kind::date && (token.text == "d" || token.text == "dd");
  });
  const std::string& name = (has_day ? names.months_of_days : names.months)[month - 1];
  return code == "mmmmm" ? first_letter(name) : name;
}

std::string clock_part(const FormatToken& token, std::int64_t seconds, bool twelve_hours) {
  const char unit = token.text[0];
  const std::int64_t count = seconds / (unit == 'h' ? 3600 : unit == 'm' ? 60 : 1);
  const std::int64_t shown = token.kind == FormatToken::Kind::elapsed ? count
                             : unit != 'h'                            ? count % 60
                             : twelve_hours                           ? (count + 11) % 12 + 1
                                                                      : count % 24;
  return zero_padded(shown, std::min<std::size_t>(token.text.size(), 2));
}

}  // namespace

std::optional<std::string> shown_date(double serial, const FormatSection& section, const Display& display) {
  using Kind = FormatToken::Kind;
  constexpr double end_of_9999 = 2'958'466;
  if (!(serial >= 0 && serial < end_of_9999)) return std::nullopt;
  const std::vector<FormatToken>& tokens = section.tokens;
  // Zeros stand for the decimals of the second.
  const auto decimals = std::min<std::ptrdiff_t>(
      count_if(tokens, [](const FormatToken& token) { return token.kind == Kind::digit; }), 3);
  const std::int64_t ticks_a_second = std::llround(std::pow(10, decimals));
  const std::int64_t ticks = std::llround(serial * static_cast<double>(seconds_a_day * ticks_a_second));
  const std::int64_t seconds = ticks / ticks_a_second;
  std::string fraction = zero_padded(ticks % ticks_a_second, decimals);
  std::string shown;
  for (std::size_t index = 0; index < tokens.size(); ++index) {
    const FormatToken& token = tokens[index];
    if (token.kind == Kind::digit) {
      // Otherwise it is a number with letters after it that lack their quotes, as in `0.00 USD`.
      if (index == 0 || (tokens[index - 1].kind != Kind::point && tokens[index - 1].kind != Kind::digit)) {
        return std::nullopt;
      }
      shown += fraction.substr(0, 1);
      fraction.erase(0, 1);
    } else if (token.kind == Kind::half_day) {
      const std::vector<std::string> halves = split(token.text.size() > 3 ? "AM/PM" : token.text, '/');
      shown += halves[seconds % seconds_a_day < seconds_a_day / 2 ? 0 : 1];
    } else if (!is_time_part(token)) {
      shown += token.text;
    } else if (token.kind == Kind::elapsed || token.text[0] == 'h' || token.text[0] == 's' ||
               (token.text[0] == 'm' && means_minutes(tokens, index))) {
      shown += clock_part(token, seconds, section.has(Kind::half_day));
    } else {
      shown += calendar_part(token.text, seconds / seconds_a_day, section, display);
    }
  }
  return shown;
}

std::optional<double> serial_of_date(std::string_view iso, const Display& display) {
  if (iso.ends_with('Z')) iso.remove_suffix(1);
  double serial = 0;
  if (iso.size() >= 10 && iso[4] == '-') {
    const auto part = [&](std::size_t at, std::size_t size) {
      return parse_integer(iso.substr(at, size)).value_or(0);
    };
    const std::chrono::year_month_day date = std::chrono::year(part(0, 4)) / part(5, 2) / part(8, 2);
    if (!date.ok()) return std::nullopt;
    serial = static_cast<double>((std::chrono::sys_days(date) - day_zero(display)).count());
    iso.remove_prefix(10);
  }
  if (iso.starts_with('T')) iso.remove_prefix(1);
  if (iso.empty()) return serial;
  double parts_a_day = 24;
  for (const std::string& part : split(iso, ':')) {
    const std::optional<double> count = parse_decimal(part);
    if (!count) return std::nullopt;
    serial += *count / parts_a_day;
    parts_a_day *= 60;
  }
  return serial;
}

}  // namespace brlabel
