#pragma once

#include <string>
#include <vector>

#include "core/base/file.hpp"
#include "server/web/exchange.hpp"

namespace brlabel::server {

// Numeric addresses: "127.0.0.1", "[::1]".
struct ListenAddresses {
  std::vector<std::string> needed;
  std::vector<std::string> optional;  // a machine may lack IPv6

  // From names, addresses and "all"; loopback when there are none. Throws Error.
  static ListenAddresses from(const std::vector<std::string>& given);
  bool only_loopback() const;
};

// The server's port. It is ours and not PAPPL's, which can be taught neither host names nor a token.
class Listener {
 public:
  // Port 0 means any free one. Throws Error.
  Listener(const ListenAddresses& addresses, int port);

  int port() const { return port_; }
  // Serves each connection in a thread of its own.
  [[noreturn]] void run(const Serve& serve) const;

 private:
  std::vector<Descriptor> sockets_;
  int port_;
  bool offers_tls_;
};

}  // namespace brlabel::server
