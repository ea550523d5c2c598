#include "cli/connection.hpp"
#include "cli/subcommands.hpp"
#include "core/catalog/medium_names.hpp"
#include "core/protocol/encoder.hpp"

namespace brlabel::cli {
namespace {

struct FeedArguments {
  PrinterFlags printer;
  bool to_start = false;
};

// Without template mode there is no command to feed or cut, but a blank page does either.
std::vector<Piece> blank_page_job(Connection& connection, Operation operation) {
  const Model& model = connection.model();
  const bool cuts = operation == Operation::cut;
  if (operation == Operation::feed_to_start || (cuts && !model.has(Feature::cutter))) {
    throw Error("The ", model.name, " has no command to ", cuts ? "cut" : "find the start of a label",
                "; use its buttons.");
  }
  const std::optional<Status> status = connection.ready_status();
  if (!status) {
    throw Error("The ", model.name,
                " feeds and cuts only with a blank label, and could not be asked for its roll; name a "
                "printer that gives status with --printer.");
  }
  const std::optional<Medium> roll = loaded_medium(model, *status);
  if (!roll) throw Error("No blank label can be made for what the ", model.name, " holds; use its buttons.");
  if (cuts && !roll->is_tape()) {
    throw Error("The ", model.name, " cuts only after a label, which would waste one of the ",
                describe(*roll), "; use its buttons.");
  }
  // Only a page that is cut frees a chained label.
  JobEncoder encoder(
      model, {.cut = cuts || model.has(Feature::chain_printing) ? CutMode::each_label : CutMode::never});
  encoder.add({.medium = *roll, .black = Bitmap(roll->print_pins, roll->print_lines)});
  encoder.finish();
  return encoder.take();
}

ExitCode operate(const PrinterFlags& flags, Operation operation) {
  Connection connection(flags);
  const Model& model = connection.model();
  if (model.template_family == TemplateFamily::none) {
    return connection.send_all(in_turn(blank_page_job(connection, operation)));
  }
  const int argument = operation_argument(model, operation);
  const StoredState stored = connection.stored_state();
  const Bytes command = DynamicWriter(model, stored.prefix).put(Dynamic::operate, argument).take();
  return connection.send_all(single_piece(in_template_mode(model, stored, command)));
}

}  // namespace

void add_feed_and_cut(Subcommand program) {
  Subcommand feed = program.add("feed", "Feed one label", "brlabel feed");
  auto& arguments = feed.runs(+[](const FeedArguments& given) {
    return operate(given.printer, given.to_start ? Operation::feed_to_start : Operation::feed_label);
  });
  arguments.printer.add_for_job(feed);
  feed.flag("--to-start", arguments.to_start, "Feed only to the start of the next label");

  Subcommand cut = program.add("cut", "Cut the tape", "brlabel cut");
  cut.runs(+[](const PrinterFlags& flags) { return operate(flags, Operation::cut); }).add_for_job(cut);
}

}  // namespace brlabel::cli
