#include "server/ipp/printer_registry.hpp"

#include <algorithm>
#include <filesystem>

#include "core/device/device_id.hpp"
#include "core/transport/transports.hpp"
#include "server/common/log.hpp"
#include "server/common/state_json.hpp"

namespace brlabel::server {
namespace {

class SilentHost final : public Host {
  void waiting_for(const std::optional<Problem>& /*problem*/) override {}
  void warn(std::string_view /*sentence*/) override {}
};

// Null when it is not known.
const Model* ask_model(const Address& address) {
  if (const auto* usb = std::get_if<UsbAddress>(&address); usb != nullptr && !usb->model.empty()) {
    return find_model(usb->model);
  }
  const std::unique_ptr<Transport> transport = make_transport(address);
  SilentHost host;
  Printer printer(*transport, host);
  try {
    if (const Model* model = find_model(model_field(transport->device_id()))) return model;
    printer.ask_status();
    return printer.model();
  } catch (const LinkError&) {
    return nullptr;
  }
}

}  // namespace

PrinterRegistry::PrinterRegistry(pappl_system_t* system, RegistryConfig config)
    : system_(system), config_(std::move(config)) {
  const std::string path = config_.state_folder + "/printers.json";
  if (std::filesystem::exists(path)) {
    const Json stored = read_state(path);
    try {
      for (const Json& entry : stored.at("printers")) {
        entries_.push_back({entry.at("name"), entry.at("uri"), entry.at("model")});
      }
    } catch (const Json::exception&) {
      throw Error(path, " is damaged; delete it.");
    }
  }
  for (const Address& address : config_.named) add_named(address);
  if (config_.all_on_usb) add_remembered_usb();
  // The printers have taken what they can use of it.
  for (const auto& entry : std::filesystem::directory_iterator(spool_folder_in(config_.state_folder))) {
    unlink(entry.path().c_str());
  }
}

void PrinterRegistry::save() const {
  Json stored = Json::array();
  for (const Entry& entry : entries_) {
    stored.push_back({{"name", entry.name}, {"uri", entry.uri}, {"model", entry.model}});
  }
  write_state(config_.state_folder + "/printers.json", {{"printers", stored}});
}

const PrinterRegistry::Entry* PrinterRegistry::remembered(const std::string& uri) const {
  const auto last =
      std::find_if(entries_.rbegin(), entries_.rend(), [&](const Entry& e) { return e.uri == uri; });
  return last == entries_.rend() ? nullptr : &*last;
}

std::string PrinterRegistry::free_name(const Model& model) const {
  std::string name(model.name);
  const auto has_name = [&](const Entry& entry) { return entry.name == name; };
  for (int number = 2; any_of(entries_, has_name); ++number) name = concat(model.name, '-', number);
  return name;
}

void PrinterRegistry::add(const std::string& uri, const Model& model) {
  if (served_uris_.contains(uri)) return;
  const Entry* entry = remembered(uri);
  if (entry == nullptr || entry->model != model.name) {
    entry = &entries_.emplace_back(Entry{free_name(model), uri, std::string(model.name)});
    save();
  }
  const int id = static_cast<int>(entry - entries_.data()) + 1;
  auto queue = std::make_unique<PrintQueue>(QueueConfig{
      entry->name, model, make_transport(parse_address(uri)),
      concat(config_.state_folder, "/jobs/", entry->name), config_.defaults, config_.keeping_time});
  auto printer =
      std::make_unique<IppPrinter>(system_, id, std::move(queue), spool_folder_in(config_.state_folder));
  if (started_) printer->start(config_.announced);
  log_line("Serving the ", model.name, " at /ipp/print/", entry->name, ".");
  served_uris_.insert(uri);
  const std::lock_guard lock(mutex_);
  printers_.push_back(std::move(printer));
}

void PrinterRegistry::add_named(const Address& address) {
  const std::string uri = device_uri(address);
  if (served_uris_.contains(uri)) return;
  const Model* model = config_.model != nullptr ? config_.model : ask_model(address);
  if (const Entry* entry = remembered(uri); model == nullptr && entry != nullptr) {
    model = find_model(entry->model);
  }
  if (model != nullptr) return add(uri, *model);
  if (told_.insert(uri).second) {
    log_line(uri.substr(0, uri.find('?')),
             " has not said what it is; switch it on, or give its model with --model.");
  }
}

// Those that are plugged in come first, so that a printer which was replaced is not the default for ever.
void PrinterRegistry::add_remembered_usb() {
  const std::vector<UsbPrinter> plugged_in = find_usb_printers();
  std::vector<Entry> absent;
  for (const Entry& entry : std::vector(entries_)) {
    const Model* model = find_model(entry.model);
    if (model == nullptr || !entry.uri.starts_with("brlabel://usb/")) continue;
    const auto is_it = [&](const UsbPrinter& printer) { return device_uri(printer.address()) == entry.uri; };
    any_of(plugged_in, is_it) ? add(entry.uri, *model) : absent.push_back(entry);
  }
  look_for_printers();
  for (const Entry& entry : absent) add(entry.uri, *find_model(entry.model));
}

void PrinterRegistry::look_for_printers() {
  if (started_) {
    for (const Address& address : config_.named) add_named(address);
  }
  if (!config_.all_on_usb) return;
  for (const UsbPrinter& printer : find_usb_printers()) {
    if (const std::optional<Problem> obstacle = printer.obstacle()) {
      if (told_.insert(obstacle->sentence).second) log_line(obstacle->sentence);
    } else if (none_of(config_.named, [&](const Address& address) {
                 return std::holds_alternative<UsbAddress>(address) &&
                        printer.may_be(std::get<UsbAddress>(address));
               })) {
      add(device_uri(printer.address()), *printer.model);
    }
  }
}

void PrinterRegistry::start() {
  started_ = true;
  for (IppPrinter* printer : printers()) printer->start(config_.announced);
}

void PrinterRegistry::stop() const {
  for (IppPrinter* printer : printers()) printer->queue().begin_to_stop();
  for (IppPrinter* printer : printers()) printer->queue().await_stop();
  for (IppPrinter* printer : printers()) printer->synchronise();
}

std::vector<IppPrinter*> PrinterRegistry::printers() const {
  const std::lock_guard lock(mutex_);
  return mapped(printers_, [](const auto& printer) { return printer.get(); });
}

IppPrinter* PrinterRegistry::find(std::string_view name) const {
  for (IppPrinter* printer : printers()) {
    if (equal_ignoring_case(name, printer->queue().name())) return printer;
  }
  return nullptr;
}

}  // namespace brlabel::server
