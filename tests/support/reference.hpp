#pragma once

#include <map>
#include <string>

#include "core/base/bytes.hpp"

// Captures and tables that are not part of the project. Use them in a REFERENCE_TEST.
namespace brlabel::test {

using TableRow = std::map<std::string, std::string>;

bool has_reference();
Bytes reference_file(const std::string& name);
std::vector<TableRow> reference_table(const std::string& name);
// The rows of tab-separated text, by column name.
std::vector<TableRow> table_in(std::string_view text);

}  // namespace brlabel::test
