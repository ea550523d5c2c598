#include "cli/output.hpp"
#include "cli/queues.hpp"
#include "cli/subcommands.hpp"
#include "core/base/json.hpp"
#include "core/transport/discovery/network_printers.hpp"
#include "core/transport/usb.hpp"

namespace brlabel::cli {
namespace {

ExitCode discover(const bool& as_json) {
  Json list = Json::array();
  std::vector<std::vector<std::string>> table{{"PRINTER", "MODEL", "NOTE"}};
  const auto add = [&](const char* kind, const std::string& name, const std::string& uri, const Model* model,
                       const std::string& note) {
    list.push_back({{"kind", kind},
                    {"printer", name},
                    {"uri", uri},
                    {"model", model != nullptr ? Json(model->name) : Json()},
                    {"note", note}});
    table.push_back({name, model != nullptr ? concat(model->name) : "?", note});
  };
  for (const UsbPrinter& printer : find_usb_printers()) {
    const std::string uri = device_uri(printer.address());
    add("usb", uri, uri, printer.model, printer.obstacle().value_or(Problem{}).sentence);
  }
  for (const NetworkPrinter& printer : find_network_printers()) {
    const std::string uri = device_uri(printer.address());
    add("network", uri, uri, printer.model, "at " + join(printer.hosts, ", "));
  }
  for (const Queue& queue : all_queues().value_or(std::vector<Queue>{})) {
    if (queue.model() == nullptr) continue;
    add("queue", queue.name, queue.uri, queue.model(),
        concat("queue for ", without_community(queue.uri),
               queue.uses_our_driver() ? "" : ", with another driver"));
  }
  if (as_json) print_text(json_text(list));
  if (list.empty()) {
    throw ExitError(ExitCode::unreachable,
                    "No printer was found on USB or in CUPS, and none announces itself on the network; for "
                    "one there, run \"brlabel setup HOST\".");
  }
  if (!as_json) print_table(table);
  return ExitCode::success;
}

}  // namespace

void add_discover(Subcommand program) {
  Subcommand command = program.add(
      "discover", "List the printers on USB and the network, and their CUPS queues", "brlabel discover");
  auto& as_json = command.runs(discover);
  command.flag("--json", as_json, "Write JSON");
}

}  // namespace brlabel::cli
