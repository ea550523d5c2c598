#pragma once

#include <optional>
#include <string_view>

namespace brlabel {

enum class PrinterCode { zpl, epl, tspl, cpcl, pcl, brother };

// The printer language that a file is written in, whatever comments and set-up commands come first.
std::optional<PrinterCode> find_printer_code(std::string_view file);

// "ZPL"
std::string_view name_of(PrinterCode code);

}  // namespace brlabel
