#pragma once

#include <atomic>
#include <thread>

#include "emulator/front.hpp"
#include "tests/support/bench.hpp"

namespace brlabel::test {

// A virtual printer behind a front, served by a thread.
template <typename SomeFront>
class Rig : public Bench {
 public:
  template <typename Setup>
  Rig(PrinterSetup printer, const Setup& setup)
      : Bench(std::move(printer)),
        front_(*with_printer([](VirtualPrinter& device) { return &device; }), setup),
        uri_(front_.uri()),
        server_([this] { serve(); }) {}
  Rig(const Rig&) = delete;
  ~Rig() {
    stop_ = true;
    server_.join();
  }

  const std::string& uri() const { return uri_; }

 protected:
  const SomeFront& front() const { return front_; }

 private:
  void serve() {
    while (!stop_) {
      const Front::Interest interest = with_printer([&](VirtualPrinter&) {
        front_.serve();
        return front_.interest();
      });
      interest.wait(-1);
    }
  }

  SomeFront front_;
  std::string uri_;
  std::atomic<bool> stop_ = false;
  std::thread server_;
};

}  // namespace brlabel::test
