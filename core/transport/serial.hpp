#pragma once

#include <memory>

#include "core/device/transport.hpp"
#include "core/transport/address.hpp"

namespace brlabel {

// A serial cable, or Bluetooth through an RFCOMM device. The printer answers as it does on USB.
std::unique_ptr<Transport> serial_transport(const SerialAddress& address);

// By its name in /dev. Whatever is not known to be a cable gets Bluetooth's rests, which harm nothing.
bool is_cable(std::string_view device_name);

bool is_baud_rate(int baud);
// "600, 1200, ..."
std::string baud_rates_text();

}  // namespace brlabel
