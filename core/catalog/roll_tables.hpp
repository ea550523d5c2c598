#pragma once

#include "core/catalog/media.hpp"

// The stock media of each family, as the model's head sees them. Outside the catalog, use media_for.
namespace brlabel {

std::vector<Medium> dk_media(const Model& model);
std::vector<Medium> rd_media(const Model& model);
std::vector<Medium> tze_media(const Model& model);

}  // namespace brlabel
