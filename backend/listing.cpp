#include "backend/listing.hpp"

#include <cups/backend.h>

#include "core/transport/discovery/network_printers.hpp"
#include "core/transport/usb.hpp"

namespace brlabel {

namespace {

void report_device(const char* kind, const Address& address, const Model& model, const std::string& title) {
  cupsBackendReport(kind, device_uri(address).c_str(), concat("Brother ", model.name).c_str(),
                    (title + " (brlabel)").c_str(), model.device_id().c_str(), nullptr);
}

}  // namespace

void list_devices() {
  for (const UsbPrinter& printer : find_usb_printers()) {
    if (printer.editor_lite) continue;
    report_device("direct", printer.address(), *printer.model, concat("Brother ", printer.model->name));
  }
  cupsBackendReport("network", "brlabel", "Unknown", "Brother label printer (brlabel)", nullptr, nullptr);
  for (const NetworkPrinter& printer : find_network_printers()) {
    report_device("network", printer.address(), *printer.model, printer.instance);
  }
}

}  // namespace brlabel
