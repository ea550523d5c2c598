#pragma once

#include <memory>

#include "core/device/transport.hpp"
#include "core/transport/address.hpp"

namespace brlabel {

// Port 9100 for the job, and SNMP for everything that the printer has to say.
std::unique_ptr<Transport> network_transport(const NetworkAddress& address);

}  // namespace brlabel
