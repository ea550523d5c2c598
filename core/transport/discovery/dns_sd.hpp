#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "core/device/transport.hpp"

// The system's DNS-SD service: Avahi, Bonjour or none. Where it does not run, nothing is found.
namespace brlabel::dns_sd {

// A service comes once for each interface and address family.
struct Service {
  std::string instance;
  std::string host;  // as getaddrinfo takes it
  std::uint16_t port = 0;
  std::string model;  // usb_MDL
};

// A printer that dozes misses the first query, and the second goes out after a second.
inline constexpr Duration browse_time{1500};
inline constexpr Duration resolve_time{4000};

// The services of our type.
std::vector<Service> browse();
std::vector<Service> look_up(const std::string& instance);

}  // namespace brlabel::dns_sd
