#pragma once

#include "cli/label_run.hpp"
#include "cli/table_flags.hpp"
#include "core/tables/filling.hpp"

namespace brlabel::cli {

// The flags of the subcommands that fill labels from a table on the host.
struct FillingFlags {
  TableFlags table;
  std::optional<std::string> copies_column;

  void add_to(Subcommand& command);
  // Reads the table, if one is given.
  Filling read() const;
};

// A run with these values, which says where to go on if it stops early.
LabelRun filled_run(Filling filling, const LabelFlags& flags);

}  // namespace brlabel::cli
