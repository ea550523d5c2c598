#include <arpa/inet.h>
#include <dns_sd.h>
#include <poll.h>

#include <set>

#include "core/base/interrupt.hpp"
#include "core/transport/address.hpp"
#include "core/transport/discovery/dns_sd.hpp"
#include "core/transport/sockets.hpp"

namespace brlabel::dns_sd {
namespace {

// Takes the replies to a request, and then ends it.
template <typename Done>
void run_request(DNSServiceRef request, Duration time, const Done& done) {
  const Duration deadline = clock_time() + time;
  while (!done() && !interrupted() &&
         wait_for_socket(DNSServiceRefSockFD(request), POLLIN, deadline - clock_time()) &&
         DNSServiceProcessResult(request) == kDNSServiceErr_NoError) {
  }
  DNSServiceRefDeallocate(request);
}

void on_browsed(DNSServiceRef /*request*/, DNSServiceFlags flags, std::uint32_t /*interface*/,
                DNSServiceErrorType error, const char* instance, const char* /*type*/, const char* /*domain*/,
                void* instances) noexcept {
  if (error != kDNSServiceErr_NoError || (flags & kDNSServiceFlagsAdd) == 0) return;
  static_cast<std::set<std::string>*>(instances)->insert(instance);
}

// macOS resolves the .local name itself.
void on_looked_up(DNSServiceRef /*request*/, DNSServiceFlags /*flags*/, std::uint32_t /*interface*/,
                  DNSServiceErrorType error, const char* /*full_name*/, const char* host, std::uint16_t port,
                  std::uint16_t record_size, const unsigned char* record, void* found) noexcept {
  if (error != kDNSServiceErr_NoError) return;
  std::uint8_t size = 0;
  const auto* model = static_cast<const char*>(TXTRecordGetValuePtr(record_size, record, "usb_MDL", &size));
  static_cast<std::vector<Service>*>(found)->push_back(
      {"", host, ntohs(port), model == nullptr ? "" : std::string(model, size)});
}

}  // namespace

std::vector<Service> browse() {
  std::set<std::string> instances;
  DNSServiceRef request = nullptr;
  if (DNSServiceBrowse(&request, 0, kDNSServiceInterfaceIndexAny, std::string(service_type).c_str(), "local",
                       on_browsed, &instances) == kDNSServiceErr_NoError) {
    run_request(request, browse_time, [] { return false; });
  }
  std::vector<Service> found;
  for (const std::string& instance : instances) {
    for (Service& service : look_up(instance)) found.push_back(std::move(service));
  }
  return found;
}

std::vector<Service> look_up(const std::string& instance) {
  std::vector<Service> found;
  DNSServiceRef request = nullptr;
  if (DNSServiceResolve(&request, 0, kDNSServiceInterfaceIndexAny, instance.c_str(),
                        std::string(service_type).c_str(), "local", on_looked_up,
                        &found) == kDNSServiceErr_NoError) {
    run_request(request, resolve_time, [&] { return !found.empty(); });
  }
  for (Service& service : found) service.instance = instance;
  return found;
}

}  // namespace brlabel::dns_sd
