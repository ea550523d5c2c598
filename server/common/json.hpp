#pragma once

#include <nlohmann/json.hpp>

namespace brlabel::server {

using Json = nlohmann::ordered_json;

// Bytes that are not UTF-8, as a client may send, become U+FFFD.
inline std::string json_text(const Json& value) {
  return value.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

}  // namespace brlabel::server
