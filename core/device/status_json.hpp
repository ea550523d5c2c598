#pragma once

#include <nlohmann/json.hpp>

#include "core/base/text.hpp"
#include "core/catalog/medium_names.hpp"
#include "core/protocol/status_words.hpp"

// The parts of a status that the utility and the server both report. Inline, so that the library needs no
// JSON.
namespace brlabel {

inline nlohmann::ordered_json word_or_null(std::string_view word) {
  return word.empty() ? nlohmann::ordered_json() : nlohmann::ordered_json(word);
}

// Null without a roll.
inline nlohmann::ordered_json roll_json(const Model& model, const Status& status) {
  using Value = nlohmann::ordered_json;
  if (!status.roll) return nullptr;
  const std::optional<Medium> medium = find_medium(model, *status.roll, status.two_colour_roll);
  const bool has_products = medium && !medium->product_codes.empty();
  Value roll{{"name", medium ? Value(medium->name) : Value()},
             {"page_size", medium ? Value(page_size_name(*medium)) : Value()},
             {"description", medium ? describe_with_product(*medium)
                                    : describe(model, *status.roll, status.two_colour_roll)},
             {"products", has_products ? Value(split(medium->product_codes, ' ')) : Value::array()},
             {"continuous", status.roll->continuous},
             {"two_colour", status.two_colour_roll},
             {"width_mm", medium ? medium->width.value : status.roll->width}};
  if (model.has(Feature::cassette)) {
    roll["tape_kind"] = word_or_null(tape_kind_name(status.cassette.kind));
    roll["tape_colour"] = word_or_null(colour_name(status.cassette.tape_colour));
    roll["ink_colour"] = word_or_null(colour_name(status.cassette.ink_colour));
  }
  return roll;
}

}  // namespace brlabel
