#pragma once

#include "emulator/network_front.hpp"
#include "tests/support/rig.hpp"

namespace brlabel::test {

// A virtual printer on real loopback ports.
class NetworkRig : public Rig<NetworkFront> {
 public:
  explicit NetworkRig(PrinterSetup setup, const Ports& ports = {})
      : Rig((setup.networked = true, std::move(setup)), ports) {}

  std::uint16_t port() const { return front().port(); }
  std::uint16_t snmp_port() const { return front().snmp_port(); }
};

}  // namespace brlabel::test
