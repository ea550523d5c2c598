#include "core/transport/discovery/network_printers.hpp"

#include <map>

#include "core/transport/discovery/dns_sd.hpp"

namespace brlabel {
namespace {

std::vector<NetworkPrinter> supported_among(const std::vector<dns_sd::Service>& services) {
  std::map<std::string, NetworkPrinter> by_name;
  for (const dns_sd::Service& service : services) {
    const Model* model = find_model(service.model);
    // Anyone on the network can choose a name, and ours go into logs and terminals.
    if (model == nullptr || one_line(service.instance) != service.instance) continue;
    NetworkPrinter& printer =
        by_name.try_emplace(service.instance, NetworkPrinter{service.instance, model, {}, service.port})
            .first->second;
    if (!has_item(printer.hosts, service.host)) printer.hosts.push_back(service.host);
  }
  return mapped(by_name, [](const auto& entry) { return entry.second; });
}

// `port` replaces the one that a service announces.
std::vector<Endpoint> service_endpoints(const std::string& instance, std::optional<std::uint16_t> port) {
  std::vector<Endpoint> endpoints;
  for (const dns_sd::Service& service : dns_sd::look_up(instance)) {
    for (const Endpoint& endpoint : resolve(service.host, port.value_or(service.port))) {
      endpoints.push_back(endpoint);
    }
  }
  return endpoints;
}

}  // namespace

bool NetworkPrinter::is_at(const Address& other) const {
  const auto* network = std::get_if<NetworkAddress>(&other);
  if (network == nullptr) return false;
  return equal_ignoring_case(network->host, address().host) ||
         (network->port == port && has_item(hosts, network->host));
}

std::vector<NetworkPrinter> find_network_printers() { return supported_among(dns_sd::browse()); }

std::optional<NetworkPrinter> announced_printer(const Address& address) {
  const auto* network = std::get_if<NetworkAddress>(&address);
  const std::optional<std::string> instance =
      network != nullptr ? service_instance(network->host) : std::nullopt;
  if (!instance) return std::nullopt;
  const std::vector<NetworkPrinter> printers = supported_among(dns_sd::look_up(*instance));
  return printers.empty() ? std::nullopt : std::optional(printers.front());
}

std::vector<Endpoint> job_endpoints(const NetworkAddress& address) {
  const std::optional<std::string> instance = service_instance(address.host);
  return instance ? service_endpoints(*instance, std::nullopt) : resolve(address.host, address.port);
}

std::vector<Endpoint> snmp_endpoints(const NetworkAddress& address) {
  const std::optional<std::string> instance = service_instance(address.host);
  return instance ? service_endpoints(*instance, address.snmp_port)
                  : resolve(address.host, address.snmp_port);
}

}  // namespace brlabel
