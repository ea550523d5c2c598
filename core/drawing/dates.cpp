#include "core/drawing/dates.hpp"

#include <array>
#include <clocale>
#include <memory>
#if defined(__APPLE__)
#include <xlocale.h>
#endif
#include "core/base/unicode.hpp"

namespace brlabel::drawing {
namespace {

std::string formatted_in(const char* locale_name, const std::tm& time, const std::string& format) {
  const locale_t locale = newlocale(LC_TIME_MASK, locale_name, nullptr);
  if (locale == nullptr) return "";
  const std::shared_ptr<void> owner(locale, [](locale_t own) { freelocale(own); });
  std::array<char, 256> text{};
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wformat-nonliteral"
  return {text.data(), strftime_l(text.data(), text.size(), format.c_str(), &time, locale)};
#pragma GCC diagnostic pop
}

}  // namespace

std::tm local_now() {
  const std::time_t now = std::time(nullptr);
  std::tm time{};
  localtime_r(&now, &time);
  return time;
}

std::tm later(std::tm time, int months, int days, int minutes) {
  const int day = time.tm_mday;
  time.tm_mon += months + 1;
  time.tm_mday = 0;
  timegm(&time);
  time.tm_mday = std::min(day, time.tm_mday) + days;
  // Days go by the calendar, across a change of the clocks too, and minutes by the time that passes.
  time.tm_isdst = -1;
  const std::time_t moment = std::mktime(&time) + std::time_t{minutes} * 60;
  localtime_r(&moment, &time);
  return time;
}

std::string formatted(const std::tm& time, const std::string& format) {
  const std::string text = formatted_in("", time, format);
  return !text.empty() && is_utf8(text) ? text : formatted_in("C", time, format);
}

}  // namespace brlabel::drawing
