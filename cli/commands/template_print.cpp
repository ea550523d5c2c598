#include "cli/commands/template.hpp"
#include "cli/output.hpp"
#include "cli/table_flags.hpp"
#include "cli/template_batch.hpp"
#include "core/protocol/template/settings.hpp"

namespace brlabel::cli {
namespace {

using Text = std::optional<std::string>;

struct TemplateArguments {
  PrinterFlags printer;
  StoredFlags stored;
  TemplateOptions options;
  std::optional<int> number;
  std::vector<std::string> values;
  std::vector<std::string> fields;
  std::vector<std::string> bitmaps;
  std::vector<std::string> keys;
  TableFlags table;
  Text cut;
  std::optional<int> cut_every;
  Text priority;
  Text fnc1;
  Text trigger;
  Text delimiter;
};

TemplateOptions options_from(const TemplateArguments& arguments, const Model& model) {
  TemplateOptions options = arguments.options;
  // The stored settings have the same values under the same names.
  const auto value_of = [&](const char* setting, const std::string& text) {
    return setting_named(model, setting).parse(text)[0];
  };
  options.template_number = *arguments.number;
  if (arguments.cut || arguments.cut_every) {
    const int cut = value_of("cut", arguments.cut.value_or("auto+end"));
    options.cut_options = cut_options_argument(cut % 2 == 1, arguments.cut_every.value_or(1), cut >= 8);
  }
  if (arguments.priority) options.quality = value_of("priority", *arguments.priority) != 0;
  if (arguments.fnc1) options.fnc1 = value_of("fnc1", *arguments.fnc1) != 0;
  if (arguments.trigger) options.trigger = Trigger{byte_of(value_of("trigger", *arguments.trigger) + 1)};
  if (arguments.delimiter) options.delimiter = unescaped(*arguments.delimiter);
  for (Text* text : {&options.prefix, &options.print_string, &options.line_break}) {
    if (*text) *text = unescaped(**text);
  }
  return options;
}

std::vector<Field> fields_from(const TemplateArguments& arguments) {
  std::vector<Field> fields;
  for (const std::string& value : arguments.values) fields.push_back({"", value});
  for (const std::string& field : arguments.fields) {
    const auto [name, value] = split_assignment(field, "--field");
    fields.push_back({name, value});
  }
  for (const std::string& bitmap : arguments.bitmaps) {
    const auto [name, key] = split_assignment(bitmap, "--bitmap");
    fields.push_back({name, Field::StoredBitmap{parse_integer(key).value_or(0)}});
  }
  return fields;
}

// Such a value is still printed, since it may be meant.
void warn_of_mistaken_value(const std::string& value) {
  const std::string lower = lower_case(value);
  const std::string shown = concat('"', one_line(value, 60), "\" is printed as it stands; ");
  for (const char* ending : {".csv", ".tsv", ".xlsx", ".ods"}) {
    if (lower.ends_with(ending)) {
      return tell(concat(shown, "to print that file's rows, put --csv before it."));
    }
  }
  // An object's name has up to 20 characters. A web address and Base64 hold "=" too.
  const std::size_t equals = value.find('=');
  if (equals > 0 && equals <= 20 && equals + 1 < value.size() && value[equals + 1] != '=' &&
      value.find_first_of("/?&:") > equals) {
    tell(concat(shown, "to fill an object by its name, put --field before it."));
  }
}

ExitCode print_template(const TemplateArguments& arguments) {
  const std::vector<Field> fields = fields_from(arguments);
  const bool has_table = arguments.table.file.has_value();
  if ((!arguments.keys.empty() && (has_table || !fields.empty())) ||
      (has_table && !arguments.values.empty())) {
    throw ExitError(ExitCode::usage, "Give values, --csv or --key, not several of them.");
  }
  for (const std::string& value : arguments.values) warn_of_mistaken_value(value);
  const std::optional<Table> table = arguments.table.read();
  Connection connection(arguments.printer);
  const StoredState stored = arguments.stored.state_of(connection);
  TemplateBatch batch({connection.model(), stored, options_from(arguments, connection.model())});
  if (table) batch.add_table(*table, fields);
  for (const std::string& key : arguments.keys) batch.add_lookup(key);
  if (batch.size() == 0) batch.add(fields);

  connection.console().expect_labels(batch.size());
  JobResult result = connection.send(batch.pieces());
  // The printer confirms no template label, and may have dropped the last that it took.
  if (table) {
    explain_stop(result, result.labels < table->size() ? table->number(result.labels) : 0, RowsAre::sent);
  }
  return Connection::finish(result);
}

}  // namespace

void add_template_print(Subcommand parent) {
  Subcommand command = parent.add("print", "Fill and print a stored template",
                                  "brlabel template print 3 --field Name=Ada --field Price=1.50");
  auto& arguments = command.runs(print_template);
  TemplateOptions& options = arguments.options;
  command.option("NUMBER", arguments.number, 1, 99, "The template's key")
      .required()
      .option("VALUE", "TEXT", arguments.values, "Values for the objects, in their order");
  command.option("--field", "NAME=TEXT", arguments.fields, "A value for the object of that name")
      .option("--bitmap", "NAME=KEY", arguments.bitmaps, "A stored bitmap for the object of that name")
      .option("--key", "KEY", arguments.keys, "Print this row of the template's database")
      .option("-n,--copies", options.copies, 1, 999, "Copies of each label");
  arguments.printer.add_for_job(command.group("Printer"));
  arguments.table.add_to(command);
  command.show_first({"--printer", "--csv"})
      .group("Label")
      .option("--numbering", options.numbering, 1, 999,
              "Labels for each print, with numbered objects counting up")
      .option("--cut", "WHEN", arguments.cut, "none, auto, end or auto+end; also EndOfPage and EndOfJob")
      .option("--cut-every", arguments.cut_every, 1, 99, "Labels between automatic cuts")
      .option("--line-spacing", options.line_spacing, 0, 255, "In dots")
      .option("--priority", "WHAT", arguments.priority, "speed or quality")
      .option("--qr-version", options.qr_version, 0, 40, "0 chooses by the data")
      .option("--fnc1", "STATE", arguments.fnc1, "on turns GS in barcode data into FNC1; off leaves it")
      .flag("--keep-values", options.keep_values, "Leave in the objects what the last job put there")
      .group("Protocol")
      .option("--trigger", "KIND", arguments.trigger, "What starts printing: string, filled or count")
      .option("--trigger-count", options.trigger_count, 1, 999,
              "The characters that the count trigger waits for")
      .option("--print-string", "TEXT", options.print_string, "The string trigger's string")
      .option("--delimiter", "TEXT", arguments.delimiter, "The string that moves to the next object")
      .option("--line-break", "TEXT", options.line_break,
              "A string that breaks a line where it stands in a value")
      .option("--prefix", "CHAR", options.prefix, "The command prefix for this job");
  arguments.stored.add_to(command);
}

}  // namespace brlabel::cli
