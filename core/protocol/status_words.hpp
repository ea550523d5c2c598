#pragma once

#include <string>

#include "core/protocol/status.hpp"

// The codes of a status block in words. Each is empty for a code that Brother's manuals do not name.
namespace brlabel {

std::string_view tape_kind_name(TapeKind kind);
std::string_view colour_name(std::uint8_t code);
// "black on white, laminated"
std::string describe(const Cassette& cassette);
// Empty as well without Feature::battery.
std::string_view battery_level(const Model& model, const Status& status);

}  // namespace brlabel
