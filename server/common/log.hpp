#pragma once

#include <cstdio>

#include "core/base/text.hpp"

namespace brlabel::server {

// One line on standard error, whatever the parts hold.
template <typename... Parts>
void log_line(const Parts&... parts) {
  std::fprintf(stderr, "brlabel-server: %s\n", one_line(concat(parts...)).c_str());
}

}  // namespace brlabel::server
