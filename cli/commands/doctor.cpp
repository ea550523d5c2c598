#include <sys/utsname.h>

#include "cli/console.hpp"
#include "cli/output.hpp"
#include "cli/queues.hpp"
#include "cli/subcommands.hpp"
#include "core/device/stored_settings.hpp"
#include "core/transport/transports.hpp"

namespace brlabel::cli {
namespace {

struct DoctorArguments {
  std::optional<std::string> printer;
  std::optional<std::string> report;
  bool fix = false;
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

class Doctor {
 public:
  explicit Doctor(const DoctorArguments& arguments) : arguments_(arguments) {}

  ExitCode run() {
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
    if (arguments_.report) write_file(*arguments_.report, bytes_of(report_));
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

  void check_queue(const Queue& queue) {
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
      check_status(printer, uri);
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
                              hex(status_bytes(*status)) + "."
                 : answers ? mute_printer().sentence
                           : "SNMP is off, so the roll is not checked and no label is confirmed; "
                             "switch SNMP v1 on in the printer's web page."));
    }
    const Model& model = *printer.model();
    fine(concat(uri, ": ", model.name, " with ",
                status->roll ? describe(model, *status->roll, status->two_colour_roll) : "no roll"));
    say("         ", hex(status_bytes(*status)));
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

  void advise_on_ipp_usb(const UsbAddress& address) {
    note(concat("To make ipp-usb leave the printer alone, write the lines \"[Brother ", address.model,
                "*]\" and \"blacklist = true\" into /etc/ipp-usb/quirks/brlabel.conf, and plug the printer "
                "in again. That ends "
                "driverless printing to it over USB."));
  }

  const DoctorArguments& arguments_;
  std::vector<Queue> queues_;
  std::string report_;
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
      .option("--report", "FILE", arguments.report, "Also write the findings here, for a bug report")
      .flag("--fix", arguments.fix, "Resume stopped queues");
}

}  // namespace brlabel::cli
