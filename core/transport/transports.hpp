#pragma once

#include "core/transport/network.hpp"
#include "core/transport/serial.hpp"
#include "core/transport/usb.hpp"

namespace brlabel {

// Not yet open.
inline std::unique_ptr<Transport> make_transport(const Address& address) {
  if (const auto* usb = std::get_if<UsbAddress>(&address)) return usb_transport(*usb);
  if (const auto* line = std::get_if<SerialAddress>(&address)) return serial_transport(*line);
  return network_transport(std::get<NetworkAddress>(address));
}

}  // namespace brlabel
