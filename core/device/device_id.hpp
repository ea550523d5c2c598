#pragma once

#include <string>
#include <string_view>

namespace brlabel {

// The MDL field of an IEEE 1284 device ID; empty when there is none. The other fields vary between revisions.
std::string model_field(std::string_view device_id);

}  // namespace brlabel
