#include "cli/template_batch.hpp"
#include "tests/fuzz/fuzz.hpp"

void brlabel::fuzz::take(ByteView input) {
  const CsvTable table = read_csv(input, {});
  for (const CsvRow& row : table.rows) require(row.cells.size() == table.names.size());
  cli::TemplateBatch batch({model_named("QL-820NWB"), {}, {}});
  batch.add_table(table, {}, 1);
  require(batch.size() == std::ssize(table.rows));
}
