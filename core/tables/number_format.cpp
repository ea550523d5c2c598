#include "core/tables/number_format.hpp"

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <span>

#include "core/base/text.hpp"

namespace brlabel {
namespace {

using Tokens = std::span<const FormatToken>;
using TokenKind = FormatToken::Kind;

// A magnitude in the 15 digits that spreadsheets keep, so that 1.005 rounds up as it does on paper.
class Digits {
 public:
  explicit Digits(double magnitude) {
    std::array<char, 32> text{};
    std::snprintf(text.data(), text.size(), "%.14e", magnitude);
    const std::vector<std::string> parts = split(text.data(), 'e');
    digits_ = parts[0].substr(0, 1) + parts[0].substr(parts[0].size() - 14);
    before_point_ = static_cast<int>(parse_decimal(parts[1]).value_or(0)) + 1;
    tidy();
  }

  bool is_zero() const { return digits_.empty(); }
  int significant() const { return static_cast<int>(digits_.size()); }
  // Negative when zeros follow the point.
  int before_point() const { return before_point_; }
  void shift(int places) { before_point_ += is_zero() ? 0 : places; }

  void round(int decimals) {
    const int kept = before_point_ + decimals;
    if (kept >= significant()) return;
    const bool up = kept >= 0 && digits_[kept] >= '5';
    digits_.resize(std::max(kept, 0));
    if (up) {
      digits_.erase(digits_.find_last_not_of('9') + 1);
      if (digits_.empty()) {
        digits_ = "0";
        ++before_point_;
      }
      ++digits_.back();
    }
    tidy();
  }

  // Without zeros at their outer ends.
  std::string whole() const {
    std::string text = digits_;
    text.resize(std::max(before_point_, 0), '0');
    return text;
  }
  std::string fraction() const {
    return std::string(std::max(-before_point_, 0), '0') +
           digits_.substr(std::clamp(before_point_, 0, significant()));
  }

 private:
  void tidy() {
    digits_.erase(digits_.find_last_not_of('0') + 1);
    if (is_zero()) before_point_ = 0;
  }

  std::string digits_;
  int before_point_ = 0;
};

bool is_placeholder(const FormatToken& token) { return token.kind == TokenKind::digit; }

int placeholders(Tokens tokens) { return static_cast<int>(count_if(tokens, is_placeholder)); }

std::size_t place_of(Tokens tokens, TokenKind kind) {
  return find_if(tokens, [&](const FormatToken& token) { return token.kind == kind; }) - tokens.begin();
}

std::string_view blank_for(const FormatToken& placeholder) {
  return placeholder.text == "0" ? "0" : placeholder.text == "?" ? " " : "";
}

// Whether a comma there follows a placeholder, and so groups or scales.
bool is_working_comma(Tokens tokens, std::size_t index) {
  return tokens[index].kind == TokenKind::comma && index > 0 &&
         (is_placeholder(tokens[index - 1]) || is_working_comma(tokens, index - 1));
}

// From the right; the first placeholder takes all that is left.
std::string fill_whole(Tokens tokens, std::string digits, std::string_view thousands) {
  std::string text;
  int written = 0;
  const auto put = [&](std::string_view digit) {
    if (written > 0 && written % 3 == 0 && !trimmed(digit).empty()) text.insert(0, thousands);
    text.insert(0, digit);
    ++written;
  };
  const auto put_next = [&] {
    put(digits.substr(digits.size() - 1));
    digits.pop_back();
  };
  const std::size_t first = place_of(tokens, TokenKind::digit);
  while (first == tokens.size() && !digits.empty()) put_next();
  for (std::size_t index = tokens.size(); index-- > 0;) {
    if (is_placeholder(tokens[index])) {
      digits.empty() ? put(blank_for(tokens[index])) : put_next();
      while (index == first && !digits.empty()) put_next();
    } else if (!is_working_comma(tokens, index)) {
      text.insert(0, tokens[index].text);
    }
  }
  return text;
}

std::string fill_fraction(Tokens tokens, std::string_view digits) {
  std::string text;
  for (std::size_t index = 0; index < tokens.size(); ++index) {
    if (is_placeholder(tokens[index])) {
      text += digits.empty() ? blank_for(tokens[index]) : digits.substr(0, 1);
      digits.remove_prefix(digits.empty() ? 0 : 1);
    } else if (!is_working_comma(tokens, index)) {
      text += tokens[index].text;
    }
  }
  return text;
}

// Leaves `number` as it is shown.
std::string shown_decimal(Digits& number, Tokens tokens, const Display& display) {
  const std::size_t point = place_of(tokens, TokenKind::point);
  bool grouped = false;
  for (std::size_t index = 0; index < tokens.size(); ++index) {
    if (tokens[index].kind == TokenKind::percent) number.shift(2);
    if (!is_working_comma(tokens, index)) continue;
    const bool groups = index < point && placeholders(tokens.subspan(index, point - index)) > 0;
    grouped = grouped || groups;
    if (!groups) number.shift(-3);
  }
  number.round(placeholders(tokens.subspan(point)));
  const bool shows_digits = placeholders(tokens) > 0;
  std::string whole =
      fill_whole(tokens.first(point), shows_digits ? number.whole() : "", grouped ? display.thousands : "");
  if (point == tokens.size()) return whole;
  return concat(whole, display.point, fill_fraction(tokens.subspan(point + 1), number.fraction()));
}

std::string shown_scientific(Digits& number, Tokens tokens, const Display& display) {
  const std::size_t mark = place_of(tokens, TokenKind::exponent);
  const Tokens mantissa = tokens.first(mark);
  const std::size_t point = place_of(mantissa, TokenKind::point);
  // With several places before the point, the exponent goes in steps of as many.
  const int step = std::max(placeholders(mantissa.first(point)), 1);
  const auto exponent_of = [&] {
    return number.is_zero() ? 0 : static_cast<int>(std::floor((number.before_point() - 1.0) / step)) * step;
  };
  number.round(placeholders(mantissa.subspan(point)) - exponent_of());
  const int exponent = exponent_of();
  number.shift(-exponent);
  const char* sign = exponent < 0 ? "-" : tokens[mark].text[1] == '+' ? "+" : "";
  return concat(shown_decimal(number, mantissa, display), tokens[mark].text[0], sign,
                fill_whole(tokens.subspan(mark + 1), concat(std::abs(exponent)), ""));
}

// "# ?/?" and "?/16".
std::optional<std::string> shown_fraction(double magnitude, Tokens tokens) {
  if (magnitude >= 1e13) return std::nullopt;
  const std::size_t slash = place_of(tokens, TokenKind::slash);
  std::size_t start = slash;
  while (start > 0 && is_placeholder(tokens[start - 1])) --start;
  std::string below;
  std::size_t end = slash + 1;
  for (; end < tokens.size() && (is_placeholder(tokens[end]) || parse_integer(tokens[end].text)); ++end) {
    below += tokens[end].text;
  }
  const int fixed = std::clamp(parse_integer(below).value_or(0), 0, 100'000);
  const auto miss = [&](int parts) { return std::abs(std::round(magnitude * parts) / parts - magnitude); };
  int denominator = std::max(fixed, 1);
  const double most = std::pow(10, std::min<std::size_t>(below.size(), 4));
  for (int parts = 2; fixed == 0 && parts < most; ++parts) {
    if (miss(parts) < miss(denominator) - 1e-12) denominator = parts;
  }
  const std::int64_t count = std::llround(magnitude * denominator);
  const bool mixed = placeholders(tokens.first(start)) > 0;
  const std::int64_t whole = mixed ? count / denominator : 0;
  const std::int64_t numerator = count - whole * denominator;
  const bool only_whole = mixed && numerator == 0;
  return concat(fill_whole(tokens.first(start), whole > 0 || only_whole ? concat(whole) : "", ""),
                only_whole ? "" : concat(numerator, '/', denominator),
                fill_fraction(tokens.subspan(end), ""));
}

// Excel shortens what does not fit a column to 1.2E+12. A label wants an article number whole.
std::string shown_general(Digits number, const Display& display) {
  constexpr int most_typed_digits = 13;
  constexpr int shown_digits = 10;
  if (number.significant() > most_typed_digits) {
    number.round(std::max(shown_digits - std::max(number.before_point(), 1), 0));
  }
  const std::string fraction = number.fraction();
  return concat(number.before_point() > 0 ? number.whole() : "0", fraction.empty() ? "" : display.point,
                fraction);
}

// Leaves `number` rounded as it is shown.
std::optional<std::string> shown_unsigned(Digits& number, double value, const FormatSection& section,
                                          const Display& display) {
  const Tokens tokens = section.tokens;
  if (section.has(TokenKind::general) || section.has(TokenKind::text)) {
    std::string text;
    for (const FormatToken& token : tokens) {
      const bool is_value = token.kind == TokenKind::general || token.kind == TokenKind::text;
      text += is_value ? shown_general(number, display) : token.text;
    }
    return text;
  }
  if (section.has(TokenKind::exponent)) return shown_scientific(number, tokens, display);
  const std::size_t slash = place_of(tokens, TokenKind::slash);
  const bool is_fraction = slash > 0 && slash + 1 < tokens.size() && is_placeholder(tokens[slash - 1]);
  return is_fraction ? shown_fraction(value, tokens) : shown_decimal(number, tokens, display);
}

bool meets_condition(const FormatSection& section, double value) {
  const char relation = value < section.bound ? '<' : value > section.bound ? '>' : '=';
  return has_text(section.comparison, relation);
}

}  // namespace

// Without conditions the sections are for positive numbers, negative ones, zero and text.
std::size_t NumberFormat::section_for(double value) const {
  std::size_t count = std::min<std::size_t>(sections_.size(), 3);
  if (count > 1 && sections_[count - 1].has(TokenKind::text)) --count;
  for (std::size_t index = 0; index + 1 < count; ++index) {
    const bool by_sign = index == 1 ? value < 0 : count == 2 ? value >= 0 : value > 0;
    if (sections_[index].comparison.empty() ? by_sign : meets_condition(sections_[index], value)) {
      return index;
    }
  }
  return count - 1;
}

std::optional<std::string> NumberFormat::shown(double value) const {
  const std::size_t index = section_for(value);
  const FormatSection& section = sections_[index];
  if (!std::isfinite(value) || section.has(TokenKind::unknown)) return std::nullopt;
  // The section for negative numbers writes its own sign.
  const bool is_negatives = section.comparison.empty() ? index == 1 && sections_[0].comparison.empty()
                                                       : section.comparison[0] == '<' && section.bound <= 0;
  if (section.has(TokenKind::date) || section.has(TokenKind::elapsed)) {
    return shown_date(is_negatives ? -value : value, section, *display_);
  }
  Digits number(std::abs(value));
  const std::optional<std::string> text = shown_unsigned(number, std::abs(value), section, *display_);
  if (!text) return std::nullopt;
  return concat(value < 0 && !is_negatives && !number.is_zero() ? "-" : "", trimmed(*text));
}

std::string NumberFormat::shown(const std::string& text) const {
  const FormatSection& section = sections_.back();
  if (section.tokens.size() == 1 || !section.has(TokenKind::text)) return text;
  std::string shown;
  for (const FormatToken& token : section.tokens) shown += token.kind == TokenKind::text ? text : token.text;
  return std::string(trimmed(shown));
}

std::optional<double> parse_stored_number(std::string_view text) {
  const std::string number(trimmed(text));
  if (number.empty() || number.find_first_not_of("0123456789+-.eE") != std::string::npos) return std::nullopt;
  // No program of ours leaves the C locale.
  char* end = nullptr;
  const double value = std::strtod(number.c_str(), &end);
  return *end == '\0' ? std::optional(value) : std::nullopt;
}

}  // namespace brlabel
