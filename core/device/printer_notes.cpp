#include "core/device/printer_notes.hpp"

#include "core/base/text.hpp"

namespace brlabel {

PrinterNotes PrinterNotes::read(const StoredValues& file) {
  const StoredValues::Values values = file.read().value_or(StoredValues::Values());
  return {.gives_no_status = number_in(values, "gives-no-status") == 1U,
          .keeps_connection = number_in(values, "keeps-connection") == 1U,
          .count_stood_still = number_in(values, "count-stood-still") == 1U,
          .lifetime_count = number_in(values, "lifetime-count"),
          .printing_from = number_in(values, "printing-from").value_or(0),
          .printing_until = number_in(values, "printing-until").value_or(0)};
}

void PrinterNotes::write(StoredValues& file) const {
  StoredValues::Values values;
  if (gives_no_status) values["gives-no-status"] = "1";
  if (keeps_connection) values["keeps-connection"] = "1";
  if (count_stood_still) values["count-stood-still"] = "1";
  if (lifetime_count) values["lifetime-count"] = concat(*lifetime_count);
  if (printing_until > 0) {
    values["printing-from"] = concat(printing_from);
    values["printing-until"] = concat(printing_until);
  }
  file.write(values);
}

}  // namespace brlabel
