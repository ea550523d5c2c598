#pragma once

#include <pappl/pappl.h>

#include <string>
#include <vector>

namespace brlabel::server {

// Addresses as PAPPL takes them: "127.0.0.1", "[::1]".
struct ListenAddresses {
  std::vector<std::string> needed;
  std::vector<std::string> optional;  // a machine may lack IPv6

  // From names, addresses and "all"; loopback when there are none. Throws Error.
  static ListenAddresses from(const std::vector<std::string>& given);
  bool only_loopback() const;
};

// A system that listens, has our driver, and has none of PAPPL's own pages. Port 0 means any free one. It is
// never deleted, because PAPPL does not wait for its threads. Throws Error.
pappl_system_t* make_system(const ListenAddresses& addresses, int port, const std::string& state_folder);

}  // namespace brlabel::server
