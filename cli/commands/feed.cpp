#include "cli/connection.hpp"
#include "cli/subcommands.hpp"

namespace brlabel::cli {
namespace {

struct FeedArguments {
  PrinterFlags printer;
  bool to_start = false;
};

ExitCode operate(const PrinterFlags& flags, Operation operation) {
  Connection connection(flags);
  const Model& model = connection.model();
  if (model.template_family == TemplateFamily::none) {
    throw Error("The ", model.name, " has no command to feed or cut by itself; use its buttons.");
  }
  const int argument = operation_argument(model, operation);
  const StoredState stored = connection.stored_state();
  const Bytes command = DynamicWriter(model, stored.prefix).put(Dynamic::operate, argument).take();
  return connection.send_all(single_piece(in_template_mode(model, stored, command)));
}

}  // namespace

void add_feed_and_cut(Subcommand program) {
  Subcommand feed = program.add("feed", "Feed one label", "brlabel feed");
  auto& arguments = feed.arguments<FeedArguments>();
  arguments.printer.add_to(feed, true);
  feed.flag("--to-start", arguments.to_start, "Feed only to the start of the next label").action([&] {
    return operate(arguments.printer, arguments.to_start ? Operation::feed_to_start : Operation::feed_label);
  });

  Subcommand cut = program.add("cut", "Cut the tape", "brlabel cut");
  arguments.printer.add_to(cut, true);
  cut.action([&] { return operate(arguments.printer, Operation::cut); });
}

}  // namespace brlabel::cli
