#pragma once

#include <string>
#include <vector>

namespace brlabel::cli {

// What --help knows of a command.
struct CommandHelp {
  struct Argument {
    std::vector<std::string> flags;  // empty for a positional argument
    std::string value;               // its name; empty for a switch
    std::string help;
    bool required = false;
    std::string group;
  };

  std::string path;  // "brlabel template print"
  std::string summary;
  std::string example;
  std::vector<Argument> arguments;
  std::vector<CommandHelp> subcommands;
};

// Writes man1/, with a page for each command, and completions/brlabel for bash.
void write_manual(const CommandHelp& program, const std::string& folder);

}  // namespace brlabel::cli
