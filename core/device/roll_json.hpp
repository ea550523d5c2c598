#pragma once

#include "core/base/json.hpp"
#include "core/base/text.hpp"
#include "core/catalog/medium_names.hpp"
#include "core/protocol/status_words.hpp"

namespace brlabel {

// The loaded roll, as the utility and the server report it; null without one.
inline Json roll_json(const Model& model, const Status& status) {
  if (!status.roll) return nullptr;
  const std::optional<Medium> medium = find_medium(model, *status.roll, status.two_colour_roll);
  const bool has_products = medium && !medium->product_codes.empty();
  Json roll{{"name", medium ? Json(medium->name) : Json()},
            {"page_size", medium ? Json(page_size_name(*medium)) : Json()},
            {"description",
             medium ? describe_with_product(*medium) : describe(model, *status.roll, status.two_colour_roll)},
            {"products", has_products ? Json(split(medium->product_codes, ' ')) : Json::array()},
            {"continuous", status.roll->continuous},
            {"two_colour", status.two_colour_roll},
            {"width_mm", medium ? medium->width.value : status.roll->width}};
  if (model.has(Feature::cassette)) {
    roll["tape_kind"] = text_or_null(tape_kind_name(status.cassette.kind));
    roll["tape_colour"] = text_or_null(colour_name(status.cassette.tape_colour));
    roll["ink_colour"] = text_or_null(colour_name(status.cassette.ink_colour));
  }
  return roll;
}

}  // namespace brlabel
