#pragma once

#include <nlohmann/json.hpp>

#include <string>

namespace brlabel {

// Only the programs include this, so that the library needs no JSON.
using Json = nlohmann::ordered_json;

// Bytes that are not UTF-8, as a printer or a client may send, become U+FFFD.
inline std::string json_text(const Json& value) {
  return value.dump(2, ' ', /*ensure_ascii=*/false, Json::error_handler_t::replace) + '\n';
}

inline Json text_or_null(std::string_view text) { return text.empty() ? Json() : Json(text); }

}  // namespace brlabel
