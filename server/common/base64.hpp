#pragma once

#include <optional>
#include <string>

#include "core/base/bytes.hpp"

namespace brlabel::server {

std::string base64_of(ByteView bytes);
// Empty for other text.
std::optional<Bytes> from_base64(const std::string& text);

}  // namespace brlabel::server
