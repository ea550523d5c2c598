#include "cli/output.hpp"
#include "cli/subcommands.hpp"
#include "core/base/file.hpp"
#include "core/base/json.hpp"
#include "core/document/limits.hpp"
#include "core/readers/layout_fields.hpp"

namespace brlabel::cli {
namespace {

struct FieldsArguments {
  std::optional<std::string> file;
  std::optional<std::string> sheet;
  bool json = false;
};

ExitCode list_layout_fields(const FieldsArguments& arguments) {
  enforce_limits("brlabel: ");
  const std::vector<LayoutField> fields =
      layout_fields(read_file(*arguments.file, largest_document), arguments.sheet);
  Json list = Json::array();
  std::vector<std::vector<std::string>> rows{{"FIELD", "KIND", "COLUMN", "SAVED VALUE"}};
  for (const LayoutField& field : fields) {
    list.push_back({{"name", field.name},
                    {"kind", field.kind},
                    {"column", text_or_null(field.column)},
                    {"value", field.value}});
    rows.push_back({one_line(field.name), field.kind, field.column.empty() ? "-" : one_line(field.column),
                    one_line(field.value, 60)});
  }
  if (arguments.json) {
    print_text(json_text(list));
  } else if (fields.empty()) {
    tell("The layout has nothing to fill.");
  } else {
    print_table(rows);
  }
  return ExitCode::success;
}

}  // namespace

void add_fields(Subcommand program) {
  Subcommand command =
      program.add("fields", "List what can be filled in a P-touch Editor layout", "brlabel fields price.lbx");
  auto& arguments = command.runs(list_layout_fields);
  command.option("FILE", "FILE", arguments.file, "The layout (.lbx); - for standard input").required();
  command.option("--sheet", "NAME", arguments.sheet, "By its name or number (default: the one that was open)")
      .flag("--json", arguments.json, "For scripts");
}

}  // namespace brlabel::cli
