#include "cli/subcommand.hpp"

#include <CLI/CLI.hpp>

#include "cli/manual.hpp"
#include "cli/output.hpp"
#include "core/base/spelling.hpp"
#include "core/transport/address.hpp"

namespace brlabel::cli {

namespace {

// CLI11 would take the word "[a,b]" for a list of two, so such words pass it behind a byte that no argument
// holds.
constexpr char shield = '\0';

std::vector<std::string> shielded(std::vector<std::string> words) {
  // It wants them last to first.
  std::reverse(words.begin(), words.end());
  for (std::string& word : words) {
    if (word.starts_with('[')) word.insert(0, 1, shield);
  }
  return words;
}

std::string unshielded(std::string text) {
  std::erase(text, shield);
  return text;
}

constexpr std::string_view version_line = "brlabel " BRLABEL_VERSION;
constexpr const char* first_group = "Options";
constexpr const char* manual_flag = "--write-manual";
constexpr std::string_view example_heading = "Example:\n  ";

CommandHelp help_of(const CLI::App& app, const std::string& path) {
  CommandHelp help{path, app.get_description(),
                   app.get_footer().substr(app.get_footer().empty() ? 0 : example_heading.size())};
  for (const CLI::Option* option :
       app.get_options([](const CLI::Option* own) { return !own->get_group().empty(); })) {
    CommandHelp::Argument& argument = help.arguments.emplace_back();
    for (const std::string& name : option->get_snames()) argument.flags.push_back("-" + name);
    for (const std::string& name : option->get_lnames()) argument.flags.push_back("--" + name);
    argument.value = option->get_positional()
                         ? option->get_name() + (option->get_allow_extra_args() ? "..." : "")
                         : option->get_type_name();
    argument.help = option->get_description();
    argument.required = option->get_required();
    argument.group = option->get_group();
  }
  for (const CLI::App* child : app.get_subcommands({})) {
    help.subcommands.push_back(help_of(*child, path + " " + child->get_name()));
  }
  return help;
}

std::vector<std::string> subcommand_names(const CLI::App& app) {
  return mapped(app.get_subcommands({}), [](const CLI::App* child) { return child->get_name(); });
}

// The first word that the command does not know, as the start of a sentence; empty if there is none.
std::string unknown_word(const CLI::App& command) {
  const CommandHelp help = help_of(command, "");
  std::vector<std::string> flags;
  for (const CommandHelp::Argument& argument : help.arguments) {
    flags.insert(flags.end(), argument.flags.begin(), argument.flags.end());
  }
  for (const std::string& extra : command.remaining()) {
    const std::string word = one_line(without_community(unshielded(extra)), 100);
    if (word.size() > 1 && word[0] == '-' && word != "--") {
      const std::string flag = word.substr(0, word.find('='));
      return concat("There is no flag ", flag, did_you_mean(flag, flags));
    }
    if (!help.subcommands.empty()) {
      return concat("There is no subcommand \"", word, '"', did_you_mean(word, subcommand_names(command)));
    }
    if (has_text(word, "***")) return concat("The argument \"", word, "\" is not expected here");
  }
  return "";
}

[[noreturn]] void refuse_command_line(const CLI::App& app, const CLI::ParseError& error) {
  std::string path = "brlabel";
  const CLI::App* level = &app;
  std::string cause = unknown_word(app);
  while (cause.empty() && !level->get_subcommands().empty()) {
    level = level->get_subcommands().front();
    path += " " + level->get_name();
    cause = unknown_word(*level);
  }
  throw ExitError(ExitCode::usage, cause.empty() ? error.what() : cause, "; see \"", path, " --help\".");
}

}  // namespace

struct Subcommand::Program {
  std::vector<std::string> words;

  std::function<ExitCode()> chosen;
  CLI::Option* last_option = nullptr;

  bool has_word(std::string_view word) const { return has_item(words, word); }
};

ExitCode Subcommand::run_program(int argc, char** argv, const std::function<void(Subcommand)>& define) {
  Program program{std::vector<std::string>(argv + std::min(argc, 1), argv + argc)};
  const std::string first = program.words.empty() ? "" : program.words[0];
  if (first == "--version" || first == "version") {
    print_line(version_line);
    return ExitCode::success;
  }
  const bool asks_for_help = first == "help";
  if (asks_for_help) {
    program.words.erase(program.words.begin());
    program.words.emplace_back("--help");
  }
  CLI::App app("Print on, ask and set up Brother label printers", "brlabel");
  app.set_version_flag("--version", std::string(version_line));
  app.require_subcommand(0, 1);
  // For the build; an empty group hides it.
  const CLI::Option* manual_folder = app.add_option(manual_flag)->group("");
  define({program, app, true});
  try {
    app.parse(shielded(program.words));
  } catch (const CLI::Success& request) {
    if (asks_for_help && app.remaining_size(true) > 0) refuse_command_line(app, request);
    app.exit(request);
    return ExitCode::success;
  } catch (const CLI::ParseError& error) {
    refuse_command_line(app, error);
  }
  if (program.chosen) return program.chosen();
  if (manual_folder->count() > 0) {
    write_manual(help_of(app, "brlabel"), manual_folder->results().back());
    return ExitCode::success;
  }
  std::cerr << app.help();
  return ExitCode::usage;
}

Subcommand Subcommand::add(const std::string& name, const std::string& summary, const std::string& example) {
  return {*program_, *app_->add_subcommand(name, summary)->footer(concat(example_heading, example)),
          named_ && (program_->has_word(name) || program_->has_word(manual_flag))};
}

Subcommand& Subcommand::option(const std::string& names, const std::string& value_name,
                               std::optional<std::string>& value, const std::string& help) {
  if (!named_) return *this;
  const auto store = [&value](const CLI::results_t& results) {
    value = unshielded(results.back());
    return true;
  };
  program_->last_option = app_->add_option(names, store, help)->type_name(value_name);
  return *this;
}

Subcommand& Subcommand::option(const std::string& names, const std::string& value_name,
                               std::vector<std::string>& values, const std::string& help) {
  if (!named_) return *this;
  const auto store = [&values](const CLI::results_t& results) {
    std::transform(results.begin(), results.end(), std::back_inserter(values), unshielded);
    return true;
  };
  program_->last_option = app_->add_option(names, store, help)
                              ->type_name(value_name)
                              ->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
  if (!names.starts_with('-')) program_->last_option->expected(1, -1)->allow_extra_args();
  return *this;
}

Subcommand& Subcommand::option(const std::string& names, std::optional<int>& value, int least, int most,
                               const std::string& help) {
  if (!named_) return *this;
  // Not CLI11's own conversion, which reads "010" as octal.
  const auto store = [&value, names, least, most](const CLI::results_t& results) {
    value = parse_integer(results.back());
    if (value && *value >= least && *value <= most) return true;
    throw CLI::ValidationError(concat(split(names, ',').back(), " takes a whole number from ", least, " to ",
                                      most, ", not \"", results.back(), "\""));
  };
  program_->last_option = app_->add_option(names, store, help)->type_name(concat(least, "..", most));
  return *this;
}

Subcommand& Subcommand::flag(const std::string& names, bool& value, const std::string& help) {
  if (!named_) return *this;
  program_->last_option = app_->add_flag_callback(
      names, [&value] { value = true; }, help);
  return *this;
}

Subcommand& Subcommand::required() {
  if (!named_) return *this;
  program_->last_option->required();
  return *this;
}

Subcommand& Subcommand::group(const std::string& heading) {
  app_->option_defaults()->group(heading);
  return *this;
}

Subcommand& Subcommand::show_first(std::initializer_list<const char*> names) {
  if (!named_) return *this;
  for (const char* name : names) app_->get_option(name)->group(first_group);
  return *this;
}

std::vector<std::string> Subcommand::words_after(std::string_view flag) const {
  const std::vector<std::string>& words = program_->words;
  const auto found = std::find(words.begin(), words.end(), flag);
  return {found == words.end() ? found : found + 1, words.end()};
}

void Subcommand::action(std::function<ExitCode()> run) {
  app_->callback([program = program_, run = std::move(run)] { program->chosen = run; });
}

std::pair<std::string, std::string> split_assignment(const std::string& word, std::string_view what) {
  const std::size_t equals = word.find('=');
  if (equals == 0 || equals == std::string::npos) {
    throw ExitError(ExitCode::usage, what, " must be written NAME=VALUE, not \"", one_line(word, 100), "\".");
  }
  return {word.substr(0, equals), word.substr(equals + 1)};
}

}  // namespace brlabel::cli
