#pragma once

#include "core/catalog/models.hpp"

namespace brlabel {

struct PpdVariant {
  std::string default_size = "Auto";
  bool raster_only = false;  // leave PDF, images and text to the stock filters
};

std::string ppd_text(const Model& model, const PpdVariant& variant);

}  // namespace brlabel
