#include <sys/utsname.h>

#include "cli/console.hpp"
#include "cli/output.hpp"
#include "cli/queues.hpp"
#include "cli/subcommands.hpp"
#include "cli/trial.hpp"
#include "core/catalog/medium_names.hpp"
#include "core/device/stored_settings.hpp"
#include "core/transport/transports.hpp"

namespace brlabel::cli {
namespace {

struct DoctorArguments {
  std::optional<std::string> printer;
  std::optional<std::string> report;
  bool fix = false;
  bool test = false;
};

// Hides what a URI's query holds: a serial number, a UUID or an SNMP community.
std::string masked(std::string text) {
  for (const std::string_view key : {"serial=", "uuid=", "community="}) {
    for (std::size_t at = 0; (at = text.find(key, at)) != std::string::npos;) {
      at += key.size();
      text.replace(at, text.find_first_of("& :,;)", at) - at, "***");
    }
  }
  return text;
}

// Also the host of every URI, and `places` wherever they stand.
std::string without_addresses(std::string text, const std::vector<std::string>& places) {
  for (std::size_t at = 0; (at = text.find("://", at)) != std::string::npos;) {
    at += 3;
    const std::size_t end = std::min(text.find_first_of("/? \n", at), text.size());
    if (!has_word("usb serial Brother", text.substr(at, end - at))) text.replace(at, end - at, "***");
  }
  for (const std::string& place : places) {
    for (std::size_t at = 0; !place.empty() && (at = text.find(place, at)) != std::string::npos; at += 3) {
      // A short host name may be a part of other words.
      const auto is_in_word = [&](std::size_t index) {
        return index < text.size() && std::isalnum(static_cast<unsigned char>(text[index])) != 0;
      };
      if (!is_in_word(at - 1) && !is_in_word(at + place.size())) text.replace(at, place.size(), "***");
    }
  }
  return text;
}

class Doctor {
 public:
  explicit Doctor(const DoctorArguments& arguments) : arguments_(arguments) {}

  ExitCode run() {
    if (arguments_.test && !arguments_.report) {
      throw ExitError(ExitCode::usage, "Give --test only with --report FILE.");
    }
    utsname system{};
    uname(&system);
    say("",
        concat("brlabel " BRLABEL_VERSION " on ", system.sysname, ' ', system.release, ' ', system.machine));
    const std::optional<std::vector<Queue>> queues = all_queues();
    if (!queues) problem("CUPS is not running; start it with \"sudo systemctl start cups\".");
    queues_ = queues.value_or(std::vector<Queue>{});
    std::erase_if(queues_, [](const Queue& queue) { return queue.model() == nullptr; });
    for (const Queue& queue : queues_) check_queue(queue);

    const std::vector<Address> printers = printers_to_check();
    for (const Address& address : printers) check_printer(address);
    if (printers.empty() && problems_ == 0) {
      problem("No printer was found on USB or in CUPS; switch it on, or name it with --printer.");
    }
    say("", problems_ == 0 ? "Nothing is wrong."
                           : concat(problems_, problems_ == 1 ? " problem." : " problems."));
    if (arguments_.report) {
      write_file(*arguments_.report, bytes_of(without_addresses(report_, places_) + trials_));
    }
    return problems_ == 0 ? ExitCode::success : ExitCode::needs_attention;
  }

 private:
  void say(std::string_view mark, const std::string& text) {
    const std::string line = concat(mark, masked(text));
    print_line(line);
    report_ += line + "\n";
  }
  void fine(const std::string& text) { say("ok       ", text); }
  void note(const std::string& text) { say("note     ", text); }
  void problem(const std::string& text) {
    say("PROBLEM  ", text);
    ++problems_;
  }

  void keep_private(const Address& address) {
    if (const auto* network = std::get_if<NetworkAddress>(&address)) places_.push_back(network->host);
    if (const auto* usb = std::get_if<UsbAddress>(&address)) places_.push_back(usb->serial);
    // A Bluetooth port may be named after the serial number.
    if (const auto* line = std::get_if<SerialAddress>(&address)) {
      places_.push_back(line->device.substr(line->device.rfind('/') + 1));
    }
  }

  void check_queue(const Queue& queue) {
    if (const std::optional<Address> address = queue.address()) keep_private(*address);
    fine(concat("Queue ", queue.name, ": ", queue.make_and_model, " at ", without_community(queue.uri)));
    if (queue.stopped || !queue.accepting) {
      if (arguments_.fix) {
        resume_queue(queue.name);
        fine(concat("Resumed the queue ", queue.name, "."));
      } else {
        problem(concat("The queue ", queue.name, " is stopped",
                       queue.message.empty() ? "" : " (" + queue.message + ")",
                       "; resume it with \"brlabel doctor --fix\"."));
      }
    }
    if (queue.job_waits()) problem(concat("A job on the queue ", queue.name, " waits: ", queue.message));
    if (queue.uses_our_driver()) return;
    // A driverless queue has a URI that we cannot compare, so the model must do.
    const auto competes = [&](const Queue& ours) {
      return ours.uses_our_driver() &&
             (queue.address() ? ours.leads_to(*queue.address()) : ours.model() == queue.model());
    };
    if (any_of(queues_, competes)) {
      problem(concat("The queue ", queue.name,
                     " competes for the printer with another driver; remove it with \"lpadmin -x ",
                     queue.name, "\"."));
    }
  }

  std::vector<Address> printers_to_check() {
    if (arguments_.printer) {
      const std::optional<Queue> queue = find_queue(*arguments_.printer);
      return {parse_address(queue ? queue->uri : *arguments_.printer)};
    }
    std::vector<Address> printers;
    for (const UsbPrinter& printer : find_usb_printers()) printers.emplace_back(printer.address());
    for (const Queue& queue : queues_) {
      const auto is_known = [&](const Address& address) { return queue.leads_to(address); };
      if (queue.address() && none_of(printers, is_known)) printers.push_back(*queue.address());
    }
    return printers;
  }

  void check_printer(const Address& address) {
    keep_private(address);
    const std::string uri = device_uri(address);
    const auto* usb = std::get_if<UsbAddress>(&address);
    const bool has_one_user = !std::holds_alternative<NetworkAddress>(address);
    const auto is_ours = [&](const Queue& queue) {
      return queue.uses_our_driver() && queue.leads_to(address);
    };
    if (none_of(queues_, is_ours)) {
      note(concat(uri, " has no brlabel queue; make one with \"brlabel setup\"."));
    }
    if (has_one_user &&
        any_of(queues_, [&](const Queue& queue) { return queue.printing && queue.leads_to(address); })) {
      return note(concat(
          uri, " is in use by its queue, and was not asked; \"lpstat -p\" shows what the job waits for."));
    }
    Console console;
    const std::unique_ptr<Transport> transport = make_transport(address);
    Printer printer(*transport, console);
    try {
      const int problems_before = problems_;
      check_status(printer, uri);
      const bool is_in_use =
          any_of(queues_, [&](const Queue& queue) { return queue.printing && queue.leads_to(address); });
      if (arguments_.report && problems_ == problems_before && !is_in_use) offer_trial(printer);
    } catch (const LinkError& error) {
      problem(concat(uri, ": ", error.what()));
      if (usb != nullptr && error.problem().kind == Problem::Kind::busy && ipp_usb_is_running()) {
        advise_on_ipp_usb(*usb);
      }
    }
  }

  void check_status(Printer& printer, const std::string& uri) {
    const std::optional<Status> status = printer.ask_status();
    const bool answers = printer.transport().answers();
    if (!status || printer.model() == nullptr) {
      return problem(
          concat(uri, ": ",
                 status ? "brlabel does not know this model; please report its name, with the status " +
                              hex(status->received.bytes) + "."
                 : answers ? mute_printer().sentence
                           : "SNMP is off, so the roll is not checked and no label is confirmed; "
                             "switch SNMP v1 on in the printer's web page."));
    }
    const Model& model = *printer.model();
    fine(concat(uri, ": ", model.name, " with ",
                status->roll ? describe(model, *status->roll, status->two_colour_roll) : "no roll"));
    say("         ", hex(status->received.bytes));
    if (const std::optional<Problem> found = find_problem(model, *status)) return problem(found->sentence);
    if (model.template_family == TemplateFamily::none) return;
    const char* const remedy =
        "if jobs are taken but nothing prints, run \"brlabel settings set mode=raster\".";
    if (!answers) return note(concat("The stored command mode cannot be read over the network; ", remedy));
    const SettingValue mode = read_settings(printer, model, {setting_named(model, "mode")})[0];
    const std::string name = mode.setting.format(mode.value);
    name == "raster" ? fine("The stored command mode is raster.")
                     : note(concat("The stored command mode is ", name, "; ", remedy));
  }

  void offer_trial(Printer& printer) {
    const Model& model = *printer.model();
    const std::optional<Medium> roll = loaded_medium(model, printer.last_status().value());
    if (!roll) return;
    if (!arguments_.test && !user_agrees(concat("Print two test labels on the ", model.name, ", on ",
                                                describe(*roll), ", and note what it says?"))) {
      return note("No test labels were printed; --test adds what the printer says of two to the report.");
    }
    const Trial trial = run_trial(printer.transport(), printer.host(), model, *roll);
    trial.failed ? problem(trial.outcome) : fine(trial.outcome);
    trials_ += concat('\n', without_addresses(join(trial.lines, "\n"), places_),
                      "\nPlease add here whether two whole labels came out.\n");
  }

  void advise_on_ipp_usb(const UsbAddress& address) {
    note(concat("To make ipp-usb leave the printer alone, write the lines \"[Brother ", address.model,
                "*]\" and \"blacklist = true\" into /etc/ipp-usb/quirks/brlabel.conf, and plug the printer "
                "in again. That ends "
                "driverless printing to it over USB."));
  }

  const DoctorArguments& arguments_;
  std::vector<Queue> queues_;
  std::vector<std::string> places_;
  std::string report_;
  std::string trials_;
  int problems_ = 0;
};

}  // namespace

void add_doctor(Subcommand program) {
  Subcommand command =
      program.add("doctor", "Find out why printing fails", "brlabel doctor --report report.txt");
  auto& arguments = command.runs(+[](const DoctorArguments& given) { return Doctor(given).run(); });
  command
      .option("-p,--printer", "PRINTER", arguments.printer,
              "Check this URI, host or queue (default: all that are found)")
      .option("--report", "FILE", arguments.report,
              "Also write the findings here, and offer to print two test labels for it")
      .flag("--test", arguments.test, "With --report, print them without asking")
      .flag("--fix", arguments.fix, "Resume stopped queues");
}

}  // namespace brlabel::cli
