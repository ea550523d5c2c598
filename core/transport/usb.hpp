#pragma once

#include <memory>
#include <vector>

#include "core/device/transport.hpp"
#include "core/transport/address.hpp"

namespace brlabel {

struct UsbPrinter {
  const Model* model = nullptr;  // null only in Editor Lite mode
  std::string serial;            // empty without permission
  bool editor_lite = false;      // it is a disk, and cannot print
  bool permitted = true;

  UsbAddress address() const { return {model == nullptr ? "" : std::string(model->name), serial}; }
  bool may_be(const UsbAddress& address) const;
  // Why it cannot be used, as far as that shows without claiming it.
  std::optional<Problem> obstacle() const;
};

// Claims nothing, so it does not disturb a job.
std::vector<UsbPrinter> find_usb_printers();

std::unique_ptr<Transport> usb_transport(const UsbAddress& address);

bool ipp_usb_is_running();

}  // namespace brlabel
