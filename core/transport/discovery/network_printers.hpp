#pragma once

#include "core/catalog/models.hpp"
#include "core/transport/address.hpp"
#include "core/transport/sockets.hpp"

namespace brlabel {

// A supported printer that announces itself.
struct NetworkPrinter {
  std::string instance;
  const Model* model = nullptr;
  std::vector<std::string> hosts;  // where it is today
  std::uint16_t port = 0;

  // By its service, so that it holds when the printer gets another IP address.
  NetworkAddress address() const { return {service_host(instance)}; }
  bool is_at(const Address& other) const;
};

// Listens for a second or two. Empty, at once, where no DNS-SD service runs.
std::vector<NetworkPrinter> find_network_printers();
// Empty unless the address is that of a service, and a supported printer answers to it.
std::optional<NetworkPrinter> announced_printer(const Address& address);

// Empty when the host or the service is not known.
std::vector<Endpoint> job_endpoints(const NetworkAddress& address);
std::vector<Endpoint> snmp_endpoints(const NetworkAddress& address);

}  // namespace brlabel
