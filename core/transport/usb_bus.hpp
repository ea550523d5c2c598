#pragma once

#include <libusb.h>

#include <memory>

#include "core/transport/usb.hpp"

// What discovery and the USB transport share of libusb.
namespace brlabel {

using UsbHandle = std::unique_ptr<libusb_device_handle, void (*)(libusb_device_handle*)>;

// The interface setting of class 7/1/2. The other settings of newer models speak IPP.
struct PrinterInterface {
  int number = 0;
  int setting = 0;
  bool has_other_settings = false;
  std::uint8_t in_endpoint = 0;
  std::uint8_t out_endpoint = 0;
};

struct UsbCandidate {
  UsbPrinter printer;
  UsbHandle handle{nullptr, libusb_close};  // null when it cannot be opened
  PrinterInterface interface;
};

class UsbBus {
 public:
  // A machine without USB has an empty bus.
  UsbBus();
  // The candidates must not outlive the bus.
  std::vector<UsbCandidate> scan() const;

 private:
  std::unique_ptr<libusb_context, void (*)(libusb_context*)> context_{nullptr, libusb_exit};
};

}  // namespace brlabel
