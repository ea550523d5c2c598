#pragma once

#include <memory>

#include "tests/support/bench.hpp"
#include "tests/support/cupsd.hpp"

namespace brlabel::test {

struct UsbOddities {
  bool editor_lite = false;
  bool ipp_setting = false;  // a second setting of the interface, as on a QL-810Wc
  bool forbidden = false;    // the device node cannot be opened, but by root
};

// A virtual printer on a USB bus that umockdev fakes below the real libusb. Programs see it when they are
// started with environment(). One to a test.
class UsbRig : public Bench {
 public:
  static constexpr const char* serial = "000K0Z123456";

  explicit UsbRig(const PrinterSetup& setup, const UsbOddities& oddities = {});
  ~UsbRig();

  std::vector<std::string> environment() const;
  // Makes `program` the cupsd's backend of that scheme, on this bus.
  void install_backend(const Cupsd& cupsd, const std::string& scheme, const std::string& program) const;
  void hold_by_another_program(bool held);
  bool kernel_driver_is_bound();
  int largest_write();

 private:
  class Device;
  std::unique_ptr<Device> device_;
};

}  // namespace brlabel::test
