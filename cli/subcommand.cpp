#include "cli/subcommand.hpp"

#include <CLI/CLI.hpp>

#include "cli/manual.hpp"

namespace brlabel::cli {

namespace {

// CLI11 would take the word "[a,b]" for a list of two, so such words pass it behind a byte that no argument
// holds.
constexpr char shield = '\0';

std::vector<std::string> shielded_words(int argc, char** argv) {
  // It wants them last to first.
  std::vector<std::string> words(std::make_reverse_iterator(argv + argc),
                                 std::make_reverse_iterator(argv + 1));
  for (std::string& word : words) {
    if (word.starts_with('[')) word.insert(0, 1, shield);
  }
  return words;
}

std::string unshielded(std::string text) {
  std::erase(text, shield);
  return text;
}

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
  }
  for (const CLI::App* child : app.get_subcommands({})) {
    help.subcommands.push_back(help_of(*child, path + " " + child->get_name()));
  }
  return help;
}

}  // namespace

struct Subcommand::Program {
  std::vector<std::shared_ptr<void>> arguments;
  std::function<ExitCode()> chosen;
  CLI::Option* last_option = nullptr;
};

ExitCode Subcommand::run_program(int argc, char** argv, const std::function<void(Subcommand)>& define) {
  Program program;
  CLI::App app("Print on, ask and set up Brother QL and TD label printers", "brlabel");
  app.set_version_flag("--version", "brlabel " BRLABEL_VERSION);
  app.require_subcommand(0, 1);
  // For the build; an empty group hides it.
  const CLI::Option* manual_folder = app.add_option("--write-manual")->group("");
  define({program, app});
  try {
    app.parse(shielded_words(argc, argv));
  } catch (const CLI::Success& request) {
    app.exit(request);
    return ExitCode::success;
  } catch (const CLI::ParseError& error) {
    std::string path = "brlabel";
    for (const CLI::App* level = &app; !level->get_subcommands().empty();) {
      level = level->get_subcommands().front();
      path += " " + level->get_name();
    }
    throw ExitError(ExitCode::usage, error.what(), "; see \"", path, " --help\".");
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
  return {*program_, *app_->add_subcommand(name, summary)->footer(concat(example_heading, example))};
}

void Subcommand::keep(std::shared_ptr<void> arguments) {
  program_->arguments.push_back(std::move(arguments));
}

Subcommand& Subcommand::option(const std::string& names, const std::string& value_name,
                               std::optional<std::string>& value, const std::string& help) {
  const auto store = [&value](const CLI::results_t& results) {
    value = unshielded(results.back());
    return true;
  };
  program_->last_option = app_->add_option(names, store, help)->type_name(value_name);
  return *this;
}

Subcommand& Subcommand::option(const std::string& names, const std::string& value_name,
                               std::vector<std::string>& values, const std::string& help) {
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
  program_->last_option = app_->add_flag_callback(
      names, [&value] { value = true; }, help);
  return *this;
}

Subcommand& Subcommand::required() {
  program_->last_option->required();
  return *this;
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
