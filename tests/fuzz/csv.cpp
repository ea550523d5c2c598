#include "cli/template_batch.hpp"
#include "tests/fuzz/fuzz.hpp"

void brlabel::fuzz::take(ByteView input) {
  const Table table = read_table({input.begin(), input.end()}, {.no_header = input.size() % 4 == 0});
  require(table.size() > 0);
  for (int index = 0; index < table.size(); ++index) require(table.row(index).size() == table.names().size());
  cli::TemplateBatch batch({model_named("QL-820NWB"), {}, {}});
  batch.add_table(table, {});
  require(batch.size() == table.size());
}
