
#include "core/base/error.hpp"
#include "core/catalog/medium_names.hpp"
#include "core/delivery/scheduler_log.hpp"
#include "filter/filter_request.hpp"
#include "filter/printer_query.hpp"

// Runs the CUPS command files that print dialogs and the web interface send.
namespace brlabel {
namespace {

constexpr std::size_t largest_command_file = 1 << 16;

void report_status(const Model& model) {
  const PrinterAnswer answer = ask_printer(model);
  if (answer.absent) {
    scheduler::leave_problem(
        {Problem::Kind::unreachable, "The printer cannot be reached; switch it on and connect it."});
  } else if (!answer.status) {
    scheduler::error("The printer does not report its status; on a network, switch SNMP on in its settings.");
  } else if (const auto problem = find_problem(model, *answer.status)) {
    scheduler::leave_problem(*problem);
  } else {
    scheduler::clear_all_problems();
    const Status& status = *answer.status;
    scheduler::info(status.roll
                        ? concat("Ready, with ", describe(model, *status.roll, status.two_colour_roll), ".")
                        : "Ready.");
  }
}

void default_to_loaded_roll(const Model& model) {
  const std::optional<Status> status = wait_for_printer(model, std::nullopt);
  const std::optional<Medium> medium =
      status && status->roll ? find_medium(model, *status->roll, status->two_colour_roll) : std::nullopt;
  if (!medium) throw Error("The printer did not report a stock roll; choose the default size yourself.");
  for (const char* keyword : {"PageSize", "PageRegion", "ImageableArea", "PaperDimension"}) {
    scheduler::set_default(keyword, page_size_name(*medium));
  }
  scheduler::info(concat("The default size is now ", describe(*medium), "."));
}

void run_commands(FilterRequest& cups) {
  const Bytes file = read_file(cups.input_path(), largest_command_file);
  for (const std::string& line : split(text_of(file), '\n')) {
    const std::string command = split(trimmed(line), ' ').front();
    if (command.empty() || command.starts_with('#')) continue;
    if (equal_ignoring_case(command, "ReportStatus")) {
      report_status(cups.model());
    } else if (equal_ignoring_case(command, "AutoConfigure")) {
      default_to_loaded_roll(cups.model());
    } else if (equal_ignoring_case(command, "PrintSelfTestPage")) {
      print_labels(cups, {}, [](PrintJob& job) { job.add_self_test(); });
    } else {
      throw Error("There is no printer command \"", one_line(command, 100),
                  "\"; use ReportStatus, PrintSelfTestPage or AutoConfigure.");
    }
  }
}

}  // namespace
}  // namespace brlabel

int main(int argc, char** argv) { return brlabel::run_filter(argc, argv, brlabel::run_commands); }
