#pragma once

#include "cli/label_run.hpp"
#include "cli/table_flags.hpp"
#include "core/tables/merge_data.hpp"

namespace brlabel::cli {

// The flags of the subcommands that fill labels from a table on the host.
struct MergeFlags {
  TableFlags table;
  std::optional<std::string> copies_column;

  void add_to(Subcommand& command);
  // Reads the table, if one is given.
  MergeData read() const;
};

// A run with these values, which says where to go on if it stops early.
LabelRun merge_run(MergeData merge, const LabelFlags& flags);

}  // namespace brlabel::cli
