#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "cli/exit_code.hpp"

namespace CLI {
class App;
}

namespace brlabel::cli {

// The part of CLI11 that subcommands use. Only subcommand.cpp includes CLI11, which is slow to compile.
class Subcommand {
 public:
  // Parses the command line, with the subcommands that `define` adds, and runs the chosen one.
  static ExitCode run_program(int argc, char** argv, const std::function<void(Subcommand)>& define);

  // `example` is a whole command line, shown by --help.
  Subcommand add(const std::string& name, const std::string& summary, const std::string& example);

  // Returns a place for the parsed values, which `run` is given. An Error that it throws is printed as the
  // program's one sentence.
  template <typename Arguments>
  Arguments& runs(ExitCode (*run)(const Arguments&)) {
    const auto arguments = std::make_shared<Arguments>();
    action([arguments, run] { return run(*arguments); });
    return *arguments;
  }

  // `names` is "-m,--model" for an option and "FILE" for a positional argument; `value_name` is for the help.
  Subcommand& option(const std::string& names, const std::string& value_name,
                     std::optional<std::string>& value, const std::string& help);
  Subcommand& option(const std::string& names, const std::string& value_name,
                     std::vector<std::string>& values, const std::string& help);
  Subcommand& option(const std::string& names, std::optional<int>& value, int least, int most,
                     const std::string& help);
  Subcommand& flag(const std::string& names, bool& value, const std::string& help);
  // Applies to the option added last.
  Subcommand& required();
  // --help shows the options that follow under this heading. Those before any heading come first.
  Subcommand& group(const std::string& heading);
  // Moves options, given as "--printer", from their group to the first.
  Subcommand& show_first(std::initializer_list<const char*> names);

  // Whether the command line names this subcommand. The options of the others are ignored, and so need not be
  // worked out.
  bool is_named() const { return named_; }

  // The words of the command line that follow `flag`.
  std::vector<std::string> words_after(std::string_view flag) const;

 private:
  struct Program;
  Subcommand(Program& program, CLI::App& app, bool named) : program_(&program), app_(&app), named_(named) {}
  void action(std::function<ExitCode()> run);

  Program* program_;
  CLI::App* app_;
  bool named_;
};

// "NAME=VALUE" in two. `what` names the argument in the error for a word without a name.
std::pair<std::string, std::string> split_assignment(const std::string& word, std::string_view what);

}  // namespace brlabel::cli
