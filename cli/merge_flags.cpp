#include "cli/merge_flags.hpp"

#include <set>
#include "core/document/file_kind.hpp"
#include "core/tables/batch.hpp"

namespace brlabel::cli {
namespace {

// 0 when every row is done.
int first_unfinished_row(const Batch& batch, const std::set<int>& blank_rows, int labels_done, int copies) {
  std::int64_t labels = 0;
  for (int index = 0; index < batch.size(); ++index) {
    if (blank_rows.contains(batch.record(index).row)) continue;
    labels += std::int64_t{batch.copies(index)} * copies;
    if (labels > labels_done) return batch.record(index).row;
  }
  return 0;
}

// "001" counts in three digits.
Serial serial_from(const MergeFlags& flags) {
  constexpr std::size_t most_digits = 18;
  const std::string start = flags.start.value_or("1");
  if (start.empty() || start.size() > most_digits || !all_digits(start)) {
    throw ExitError(ExitCode::usage, concat("--start takes up to ", most_digits,
                                            " digits; letters go in the text, as in \"A-{n}\"."));
  }
  return {std::stoll(start), flags.step.value_or(1), start[0] == '0' ? static_cast<int>(start.size()) : 0};
}

}  // namespace

void MergeFlags::add_to(Subcommand& command) {
  constexpr int most_labels = 1'000'000;
  command.group("Serial numbers")
      .option("--count", count, 1, most_labels, "Make this many labels, with {n} counting")
      .option("--start", "DIGITS", start, "The first {n}; write 001 for leading zeros")
      .option("--step", step, -most_labels, most_labels, "From one {n} to the next");
  table.add_to(command);
  command.option("--rows", "LIST", rows, "Only these rows, such as 2-5,9, as a spreadsheet numbers them")
      .option("--copies-from", "COLUMN", copies_column, "The column that says how many of each row to print");
}

MergeData MergeFlags::read() const {
  if (count && table.file) {
    throw ExitError(ExitCode::usage, "Give --count or --csv, not both; a table makes one label a row.");
  }
  MergeData merge{.count = count.value_or(1),
                  .first_row = table.options.from_row.value_or(1),
                  .copies_column = copies_column,
                  .serial = serial_from(*this)};
  if (rows) {
    merge.rows = parse_ranges(*rows).value_or(NumberRanges());
    if (merge.rows.empty()) throw ExitError(ExitCode::usage, "--rows takes a list such as 2-5,9.");
  }
  // The earlier rows stay in the table, as they count toward serial numbers.
  TableFlags whole = table;
  whole.options.from_row.reset();
  Bytes file = table.file ? read_file(*table.file, largest_table_file) : Bytes();
  if (const FileKind kind = kind_of_file(file); kind != FileKind::workbook && kind != FileKind::archive) {
    merge.layout_sheet = std::exchange(whole.options.sheet, std::nullopt);
  }
  if (std::optional<Table> read = whole.read(std::move(file))) {
    merge.table = std::make_shared<const Table>(std::move(*read));
  }
  return merge;
}

LabelRun merge_run(MergeData merge, const LabelFlags& flags) {
  const auto blank_rows = std::make_shared<std::set<int>>();
  merge.on_blank_row = [blank_rows](int row) { blank_rows->insert(row); };
  const auto kept = std::make_shared<const MergeData>(std::move(merge));
  LabelRun run{flags.read()};
  run.settings.merge = kept;
  const auto reorders = [&](const char* option) { return flags.find(option).has_value(); };
  const auto orders = {"collate", "page-ranges", "page-set", "outputorder", "number-up"};
  if ((kept->table || kept->count > 1) && none_of(orders, reorders) && !run.settings.text.cells) {
    run.explain = [kept, blank_rows, copies = run.settings.order.copies](JobResult& result) {
      explain_stop(result, first_unfinished_row(Batch(kept), *blank_rows, result.labels, copies),
                   RowsAre::confirmed);
    };
  }
  return run;
}

}  // namespace brlabel::cli
