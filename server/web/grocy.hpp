#pragma once

#include "server/worker/ticket.hpp"

namespace brlabel::server {

// What Grocy's label webhook sends for a product, a stock entry, a battery, a chore or a recipe.
struct GrocyLabel {
  std::string name;
  std::string due_date;  // with Grocy's own word before it; may be empty
  std::string code;

  // The options of a job: for our own design, or for a saved label with these fields.
  OptionValues as_text() const;
  OptionValues as_fields(const Json& fields) const;
};

// Throws HttpError.
GrocyLabel read_grocy_label(const OptionValues& values);

}  // namespace brlabel::server
