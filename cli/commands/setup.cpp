#include <grp.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/connection.hpp"
#include "cli/output.hpp"
#include "cli/subcommands.hpp"
#include "core/catalog/medium_names.hpp"
#include "core/transport/discovery/network_printers.hpp"
#include "core/transport/usb.hpp"
#include "ppd/ppd_text.hpp"

namespace brlabel::cli {
namespace {

struct SetupArguments {
  std::optional<std::string> host;
  std::optional<std::string> model;
  std::optional<std::string> name;
  std::optional<std::string> media;
  bool test = false;
};

Address only_network_printer() {
  const std::vector<NetworkPrinter> printers = find_network_printers();
  if (printers.empty()) {
    throw ExitError(ExitCode::unreachable,
                    "No printer is on USB, and none announces itself on the network; plug it in and switch "
                    "it on, or give its host name.");
  }
  if (printers.size() > 1) {
    throw ExitError(ExitCode::usage,
                    "Several printers are on the network; give the URI of one from \"brlabel discover\".");
  }
  return printers[0].address();
}

Address only_printer() {
  const std::vector<UsbPrinter> printers = find_usb_printers();
  if (printers.empty()) return only_network_printer();
  if (printers.size() > 1) {
    throw ExitError(ExitCode::usage,
                    "Several printers are on USB; give the URI of one from \"brlabel discover\".");
  }
  if (const std::optional<Problem> obstacle = printers[0].obstacle()) stop_for(*obstacle);
  return printers[0].address();
}

// The queue that an earlier run made; otherwise a name that is free.
std::string queue_name(const SetupArguments& arguments, const std::vector<Queue>& queues,
                       const Address& address, const Model& model) {
  const auto named = [&](const std::string& name) {
    return find_if(queues, [&](const Queue& queue) { return equal_ignoring_case(queue.name, name); });
  };
  if (arguments.name) {
    const auto taken = named(*arguments.name);
    if (taken == queues.end() || taken->uses_our_driver()) return *arguments.name;
    throw Error("The queue ", taken->name,
                " belongs to another driver; choose another name, or remove it with \"lpadmin -x ",
                taken->name, "\".");
  }
  for (const Queue& queue : queues) {
    if (queue.uses_our_driver() && queue.leads_to(address)) return queue.name;
  }
  std::string name(model.name);
  for (int number = 2; named(name) != queues.end(); ++number) name = concat(model.name, '_', number);
  return name;
}

// CUPS runs the backend as lp, and in no other group.
void warn_if_closed_to_cups(const std::string& device) {
  struct stat file {};
  const group* lp = getgrnam("lp");
  if (lp == nullptr || stat(device.c_str(), &file) != 0) return;
  const mode_t needed = file.st_gid == lp->gr_gid ? S_IRGRP | S_IWGRP : S_IROTH | S_IWOTH;
  if ((file.st_mode & needed) == needed) return;
  tell(concat("CUPS may not open ", device,
              "; give it to the group lp with a udev rule, or for now with \"sudo chgrp lp\"."));
}

// Returns whether the queue keeps its PPD, which holds the user's defaults: it does if it is already right.
bool make_or_mend_queue(const std::string& name, const std::string& uri, const Model& model,
                        const std::optional<std::string>& media) {
  const std::string size = media ? page_size_name(medium_named(model, *media)) : "Auto";
  const std::optional<Queue> existing = find_queue(name);
  const bool keep_ppd = existing && existing->model() == &model && !media;
  if (!keep_ppd || existing->uri != uri) {
    if (existing && existing->printing) {
      throw Error("The queue ", name, " has a job running; let it end, or cancel it.");
    }
    add_queue(name, uri, concat("Brother ", model.name),
              keep_ppd ? "" : ppd_text(model, {.default_size = size}));
  }
  if (!existing || existing->stopped || !existing->accepting) resume_queue(name);
  print_line(concat(existing ? "The queue " : "Made the queue ", name, existing ? " is set up" : "",
                    " for the ", model.name, " at ", without_community(uri), "."));
  return keep_ppd;
}

void offer_test_label(const std::string& queue, const SetupArguments& arguments) {
  if (!arguments.test && !user_agrees("Print a test label?")) {
    return print_line("For a test label, run this again with --test.");
  }
  submit_job(queue, "Test label", command_format,
             single_piece(bytes_of("#CUPS-COMMAND\nPrintSelfTestPage\n")));
  print_line("A test label is on its way.");
}

ExitCode set_up(const SetupArguments& arguments) {
  if (arguments.name) check_queue_name(*arguments.name);
  const std::optional<std::vector<Queue>> queues = all_queues();
  if (!queues) throw Error("CUPS is not running; start it with \"sudo systemctl start cups\".");
  const Address address = arguments.host ? parse_address(*arguments.host) : only_printer();
  PrinterFlags flags{.printer = device_uri(address), .model = arguments.model};
  // The announcement names the model even where SNMP is off.
  const std::optional<NetworkPrinter> announced = announced_printer(address);
  if (announced && !flags.model) flags.model = announced->model->name;
  Connection connection(flags);
  const Model& model = connection.model();
  const std::string name = queue_name(arguments, *queues, address, model);
  const bool keep_ppd = make_or_mend_queue(name, *flags.printer, model, arguments.media);
  const bool is_default = make_default_if_none(name);
  if (!keep_ppd && !arguments.media && std::holds_alternative<NetworkAddress>(address) &&
      !connection.printer().poll_status()) {
    tell(
        "The printer does not say which roll is loaded; switch SNMP on in its settings, or run this again "
        "with --media.");
  }
  if (const auto* line = std::get_if<SerialAddress>(&address)) warn_if_closed_to_cups(line->device);
  for (const Queue& other : *queues) {
    const std::optional<Address> its = other.address();
    if (other.name != name && (other.leads_to(address) || (announced && its && announced->is_at(*its)))) {
      tell(concat("The queue ", other.name, " leads to the same printer; see \"brlabel doctor\"."));
    }
  }
  offer_test_label(name, arguments);
  print_line(concat("Print with: lp ", is_default ? "" : concat("-d ", name, ' '), "FILE"));
  return ExitCode::success;
}

}  // namespace

void add_setup(Subcommand program) {
  Subcommand command = program.add("setup", "Make a CUPS queue for a printer", "brlabel setup");
  auto& arguments = command.runs(set_up);
  command
      .option("HOST", "HOST", arguments.host,
              "A host, a serial device or a URI (default: the printer on USB, or else on the network)")
      .option("-m,--model", "MODEL", arguments.model, "The printer's model (default: ask it)")
      .option("--name", "QUEUE", arguments.name, "The queue's name (default: the model's)")
      .option("--media", "NAME", arguments.media, "The default roll (default: whatever is loaded)")
      .flag("--test", arguments.test, "Print a test label");
}

}  // namespace brlabel::cli
