#pragma once

#include "core/base/text.hpp"
#include "core/tables/table.hpp"

namespace brlabel::test {

// "Name|Price / 2:Tea|1.50": the names, and each row after its number.
inline std::string table_text(const Table& table) {
  std::string text = join(table.names(), "|");
  for (int index = 0; index < table.size(); ++index) {
    const std::vector<std::string_view> cells = table.row(index);
    text += concat(" / ", table.number(index), ':', join({cells.begin(), cells.end()}, "|"));
  }
  return text;
}

}  // namespace brlabel::test
