#include "cli/connection.hpp"
#include "cli/output.hpp"
#include "cli/subcommands.hpp"
#include "cli/template_batch.hpp"
#include "core/protocol/template/settings.hpp"

namespace brlabel::cli {
namespace {

constexpr std::size_t largest_csv = std::size_t{64} << 20U;

using Text = std::optional<std::string>;

// What a printer that cannot be asked has stored.
struct StoredFlags {
  Text prefix;
  Text code_set;
  Text international_set;

  void add_to(Subcommand& command) {
    command
        .option("--stored-prefix", "CHAR", prefix,
                "The prefix that the printer has stored (default: ask it, or ^)")
        .option("--code-set", "NAME", code_set,
                "windows-1252, windows-1250, brother, japan or shift-jis (default: ask, or the first)")
        .option("--international-set", "NAME", international_set, "usa, germany, ... (default: ask, or usa)");
  }

  StoredState state_of(Connection& connection) const {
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
};

struct TemplateArguments {
  PrinterFlags printer;
  StoredFlags stored;
  TemplateOptions options;
  std::optional<int> number;
  std::vector<std::string> values;
  std::vector<std::string> fields;
  std::vector<std::string> bitmaps;
  std::vector<std::string> keys;
  Text csv;
  CsvOptions csv_options;
  Text separator;
  std::optional<int> from_row;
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

CsvTable table_from(const TemplateArguments& arguments) {
  CsvOptions options = arguments.csv_options;
  if (arguments.separator) {
    const std::string separator = arguments.separator == "none"  ? "\n"
                                  : arguments.separator == "tab" ? "\t"
                                                                 : unescaped(*arguments.separator);
    if (separator.size() != 1 || separator == "\"" || separator == "\r") {
      throw ExitError(ExitCode::usage, "--separator takes one character, \"tab\" or \"none\".");
    }
    options.separator = separator[0];
  }
  CsvTable table = read_csv(read_file(*arguments.csv, largest_csv), options);
  for (const std::string& note : table.notes) tell(note);
  return table;
}

ExitCode print_template(const TemplateArguments& arguments) {
  const std::vector<Field> fields = fields_from(arguments);
  if ((!arguments.keys.empty() && (arguments.csv || !fields.empty())) ||
      (arguments.csv && !arguments.values.empty()) || (arguments.from_row && !arguments.csv)) {
    throw ExitError(ExitCode::usage,
                    "Give values, --csv or --key, not several of them, and --from-row only with --csv.");
  }
  const std::optional<CsvTable> table = arguments.csv ? std::optional(table_from(arguments)) : std::nullopt;
  Connection connection(arguments.printer);
  const StoredState stored = arguments.stored.state_of(connection);
  TemplateBatch batch({connection.model(), stored, options_from(arguments, connection.model())});
  if (table) batch.add_table(*table, fields, arguments.from_row.value_or(1));
  for (const std::string& key : arguments.keys) batch.add_lookup(key);
  if (batch.size() == 0) batch.add(fields);

  connection.console().expect_labels(batch.size());
  JobResult result = connection.send(batch.pieces());
  const int next_row = batch.row_of(result.labels);
  if (table && result.end == JobResult::End::cancelled && next_row > 0) {
    result.sentence = concat("Stopped before row ", next_row, "; go on with --from-row ", next_row, ".");
  } else if (table && result.end == JobResult::End::failed) {
    // The printer confirms no template label, and may have dropped the last that it took.
    result.sentence +=
        concat(next_row > 0 ? concat(" The rows before ", next_row) : " All rows",
               " were sent; if they all came out",
               next_row > 0 ? concat(", go on with --from-row ", next_row) : ", nothing is left",
               ", and otherwise go on from the first that did not.");
  }
  return Connection::finish(result);
}

struct RawArguments {
  PrinterFlags printer;
  StoredFlags stored;
  std::vector<std::string> commands;
};

// "TS=3", "ON=Name", "FF". Returns the size of the reply that it asks for.
std::size_t put_raw(DynamicWriter& writer, const Model& model, const std::string& word) {
  const std::optional<Dynamic> command = find_dynamic(word.substr(0, word.find('=')));
  if (!command) {
    throw Error("\"", one_line(word, 40), "\" is no template command; write two capitals, as in TS=3 or FF.");
  }
  const DynamicSyntax syntax = dynamic_syntax(model, *command);
  const bool takes_value = syntax.argument != DynamicSyntax::Argument::none;
  if (takes_value != (word.size() > 2)) {
    throw Error(syntax.letters, takes_value ? concat(" needs a value; write ", syntax.letters, "=VALUE.")
                                            : " takes no value.");
  }
  if (!takes_value) {
    writer.put(*command);
  } else if (syntax.argument != DynamicSyntax::Argument::digits) {
    writer.put(*command, unescaped(word.substr(3)));
  } else if (const auto number = parse_integer(word.substr(3))) {
    writer.put(*command, *number);
  } else {
    throw Error(syntax.letters, " takes a number from ", syntax.least, " to ", syntax.most, ".");
  }
  return command == Dynamic::status_request    ? status_size
         : command == Dynamic::version_request ? version_reply_size
                                               : 0;
}

ExitCode send_raw(const RawArguments& arguments) {
  Connection connection(arguments.printer);
  const StoredState stored = arguments.stored.state_of(connection);
  DynamicWriter writer(connection.model(), stored.prefix);
  std::size_t reply_size = 0;
  for (const std::string& word : arguments.commands) reply_size += put_raw(writer, connection.model(), word);
  const Bytes job = in_template_mode(connection.model(), stored, writer.take());
  if (reply_size == 0 || arguments.printer.output) return connection.send_all(single_piece(job));
  if (!connection.is_usb()) throw Error("Printers answer SR and VR only over USB; use \"brlabel status\".");
  const std::optional<Bytes> reply =
      connection.printer().request(job, [&](ByteView bytes) { return bytes.size() >= reply_size; });
  if (!reply) throw ExitError(ExitCode::unreachable, mute_printer().sentence);
  print_line(hex(*reply));
  return ExitCode::success;
}

void add_template_print(Subcommand parent) {
  Subcommand command = parent.add("print", "Fill and print a stored template",
                                  "brlabel template print 3 --field Name=Ada --field Price=1.50");
  auto& arguments = command.arguments<TemplateArguments>();
  TemplateOptions& options = arguments.options;
  command.option("NUMBER", arguments.number, 1, 99, "The template's key")
      .required()
      .option("VALUE", "TEXT", arguments.values, "Values for the objects, in their order");
  arguments.printer.add_to(command, true);
  command.option("--field", "NAME=TEXT", arguments.fields, "A value for the object of that name")
      .option("--bitmap", "NAME=KEY", arguments.bitmaps, "A stored bitmap for the object of that name")
      .option("--key", "KEY", arguments.keys, "Print this row of the template's database")
      .option("--csv", "FILE", arguments.csv,
              "One label a row, under a header of object names; - for standard input")
      .option("--from-row", arguments.from_row, 1, 9'999'999,
              "Start at this row, as a spreadsheet numbers it")
      .option("--header-row", arguments.csv_options.header_row, 1, 9'999'999,
              "The row that names the objects")
      .option("--separator", "CHAR", arguments.separator, "Between the columns: a character, tab or none")
      .option("--encoding", "NAME", arguments.csv_options.encoding, "The file's encoding, as iconv calls it")
      .option("-n,--copies", options.copies, 1, 999, "Copies of each label")
      .option("--numbering", options.numbering, 1, 999,
              "Labels for each print, with numbered objects counting up")
      .option("--cut", "WHEN", arguments.cut, "none, auto, end or auto+end")
      .option("--cut-every", arguments.cut_every, 1, 99, "Labels between automatic cuts")
      .option("--line-spacing", options.line_spacing, 0, 255, "In dots")
      .option("--priority", "WHAT", arguments.priority, "speed or quality")
      .option("--qr-version", options.qr_version, 0, 40, "0 chooses by the data")
      .option("--fnc1", "STATE", arguments.fnc1, "on turns GS in barcode data into FNC1; off leaves it")
      .flag("--keep-values", options.keep_values, "Leave in the objects what the last job put there")
      .option("--trigger", "KIND", arguments.trigger, "What starts printing: string, filled or count")
      .option("--trigger-count", options.trigger_count, 1, 999,
              "The characters that the count trigger waits for")
      .option("--print-string", "TEXT", options.print_string, "The string trigger's string")
      .option("--delimiter", "TEXT", arguments.delimiter, "The string that moves to the next object")
      .option("--line-break", "TEXT", options.line_break,
              "A string that breaks a line where it stands in a value")
      .option("--prefix", "CHAR", options.prefix, "The command prefix for this job");
  arguments.stored.add_to(command);
  command.action([&] { return print_template(arguments); });
}

}  // namespace

void add_template(Subcommand program) {
  Subcommand parent = program.add("template", "Print layouts that are stored in the printer",
                                  "brlabel template print 3 Ada 1.50");
  add_template_print(parent);
  Subcommand raw =
      parent.add("raw", "Send single template commands", "brlabel template raw II TS=3 ON=Name DI=Ada FF");
  auto& arguments = raw.arguments<RawArguments>();
  raw.option("COMMAND", "XX[=VALUE]", arguments.commands, "Commands by their two letters").required();
  arguments.printer.add_to(raw, true);
  arguments.stored.add_to(raw);
  raw.action([&] { return send_raw(arguments); });
}

}  // namespace brlabel::cli
