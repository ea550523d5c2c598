#include "server/web/listener.hpp"

#include <netdb.h>
#include <poll.h>

#include <array>
#include <set>
#include <thread>

#include "core/transport/sockets.hpp"
#include "server/common/limits.hpp"
#include "server/common/places.hpp"

namespace brlabel::server {
namespace {

std::string numeric_address(const Endpoint& endpoint) {
  std::array<char, NI_MAXHOST> text{};
  getnameinfo(endpoint.get(), endpoint.size, text.data(), text.size(), nullptr, 0, NI_NUMERICHOST);
  return endpoint.address.ss_family == AF_INET6 ? concat('[', text.data(), ']') : text.data();
}

// Empty when that fails. Port 0 becomes the one that was free.
Descriptor listen_on(const std::string& name, int& port) {
  const std::unique_ptr<http_addrlist_t, void (*)(http_addrlist_t*)> found(
      httpAddrGetList(name.c_str(), AF_UNSPEC, "0"), httpAddrFreeList);
  Descriptor socket(found ? httpAddrListen(&found->addr, port) : -1);
  http_addr_t bound{};
  socklen_t size = sizeof bound;
  if (socket && getsockname(socket.get(), &bound.addr, &size) == 0) port = httpAddrPort(&bound);
  return socket;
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

Listener::Listener(const ListenAddresses& addresses, int port)
    : port_(port), offers_tls_(!addresses.only_loopback()) {
  for (const std::string& address : addresses.needed) {
    if (sockets_.emplace_back(listen_on(address, port_))) continue;
    throw Error("Cannot listen on ", address, ':', port, " (", cupsLastErrorString(),
                "); choose another --port or --listen.");
  }
  for (const std::string& address : addresses.optional) {
    if (Descriptor socket = listen_on(address, port_)) sockets_.push_back(std::move(socket));
  }
}

void Listener::run(const Serve& serve) const {
  // After a failure for want of descriptors or threads, which others will soon give back.
  constexpr Duration pause{50};
  Places connections(most_connections);
  std::vector<pollfd> polled = mapped(sockets_, [](const Descriptor& socket) {
    return pollfd{socket.get(), POLLIN};
  });
  for (;;) {
    if (poll(polled.data(), polled.size(), -1) <= 0) continue;
    for (const pollfd& socket : polled) {
      Places::Place place = socket.revents == 0 ? nullptr : connections.take(pause);
      if (!place) continue;
      try {
        const std::shared_ptr<http_t> http(httpAcceptConnection(socket.fd, 1), httpClose);
        if (!http) throw Error("No connection.");
        std::thread([this, &serve, http, place] {
          serve_connection(http.get(), offers_tls_, serve);
        }).detach();
      } catch (const std::exception&) {
        std::this_thread::sleep_for(pause);
      }
    }
  }
}

}  // namespace brlabel::server
