#include "core/tables/workbook.hpp"

#include "core/base/text.hpp"
#include "tests/fuzz/fuzz.hpp"
#include "tests/support/zip_file.hpp"

// The content of a sheet, its styles and its strings, with a zero byte between them; without one, the tables
// of an ods file. They are packed here, since a changed archive would seldom pass its checksums.
void brlabel::fuzz::take(ByteView input) {
  std::vector<std::string> parts = split(text_of(input), '\0');
  const bool is_ods = parts.size() == 1;
  parts.resize(4);
  const Bytes file = test::zip_file(is_ods ? test::ods_parts(parts[0])
                                           : test::xlsx_parts(parts[0], parts[1], parts[2], parts[3]));
  const Table table(read_workbook(file, {}), {});
  require(table.row(table.size() - 1).size() == table.names().size());
}
