#pragma once

#include <string>
#include <vector>
#include "core/tables/calendar_names.hpp"

// The format codes of xlsx, such as `#,##0.00 "kg"` and `dd.mm.yyyy`, taken apart.
namespace brlabel {

// What a code leaves to the system that shows it.
struct Display {
  std::string point = ".";
  std::string thousands = ",";
  std::string short_date = "yyyy-mm-dd";
  CalendarNames names;
  bool counts_from_1904 = false;

  // By the user's locale, as a spreadsheet program on this system would.
  static Display from_environment();
};

struct FormatToken {
  enum class Kind {
    literal,
    digit,  // 0, # or ?
    point,
    comma,
    percent,
    exponent,  // "E+" or "E-"
    slash,
    general,
    text,     // @
    date,     // a run of one of y, m, d, h and s, in lower case
    elapsed,  // the same, from square brackets
    half_day,
    unknown,
  };
  Kind kind;
  std::string text;
};

// The part between semicolons.
struct FormatSection {
  std::vector<FormatToken> tokens;
  std::string comparison;  // of a condition such as [<=100]; empty without one
  double bound = 0;
  bool follows_system = false;
  std::string language;                // as stated, for the names of months and days
  std::optional<CalendarNames> names;  // in that language

  bool has(FormatToken::Kind kind) const;
};

std::vector<FormatSection> parse_format_code(std::string_view code, const Display& display);

// The code that a workbook means by a number under 164, if it does not define one.
std::string built_in_format(int number);

}  // namespace brlabel
