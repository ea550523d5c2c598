#pragma once

#include <array>
#include <optional>
#include <string>

namespace brlabel {

struct CalendarNames {
  using Months = std::array<std::string, 12>;
  using Days = std::array<std::string, 7>;  // from Sunday

  Months months{"January", "February", "March",     "April",   "May",      "June",
                "July",    "August",   "September", "October", "November", "December"};
  // After a day's number, where a language declines them.
  Months months_of_days = months;
  Months short_months{"Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"};
  Days days{"Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"};
  Days short_days{"Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat"};
};

// `language` is as a format code states it: Windows's number in hex, "407", or a tag, "de-DE". Empty for one
// that is not known, or that means the system's.
std::optional<CalendarNames> calendar_names_in(const std::string& language);

}  // namespace brlabel
