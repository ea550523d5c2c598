#include "cli/commands/template.hpp"

#include "cli/subcommands.hpp"
#include "core/protocol/template/settings.hpp"

namespace brlabel::cli {

void StoredFlags::add_to(Subcommand& command) {
  command.group("Stored in the printer")
      .option("--stored-prefix", "CHAR", prefix,
              "The prefix that the printer has stored (default: ask it, or ^)")
      .option("--code-set", "NAME", code_set,
              "windows-1252, windows-1250, brother, japan or shift-jis (default: ask, or the first)")
      .option("--international-set", "NAME", international_set, "usa, germany, ... (default: ask, or usa)");
}

StoredState StoredFlags::state_of(Connection& connection) const {
  const Model& model = connection.model();
  StoredState state = connection.stored_state();
  const auto byte_for = [&](const char* setting, const std::string& text) {
    return setting_named(model, setting).parse(text)[0];
  };
  if (prefix) state.prefix = byte_for("prefix", *prefix);
  if (code_set) {
    state.code_set = equal_ignoring_case(*code_set, "shift-jis") ? CodeSet::shift_jis
                                                                 : CodeSet{byte_for("code-set", *code_set)};
  }
  // That is how Japanese models are delivered.
  if (state.code_set == CodeSet::shift_jis) state.international_set = international_set_japan;
  if (international_set) state.international_set = byte_for("international-set", *international_set);
  return state;
}

void add_template(Subcommand program) {
  const Subcommand parent = program.add("template", "Print layouts that are stored in the printer",
                                        "brlabel template print 3 Ada 1.50");
  add_template_print(parent);
  add_template_raw(parent);
}

}  // namespace brlabel::cli
