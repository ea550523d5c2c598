#pragma once

#include <memory>

#include "tests/support/process.hpp"

namespace brlabel::test {

// Moves the running test into namespaces of its own, with loopback and no route out. False where the system
// allows none. Call it before starting any thread.
bool enter_private_network();

// A real D-Bus and a real Avahi, for the programs that this test starts afterwards. Only for a private
// network.
class PrivateAvahi {
 public:
  PrivateAvahi();

  // A printer's records, as a QL-820NWB sends them, for as long as the result lives.
  struct Announcement {
    std::unique_ptr<Process> address;
    std::unique_ptr<Process> service;
  };
  Announcement announce(const std::string& instance, const std::string& model, const std::string& ip_address,
                        std::uint16_t port);

 private:
  TempDir folder_;
  std::unique_ptr<Process> bus_;
  std::unique_ptr<Process> daemon_;
  int hosts_ = 0;
};

}  // namespace brlabel::test
