#include "cli/merge_flags.hpp"

#include "core/tables/batch.hpp"

namespace brlabel::cli {
namespace {

// 0 when every row is done.
int first_unfinished_row(const Batch& batch, int labels_done, int copies) {
  std::int64_t labels = 0;
  for (int index = 0; index < batch.size(); ++index) {
    labels += std::int64_t{batch.copies(index)} * copies;
    if (labels > labels_done) return batch.record(index).row;
  }
  return 0;
}

}  // namespace

void MergeFlags::add_to(Subcommand& command) {
  table.add_to(command);
  command.option("--copies-from", "COLUMN", copies_column,
                 "The column that says how many of each row to print");
}

MergeData MergeFlags::read() const {
  MergeData merge{.first_row = table.options.from_row.value_or(1), .copies_column = copies_column};
  // The earlier rows stay in the table, as they count toward serial numbers.
  TableFlags whole = table;
  whole.options.from_row.reset();
  if (std::optional<Table> rows = whole.read()) merge.table = std::make_shared<const Table>(std::move(*rows));
  return merge;
}

LabelRun merge_run(MergeData merge, const LabelFlags& flags) {
  const auto kept = std::make_shared<const MergeData>(std::move(merge));
  LabelRun run{flags.read()};
  run.settings.merge = kept;
  const auto reorders = [&](const char* option) { return flags.find(option).has_value(); };
  const auto orders = {"collate", "page-ranges", "page-set", "outputorder", "number-up"};
  if ((kept->table || kept->count > 1) && none_of(orders, reorders)) {
    run.explain = [kept, copies = run.settings.order.copies](JobResult& result) {
      explain_stop(result, first_unfinished_row(Batch(kept), result.labels, copies), RowsAre::confirmed);
    };
  }
  return run;
}

}  // namespace brlabel::cli
