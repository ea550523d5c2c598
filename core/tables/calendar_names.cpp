#include "core/tables/calendar_names.hpp"

#include <unicode/udat.h>
#include <unicode/uloc.h>
#include <unicode/ustring.h>
#include <charconv>
#include <memory>
#include "core/base/text.hpp"

namespace brlabel {
namespace {

constexpr int longest_calendar_name = 100;

// "de_DE"
std::string icu_locale_for(const std::string& language) {
  std::array<char, ULOC_FULLNAME_CAPACITY> locale{};
  UErrorCode status = U_ZERO_ERROR;
  // The digits before the last four choose a calendar and numerals.
  constexpr std::uint32_t language_bits = 0xFFFF;
  std::uint32_t number = 0;
  std::from_chars(language.data(), language.data() + language.size(), number, 16);
  // "de" and "af" are tags, though they read as hex.
  if (!has_text(language, '-') && language.find_first_of("0123456789") != std::string::npos) {
    uloc_getLocaleForLCID(number & language_bits, locale.data(), locale.size() - 1, &status);
  } else {
    const std::string tag = language.substr(0, std::min(language.find("-x-"), language.find(',')));
    uloc_forLanguageTag(tag.c_str(), locale.data(), locale.size() - 1, nullptr, &status);
  }
  return U_SUCCESS(status) != 0 ? locale.data() : "";
}

template <std::size_t count>
void take_names(std::array<std::string, count>& names, const UDateFormat* format, UDateFormatSymbolType type,
                int first = 0) {
  for (int index = 0; std::string & name : names) {
    std::array<UChar, longest_calendar_name> wide{};
    std::array<char, std::size_t{3} * longest_calendar_name> utf8{};
    UErrorCode status = U_ZERO_ERROR;
    const int length = udat_getSymbols(format, type, first + index++, wide.data(), wide.size() - 1, &status);
    u_strToUTF8(utf8.data(), utf8.size() - 1, nullptr, wide.data(), length, &status);
    if (U_SUCCESS(status) != 0) name = utf8.data();
  }
}

}  // namespace

std::optional<CalendarNames> calendar_names_in(const std::string& language) {
  const std::string locale = icu_locale_for(language);
  const std::string code = locale.substr(0, locale.find_first_of("_@"));
  if (code.size() < 2 || code == "root") return std::nullopt;
  CalendarNames names;
  // Spreadsheets write "Sep" in every English, and ICU does not.
  if (code == "en") return names;
  UErrorCode status = U_ZERO_ERROR;
  const std::string gregorian = locale.substr(0, locale.find('@')) + "@calendar=gregorian";
  const std::unique_ptr<UDateFormat, void (*)(UDateFormat*)> format(
      udat_open(UDAT_NONE, UDAT_LONG, gregorian.c_str(), u"UTC", -1, nullptr, 0, &status), udat_close);
  if (U_FAILURE(status) != 0 || status == U_USING_DEFAULT_WARNING) return std::nullopt;
  take_names(names.months, format.get(), UDAT_STANDALONE_MONTHS);
  take_names(names.months_of_days, format.get(), UDAT_MONTHS);
  take_names(names.short_months, format.get(), UDAT_STANDALONE_SHORT_MONTHS);
  take_names(names.days, format.get(), UDAT_WEEKDAYS, UCAL_SUNDAY);
  take_names(names.short_days, format.get(), UDAT_STANDALONE_SHORT_WEEKDAYS, UCAL_SUNDAY);
  return names;
}

}  // namespace brlabel
