#pragma once

#include <ctime>
#include <string>

namespace brlabel::drawing {

std::tm local_now();
// In the local time zone. A month after 31 January is the last of February.
std::tm later(std::tm time, int months, int days, int minutes = 0);
// `format` is that of strftime. Names are those of the user's locale.
std::string formatted(const std::tm& time, const std::string& format);

}  // namespace brlabel::drawing
