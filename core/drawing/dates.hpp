#pragma once

#include <array>
#include <ctime>
#include <string>

namespace brlabel::drawing {

inline std::tm local_now() {
  const std::time_t now = std::time(nullptr);
  std::tm time{};
  localtime_r(&now, &time);
  return time;
}

// A month after 31 January is the last of February.
inline std::tm later(std::tm time, int months, int days, int minutes = 0) {
  const int day = time.tm_mday;
  time.tm_mon += months + 1;
  time.tm_mday = 0;
  timegm(&time);
  time.tm_mday = (day < time.tm_mday ? day : time.tm_mday) + days;
  time.tm_min += minutes;
  timegm(&time);
  return time;
}

// `format` is that of strftime.
inline std::string formatted(const std::tm& time, const std::string& format) {
  std::array<char, 256> text{};
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wformat-nonliteral"
  return {text.data(), std::strftime(text.data(), text.size(), format.c_str(), &time)};
#pragma GCC diagnostic pop
}

}  // namespace brlabel::drawing
