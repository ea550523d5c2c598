#include "core/device/device_id.hpp"

#include "core/base/text.hpp"

namespace brlabel {

std::string model_field(std::string_view device_id) {
  for (const std::string& field : split(device_id, ';')) {
    // Counted from the end, because one QL-500 has a colon where a semicolon should be.
    const std::vector<std::string> parts = split(field, ':');
    if (parts.size() < 2) continue;
    const std::string key = lower_case(trimmed(parts[parts.size() - 2]));
    if (key == "mdl" || key == "model") return std::string(trimmed(parts.back()));
  }
  return {};
}

}  // namespace brlabel
