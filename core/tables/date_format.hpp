#pragma once

#include <optional>

#include "core/tables/format_code.hpp"

namespace brlabel {

// `serial` counts days, as a workbook stores a date or a time. Empty outside the years up to 9999.
std::optional<std::string> shown_date(double serial, const FormatSection& section, const Display& display);

// From "2026-03-04T10:30:00", its date or its time.
std::optional<double> serial_of_date(std::string_view iso, const Display& display);

}  // namespace brlabel
