#include "server/ipp/system.hpp"

#include <netdb.h>

#include <array>

#include "core/transport/sockets.hpp"
#include "server/common/limits.hpp"
#include "server/ipp/printer_registry.hpp"
#include "server/ipp/site_guard.hpp"

namespace brlabel::server {
namespace {

std::string numeric_address(const Endpoint& endpoint) {
  std::array<char, NI_MAXHOST> text{};
  getnameinfo(endpoint.get(), endpoint.size, text.data(), text.size(), nullptr, 0, NI_NUMERICHOST);
  return endpoint.address.ss_family == AF_INET6 ? concat('[', text.data(), ']') : text.data();
}

http_status_t admit_ipp_request(pappl_client_t* client, const char* /*group*/, gid_t /*id*/, void* /*data*/) {
  const bool refused =
      comes_from_another_site(client) || papplClientGetOperation(client) == IPP_OP_DELETE_PRINTER;
  return refused ? HTTP_STATUS_FORBIDDEN : HTTP_STATUS_CONTINUE;
}

}  // namespace

ListenAddresses ListenAddresses::from(const std::vector<std::string>& given) {
  if (given.empty()) return {{"127.0.0.1"}, {"[::1]"}};
  std::set<std::string> numeric;
  for (const std::string& name : given) {
    if (name == "all") return {{"0.0.0.0"}, {"[::]"}};
    const bool bracketed = name.starts_with('[') && name.ends_with(']');
    const std::vector<Endpoint> found = resolve(bracketed ? name.substr(1, name.size() - 2) : name, 0);
    if (found.empty()) {
      throw Error("\"", one_line(name, 100),
                  "\" is no address; give --listen one of this machine's, or \"all\".");
    }
    for (const Endpoint& endpoint : found) numeric.insert(numeric_address(endpoint));
  }
  ListenAddresses addresses;
  for (const std::string& address : numeric) {
    (addresses.needed.size() >= given.size() && address.starts_with('[') ? addresses.optional
                                                                         : addresses.needed)
        .push_back(address);
  }
  return addresses;
}

bool ListenAddresses::only_loopback() const {
  const auto is_loopback = [](const std::string& address) {
    return address.starts_with("127.") || address == "[::1]";
  };
  return all_of(needed, is_loopback) && all_of(optional, is_loopback);
}

pappl_system_t* make_system(const ListenAddresses& addresses, int port, const std::string& state_folder) {
  const bool local = addresses.only_loopback();
  make_directories(spool_folder_in(state_folder));
  pappl_system_t* const system = papplSystemCreate(
      PAPPL_SOPTIONS_MULTI_QUEUE | PAPPL_SOPTIONS_DNSSD_HOST | (local ? PAPPL_SOPTIONS_NO_TLS : 0),
      "brlabel-server", port, "_print,_universal", spool_folder_in(state_folder).c_str(), "-",
      PAPPL_LOGLEVEL_FATAL, nullptr, /*tls_only=*/false);
  if (system == nullptr) throw std::bad_alloc();
  papplSystemSetMaxLogSize(system, 0);
  papplSystemSetMaxClients(system, most_connections);
  // Only the printers are announced, and not the system's administration.
  papplSystemSetDNSSDName(system, nullptr);
  pappl_version_t version{.name = "brlabel-server", .sversion = BRLABEL_VERSION};
  papplSystemSetVersions(system, 1, &version);
  if (local) {
    // With this callback PAPPL demands TLS of other hosts, so it can guard only a local server.
    papplSystemSetAuthCallback(system, nullptr, admit_ipp_request, nullptr);
  } else {
    const std::string folder = state_folder + "/tls";
    std::array<char, 256> host{};
    make_directories(folder);
    cupsSetServerCredentials(folder.c_str(), papplSystemGetHostName(system, host.data(), host.size()), 1);
  }
  // One by one: of a name, PAPPL takes only the IPv4 address.
  for (const std::string& address : addresses.needed) {
    if (papplSystemAddListeners(system, address.c_str())) continue;
    throw Error("Cannot listen on ", address, ':', port, " (", cupsLastErrorString(),
                "); choose another --port or --listen.");
  }
  for (const std::string& address : addresses.optional) papplSystemAddListeners(system, address.c_str());
  IppPrinter::install_driver(system);
  // PAPPL's loop notices that there is room for more connections only when it wakes with none waiting.
  papplSystemAddTimerCallback(
      system, 0, 2, [](pappl_system_t*, void*) { return true; }, nullptr);
  return system;
}

}  // namespace brlabel::server
