#include "server/web/grocy.hpp"

#include "server/web/exchange.hpp"
#include "server/worker/merge_options.hpp"

namespace brlabel::server {

OptionValues GrocyLabel::as_text() const {
  OptionValues options{{"text", name}, {"bold", "true"}, {"barcode", "datamatrix:" + code}};
  if (!due_date.empty()) options["small"] = due_date;
  return options;
}

OptionValues GrocyLabel::as_fields(const Json& fields) const {
  const OptionValues known{{"name", name}, {"due_date", due_date}, {"grocycode", code}};
  OptionValues options;
  for (const Json& field : fields) {
    for (const char* key : {"column", "name"}) {
      const auto value = known.find(lower_case(field.at(key).get<std::string>()));
      if (value != known.end()) {
        options[concat(field_prefix, field.at("name").get<std::string>())] = value->second;
      }
    }
  }
  if (!options.empty()) return options;
  throw HttpError(
      HTTP_STATUS_BAD_REQUEST,
      "The saved label would show nothing of Grocy's; give it a field name, due_date or grocycode.");
}

GrocyLabel read_grocy_label(const OptionValues& values) {
  const auto value_of = [&](const char* name) { return values.contains(name) ? values.at(name) : ""; };
  GrocyLabel label{.due_date = value_of("due_date"), .code = value_of("grocycode")};
  // As Grocy's early documentation spells it.
  if (label.due_date.empty()) label.due_date = value_of("duedate");
  for (const char* kind : {"product", "battery", "chore", "recipe"}) {
    if (label.name.empty()) label.name = value_of(kind);
  }
  if (!label.name.empty() && !label.code.empty()) return label;
  throw HttpError(HTTP_STATUS_BAD_REQUEST,
                  "This is not Grocy's webhook; send a grocycode, and a product, battery, chore or recipe.");
}

}  // namespace brlabel::server
