#include "backend/listing.hpp"

#include <cups/backend.h>

#include "core/transport/usb.hpp"

namespace brlabel {

void list_devices() {
  for (const UsbPrinter& printer : find_usb_printers()) {
    if (printer.editor_lite) continue;
    const std::string name = concat("Brother ", printer.model->name);
    cupsBackendReport("direct", device_uri(printer.address()).c_str(), name.c_str(),
                      (name + " (brlabel)").c_str(), printer.model->device_id().c_str(), nullptr);
  }
  cupsBackendReport("network", "brlabel", "Unknown", "Brother QL or TD label printer (brlabel)", nullptr,
                    nullptr);
}

}  // namespace brlabel
