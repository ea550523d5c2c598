#pragma once

#include "core/protocol/decoder.hpp"

// From the lines of a decoded page to the label that comes out. What is odd goes into the page's warnings.
namespace brlabel {

// Keeps each warning once, and only the first few.
void warn_of(DecodedPage& page, const std::string& clause);

// `roll` is the loaded or last described one. Without print information there is no more to go by.
Medium medium_of_page(DecodedPage& page, const Model& model, const std::optional<Medium>& roll);

// Takes a label whose planes cover the whole head, and leaves its printable area as the page's modes print
// it.
void finish_label(DecodedPage& page, const Model& model);

}  // namespace brlabel
