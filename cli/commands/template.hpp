#pragma once

#include "cli/connection.hpp"

// What `template print` and `template raw` share.
namespace brlabel::cli {

// What a printer that cannot be asked has stored.
struct StoredFlags {
  std::optional<std::string> prefix;
  std::optional<std::string> code_set;
  std::optional<std::string> international_set;

  void add_to(Subcommand& command);
  StoredState state_of(Connection& connection) const;
};

void add_template_print(Subcommand parent);
void add_template_raw(Subcommand parent);

}  // namespace brlabel::cli
