#pragma once

#include <cstdio>

#include "core/base/text.hpp"

namespace brlabel::server {

// As one_line, and also without what would steer a terminal or turn the rest of the line round.
std::string plain_line(std::string_view text, std::size_t limit = 1000);

// One line on standard error, whatever the parts hold.
template <typename... Parts>
void log_line(const Parts&... parts) {
  std::fprintf(stderr, "brlabel-server: %s\n", plain_line(concat(parts...)).c_str());
}

}  // namespace brlabel::server
