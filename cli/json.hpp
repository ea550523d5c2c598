#pragma once

#include <nlohmann/json.hpp>

#include "cli/output.hpp"

namespace brlabel::cli {

using Json = nlohmann::ordered_json;

// Bytes that are not UTF-8, as a printer may send, become U+FFFD.
inline void print_json(const Json& value) {
  print_line(value.dump(2, ' ', false, Json::error_handler_t::replace));
}

}  // namespace brlabel::cli
