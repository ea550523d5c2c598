#include "cli/commands/template.hpp"
#include "cli/output.hpp"
#include "core/protocol/template/settings.hpp"

namespace brlabel::cli {
namespace {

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
  if (!connection.answers()) {
    throw Error("Printers answer SR and VR only over USB, serial or Bluetooth; use \"brlabel status\".");
  }
  const std::optional<Bytes> reply =
      connection.printer().request(job, [&](ByteView bytes) { return bytes.size() >= reply_size; });
  if (!reply) throw ExitError(ExitCode::unreachable, mute_printer().sentence);
  print_line(hex(*reply));
  return ExitCode::success;
}

}  // namespace

void add_template_raw(Subcommand parent) {
  Subcommand raw =
      parent.add("raw", "Send single template commands", "brlabel template raw II TS=3 ON=Name DI=Ada FF");
  auto& arguments = raw.runs(send_raw);
  raw.option("COMMAND", "XX[=VALUE]", arguments.commands, "Commands by their two letters").required();
  arguments.printer.add_for_job(raw);
  arguments.stored.add_to(raw);
}

}  // namespace brlabel::cli
