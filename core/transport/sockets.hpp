#pragma once

#include <sys/socket.h>

#include <string>
#include <vector>

#include "core/base/file.hpp"
#include "core/device/transport.hpp"

namespace brlabel {

struct Endpoint {
  sockaddr_storage address{};
  socklen_t size = 0;

  const sockaddr* get() const { return reinterpret_cast<const sockaddr*>(&address); }
};

// Empty when the name is not known.
std::vector<Endpoint> resolve(const std::string& host, std::uint16_t port);

// It never blocks and is closed on exec. Empty when the system lacks the endpoint's family.
Descriptor open_socket(const Endpoint& endpoint, int type);

// Whether one of the poll events, or an error, came within the wait.
bool wait_for_socket(int fd, short events, Duration wait);

}  // namespace brlabel
