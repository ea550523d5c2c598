#pragma once

#include "cli/label_run.hpp"
#include "cli/table_flags.hpp"
#include "core/tables/merge_data.hpp"

namespace brlabel::cli {

// The flags of the subcommands that fill labels on the host, from a table or by counting.
struct MergeFlags {
  TableFlags table;
  std::optional<std::string> copies_column;
  std::optional<std::string> rows;
  std::optional<int> count;
  std::optional<std::string> start;
  std::optional<int> step;

  void add_to(Subcommand& command);
  // Reads the table, if one is given. --sheet is a workbook's if there is one, and otherwise a layout's.
  MergeData read() const;
};

// A run with these values, which says where to go on if it stops early.
LabelRun merge_run(MergeData merge, const LabelFlags& flags);

}  // namespace brlabel::cli
