#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace brlabel::cli {

// A result, on standard output. Throws Error when it cannot be written.
void print_text(std::string_view text);
void print_line(std::string_view line);
// Rows in aligned columns.
void print_table(const std::vector<std::vector<std::string>>& rows);
// Progress, a warning or an error, on standard error.
void tell(std::string_view sentence);

}  // namespace brlabel::cli
