#include "core/transport/sockets.hpp"

#include <fcntl.h>
#include <netdb.h>
#include <poll.h>

#include <cstring>
#include <memory>

namespace brlabel {

std::vector<Endpoint> resolve(const std::string& host, std::uint16_t port) {
  addrinfo hints{};
  hints.ai_socktype = SOCK_STREAM;
  addrinfo* first = nullptr;
  if (getaddrinfo(host.c_str(), std::to_string(port).c_str(), &hints, &first) != 0) return {};
  const std::unique_ptr<addrinfo, void (*)(addrinfo*)> owner(first, freeaddrinfo);
  std::vector<Endpoint> endpoints;
  for (const addrinfo* found = first; found != nullptr; found = found->ai_next) {
    Endpoint& endpoint = endpoints.emplace_back();
    endpoint.size = found->ai_addrlen;
    std::memcpy(&endpoint.address, found->ai_addr, found->ai_addrlen);
  }
  return endpoints;
}

Descriptor open_socket(const Endpoint& endpoint, int type) {
  Descriptor fd(socket(endpoint.address.ss_family, type, 0));
  if (fd) {
    fcntl(fd.get(), F_SETFD, FD_CLOEXEC);
    fcntl(fd.get(), F_SETFL, O_NONBLOCK);
  }
  return fd;
}

bool wait_for_socket(int fd, short events, Duration wait) {
  pollfd entry{fd, events, 0};
  return poll(&entry, 1, static_cast<int>(std::max<Duration::rep>(wait.count(), 0))) > 0;
}

}  // namespace brlabel
