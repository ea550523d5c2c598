#pragma once

#include "core/base/stored_values.hpp"

namespace brlabel {

// What earlier jobs found out about a printer, so that not every job has to wait to find it out.
struct PrinterNotes {
  bool gives_no_status = false;
  bool keeps_connection = false;  // it does not close its side when it has read a job
  bool count_stood_still = false;
  std::optional<std::uint32_t> lifetime_count;  // when the last job ended
  // While a printer with Feature::hangs_easily may be printing, in seconds by the host's clock.
  std::uint32_t printing_from = 0;
  std::uint32_t printing_until = 0;

  static PrinterNotes read(const StoredValues& file);
  void write(StoredValues& file) const;
  bool operator==(const PrinterNotes&) const = default;
};

}  // namespace brlabel
