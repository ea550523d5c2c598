#pragma once

#include "core/transport/sockets.hpp"
#include "emulator/front.hpp"

namespace brlabel {

struct Ports {
  std::string host = "127.0.0.1";              // must be a loopback address
  std::uint16_t port = 0;                      // 0: any free one
  std::optional<std::uint16_t> snmp_port = 0;  // empty: SNMP is switched off
};

// Puts a virtual printer on a TCP port and an SNMP port.
class NetworkFront final : public Front {
 public:
  // Throws Error when a port cannot be had.
  NetworkFront(VirtualPrinter& printer, const Ports& ports);

  std::uint16_t port() const;
  // 0 when SNMP is off.
  std::uint16_t snmp_port() const;
  std::string uri() const override;
  Interest interest() const override;
  void serve() override;

 private:
  void serve_connection();
  void drop_connection();
  void notice_restart();
  void serve_snmp();

  VirtualPrinter& printer_;
  Ports ports_;
  Descriptor listener_;
  Descriptor agent_;
  Descriptor connection_;
  Descriptor kept_connection_;
  int restarts_ = 0;
  bool sender_done_ = false;
  Bytes taken_;  // acknowledged by the network card before its cable was pulled
};

}  // namespace brlabel
