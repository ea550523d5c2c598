#pragma once

#include <atomic>
#include <thread>

#include "emulator/network_front.hpp"
#include "tests/support/bench.hpp"

namespace brlabel::test {

// A virtual printer on real loopback ports, served by a thread.
class NetworkRig : public Bench {
 public:
  explicit NetworkRig(PrinterSetup setup, const FrontSetup& ports = {})
      : Bench((setup.networked = true, std::move(setup))),
        front_(*with_printer([](VirtualPrinter& printer) { return &printer; }), ports),
        uri_(front_.uri()),
        server_([this] { serve(); }) {}
  NetworkRig(const NetworkRig&) = delete;
  ~NetworkRig() {
    stop_ = true;
    server_.join();
  }

  const std::string& uri() const { return uri_; }
  std::uint16_t port() const { return front_.port(); }
  std::uint16_t snmp_port() const { return front_.snmp_port(); }

 private:
  void serve() {
    while (!stop_) {
      const NetworkFront::Interest interest = with_printer([&](VirtualPrinter&) {
        front_.serve();
        return front_.interest();
      });
      interest.wait(-1);
    }
  }

  NetworkFront front_;
  std::string uri_;
  std::atomic<bool> stop_ = false;
  std::thread server_;
};

}  // namespace brlabel::test
