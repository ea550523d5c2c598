#include "cli/manual.hpp"

#include "core/base/file.hpp"
#include "core/base/text.hpp"

namespace brlabel::cli {
namespace {

// As a line of its own, or a part of one.
std::string roff(std::string_view text) {
  std::string safe = "\\&";
  for (const char letter : text) {
    safe += letter == '\\' ? "\\e" : letter == '-' ? "\\-" : letter == '\'' ? "\\(aq" : to_text(letter);
  }
  return safe;
}

std::string page_name(const CommandHelp& command) { return join(split(command.path, ' '), "-"); }

std::string last_word(const CommandHelp& command) { return split(command.path, ' ').back(); }

// In the groups of --help; the first needs no heading.
std::string options_section(const CommandHelp& command) {
  std::vector<std::string> groups;
  for (const CommandHelp::Argument& argument : command.arguments) {
    if (!has_item(groups, argument.group)) groups.push_back(argument.group);
  }
  std::string section;
  for (const std::string& heading : groups) {
    if (!section.empty()) section += concat(".SS ", roff(heading), '\n');
    for (const auto& [flags, value, help, required, group] : command.arguments) {
      if (group != heading) continue;
      section += concat(".TP\n\\fB", roff(join(flags, ", ")), "\\fR", flags.empty() ? "" : " ", "\\fI",
                        roff(value), "\\fR\n", roff(help), '\n');
    }
  }
  return section;
}

std::string man_page(const CommandHelp& command) {
  std::string usage = command.subcommands.empty() ? " [OPTION]..." : " SUBCOMMAND ...";
  for (const CommandHelp::Argument& argument : command.arguments) {
    if (argument.flags.empty()) {
      usage += argument.required ? " " + argument.value : " [" + argument.value + "]";
    }
  }
  std::string page = concat(
      ".TH ", page_name(command), " 1 \"\" \"brlabel " BRLABEL_VERSION "\"\n.nh\n.ad l\n.SH NAME\n",
      page_name(command), " \\- ", command.summary, "\n.SH SYNOPSIS\n", roff(command.path + usage), '\n');
  if (!command.subcommands.empty()) page += ".SH SUBCOMMANDS\n";
  for (const CommandHelp& child : command.subcommands) {
    page += concat(".TP\n.BR ", roff(page_name(child)), " (1)\n", roff(child.summary), '\n');
  }
  page += ".SH OPTIONS\n" + options_section(command);
  if (!command.example.empty()) page += concat(".SH EXAMPLE\n", roff(command.example), '\n');
  return page +
         ".SH EXIT STATUS\n0 done; 1 bad input or a failed job; 2 a wrong command line; 3 the printer needs "
         "attention;\n"
         "4 no printer, or no answer; 130 interrupted.\n"
         ".SH SEE ALSO\n.BR lp (1),\nand the manual in /usr/share/doc/printer\\-driver\\-brlabel.\n";
}

// Returns the command's and its subcommands' cases for the completion function, the deepest first.
std::string write_pages(const CommandHelp& command, const std::string& folder) {
  write_file(concat(folder, '/', page_name(command), ".1"), bytes_of(man_page(command)));
  std::string cases;
  std::vector<std::string> names;
  for (const CommandHelp& child : command.subcommands) {
    cases += write_pages(child, folder);
    names.push_back(last_word(child));
  }
  std::vector<std::string> flags;
  for (const CommandHelp::Argument& argument : command.arguments) {
    flags.insert(flags.end(), argument.flags.begin(), argument.flags.end());
  }
  return concat(cases, "    '", command.path, " '*) flags='", join(flags, " "), "' words='", join(names, " "),
                "' ;;\n");
}

}  // namespace

void write_manual(const CommandHelp& program, const std::string& folder) {
  make_directories(folder + "/man1");
  make_directories(folder + "/completions");
  const std::string script = concat(R"(# bash completion for brlabel
_brlabel() {
  local current=${COMP_WORDS[COMP_CWORD]} flags words
  case "brlabel ${COMP_WORDS[*]:1:COMP_CWORD-1} " in
)",
                                    write_pages(program, folder + "/man1"), R"sh(  esac
  case ${COMP_WORDS[COMP_CWORD - 1]} in
    -m | --model) words=$(brlabel models | awk 'NR > 1 { print $1 }') ;;
    --media | --page-size | --roll) words=$(brlabel media | awk 'NR > 1 { print $1 }') ;;
    -p | --printer) words=$(brlabel discover 2> /dev/null | awk 'NR > 1 { print $1 }') ;;
  esac
  [[ $current != -* ]] || words=$flags
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}
complete -o default -F _brlabel brlabel
)sh");
  write_file(folder + "/completions/brlabel", bytes_of(script));
}

}  // namespace brlabel::cli
