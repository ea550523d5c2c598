#pragma once

#include <string>
#include <vector>

#include "core/catalog/media.hpp"

namespace brlabel::server {

// A size that IPP clients are offered.
struct IppSize {
  std::string keyword;    // "om_29x90mm_29x90mm"
  std::string page_size;  // the PPD's name for it
  Millimetres width;
  Millimetres length;
};

// Tape gets a nominal length, because IPP has no size without one.
IppSize ipp_size_of(const Medium& medium);

// The rolls; the size that means the loaded roll; and sheets, for clients that know only their own sizes.
std::vector<IppSize> ipp_sizes(const Model& model);

// The two keywords that give the range of custom sizes.
std::vector<std::string> custom_size_keywords(const Model& model);

// A value for PageSize. Clients rename and round sizes, so only the dimensions count.
std::string page_size_for(const Model& model, Millimetres width, Millimetres length);

}  // namespace brlabel::server
