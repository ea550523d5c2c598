#pragma once

#include "core/catalog/media.hpp"

namespace brlabel {

// The PPD's name, which is printer-driver-ptouch's: "62mm", "29x90mm", "24mm-circular", "tz-12" or "hs-12".
// Tube that shrinks to a third is "hs3-9".
std::string page_size_name(const Medium& medium);

// In JSON: "tape", "round" or "die-cut".
const char* kind_name(const Medium& medium);

// "62 mm tape", "62 mm black/red tape", "12 mm TZe tape", "29 x 90 mm labels" or "24 mm round labels".
std::string describe(const Medium& medium);
// The same with the code on the box, where one is known: "29 x 90 mm labels (DK-11201)".
std::string describe_with_product(const Medium& medium);
// The same for what a job or a status reply names, which the catalog may lack: "12 mm heat-shrink tube".
std::string describe(const Model& model, const RollCode& code, bool two_colour);

// Takes the catalog's and the PPD's names, brother_ql's ("39x90") and Brother's ("62X1", "24Dia", "DK-11201",
// "DK-1201"), in any case.
std::optional<Medium> find_medium(const Model& model, std::string_view name);
// The same, but throws Error.
Medium medium_named(const Model& model, std::string_view name);

}  // namespace brlabel
