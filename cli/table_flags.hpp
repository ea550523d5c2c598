#pragma once

#include "cli/subcommand.hpp"
#include "core/delivery/job_runner.hpp"
#include "core/tables/table.hpp"

namespace brlabel::cli {

// The flags of the subcommands that print one label a row.
struct TableFlags {
  std::optional<std::string> file;
  std::optional<std::string> separator;
  std::vector<std::string> columns;
  TableOptions options;  // its encoding is also that of text files

  void add_to(Subcommand& command);
  // Empty without --csv. Tells the user what was assumed.
  std::optional<Table> read() const;
  // The same, for a caller that has read the file.
  std::optional<Table> read(Bytes content) const;
};

enum class RowsAre : std::uint8_t { sent, confirmed };

// Adds to the words of a job that stopped early how to go on. `next_row` is the number of the first row that
// is not wholly done, or 0. `rows` is what is known of the rows before it.
void explain_stop(JobResult& result, int next_row, RowsAre rows);

}  // namespace brlabel::cli
