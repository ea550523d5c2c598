#include <array>

#include "core/transport/usb_bus.hpp"

namespace brlabel {
namespace {

using Kind = Problem::Kind;

class UsbTransport final : public Transport {
 public:
  explicit UsbTransport(UsbAddress address) : address_(std::move(address)) {}
  UsbTransport(const UsbTransport&) = delete;
  ~UsbTransport() override { close(); }

  void open() override {
    if (device_) return;
    // A new context each time: without udev's events, as in a container, an old one never sees a device
    // return.
    bus_.emplace();
    std::optional<Problem> obstacle;
    for (UsbCandidate& candidate : bus_->scan()) {
      if (!candidate.printer.may_be(address_)) continue;
      obstacle = candidate.printer.obstacle();
      if (!obstacle && candidate.handle && !(obstacle = claim(candidate))) {
        // After a lost link the job must go on with this printer, and not with its twin.
        address_ = candidate.printer.address();
        device_ = std::move(candidate);
        return;
      }
    }
    if (obstacle) throw LinkError(obstacle->kind, obstacle->sentence);
    throw LinkError(Kind::unreachable, "The ", address_.model.empty() ? "printer" : address_.model,
                    " is not on USB; plug it in and switch it on.");
  }

  void close() noexcept override {
    // This also gives the interface back to the kernel's driver.
    if (device_) libusb_release_interface(device_->handle.get(), device_->interface.number);
    device_.reset();
    bus_.reset();
  }

  bool answers() const override { return true; }
  std::string name() const override { return concat(address_.model, ':', address_.serial); }

  std::size_t write(ByteView bytes, Duration wait) override {
    return transfer(device_->interface.out_endpoint, {const_cast<std::uint8_t*>(bytes.data()), bytes.size()},
                    wait);
  }

  Bytes read(Duration wait) override {
    // A whole number of packets at any speed, or the transfer could overflow.
    Bytes bytes(512);
    bytes.resize(transfer(device_->interface.in_endpoint, bytes, wait));
    return bytes;
  }

  std::string device_id() override {
    open();
    constexpr std::uint8_t class_request_in = 0xA1;
    constexpr unsigned wait_ms = 2000;
    std::array<std::uint8_t, 1024> reply{};
    const auto index =
        static_cast<std::uint16_t>(device_->interface.number << 8 | device_->interface.setting);
    const int size = libusb_control_transfer(device_->handle.get(), class_request_in, 0, 0, index,
                                             reply.data(), reply.size(), wait_ms);
    // The first two bytes give the length.
    return size > 2 ? one_line(text_of(ByteView(reply).subspan(2, size - 2)))
                    : device_->printer.model->device_id();
  }

 private:
  static std::optional<Problem> claim(const UsbCandidate& candidate) {
    libusb_device_handle* handle = candidate.handle.get();
    const PrinterInterface& interface = candidate.interface;
    libusb_set_auto_detach_kernel_driver(handle, 1);
    int result = libusb_claim_interface(handle, interface.number);
    if (result == 0 && interface.has_other_settings) {
      result = libusb_set_interface_alt_setting(handle, interface.number, interface.setting);
      if (result != 0) libusb_release_interface(handle, interface.number);
    }
    if (result == 0) return std::nullopt;
    if (result != LIBUSB_ERROR_BUSY) {
      return Problem{Kind::unreachable, concat("The printer cannot be opened (", libusb_strerror(result),
                                               "); unplug it and plug it in again.")};
    }
    if (ipp_usb_is_running()) {
      return Problem{Kind::busy,
                     "ipp-usb holds the printer; \"brlabel doctor\" shows how to make it let go."};
    }
    // Other users' processes may be hidden; but only ipp-usb wants the other settings.
    return Problem{Kind::busy,
                   concat("Another program", interface.has_other_settings ? ", perhaps ipp-usb," : "",
                          " holds the printer; let it finish, or close it.")};
  }

  std::size_t transfer(std::uint8_t endpoint, std::span<std::uint8_t> bytes, Duration wait) {
    int count = 0;
    // To libusb a wait of 0 means for ever.
    const auto wait_ms = static_cast<unsigned>(std::max<Duration::rep>(wait.count(), 1));
    int result = libusb_bulk_transfer(device_->handle.get(), endpoint, bytes.data(),
                                      static_cast<int>(bytes.size()), &count, wait_ms);
    if (result == LIBUSB_ERROR_PIPE) result = libusb_clear_halt(device_->handle.get(), endpoint);
    if (result == 0 || result == LIBUSB_ERROR_TIMEOUT || result == LIBUSB_ERROR_INTERRUPTED) return count;
    throw LinkError(Kind::unreachable, "The USB link to the printer was lost; plug it in and switch it on.");
  }

  UsbAddress address_;
  std::optional<UsbBus> bus_;
  std::optional<UsbCandidate> device_;
};

}  // namespace

bool UsbPrinter::may_be(const UsbAddress& address) const {
  return (address.model.empty() || model == nullptr || model->name == address.model) &&
         (address.serial.empty() || !permitted || editor_lite || serial == address.serial);
}

std::optional<Problem> UsbPrinter::obstacle() const {
  if (editor_lite) {
    return Problem{Kind::unreachable,
                   "The printer is in Editor Lite mode, where it is only a disk; hold its Editor Lite button "
                   "until that light goes out."};
  }
  if (permitted) return std::nullopt;
  return Problem{Kind::unreachable,
                 "There is no permission to open the USB printer; install brlabel's udev rule, join the "
                 "group lp, and plug the printer in again."};
}

std::unique_ptr<Transport> usb_transport(const UsbAddress& address) {
  return std::make_unique<UsbTransport>(address);
}

}  // namespace brlabel
