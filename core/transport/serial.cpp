#include "core/transport/serial.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <filesystem>
#include <thread>

#include "core/transport/sockets.hpp"

namespace brlabel {
namespace {

struct BaudRate {
  int baud;
  speed_t code;
};

// The TD-2000's manual also lists 14400, 28800 and 31250, which termios has no names for on Linux.
constexpr auto baud_rates = std::to_array<BaudRate>({{600, B600},
                                                     {1200, B1200},
                                                     {2400, B2400},
                                                     {4800, B4800},
                                                     {9600, B9600},
                                                     {19200, B19200},
                                                     {38400, B38400},
                                                     {57600, B57600},
                                                     {115200, B115200}});

const BaudRate* find_baud_rate(int baud) {
  const auto found = find_if(baud_rates, [&](const BaudRate& rate) { return rate.baud == baud; });
  return found == baud_rates.end() ? nullptr : &*found;
}

// The manual asks for this after opening a Bluetooth port, and again before reopening it.
constexpr Duration bluetooth_rest{500};

class SerialTransport final : public Transport {
 public:
  explicit SerialTransport(SerialAddress address) : address_(std::move(address)) {}
  SerialTransport(const SerialTransport&) = delete;
  ~SerialTransport() override { release(); }

  void open() override {
    if (port_) return;
    std::error_code ignored;
    const std::string name = std::filesystem::canonical(address_.device, ignored).filename();
    cable_ = is_cable(name);
    // Opening an RFCOMM device waits until it has connected; a tty might wait for a carrier for ever.
    const int waiting = name.starts_with("rfcomm") ? 0 : O_NONBLOCK;
    Descriptor port(::open(address_.device.c_str(), O_RDWR | O_NOCTTY | O_CLOEXEC | waiting));
    if (!port) refuse_to_open();
    if (isatty(port.get()) == 0) {
      throw Error(address_.device, " is not a serial port; name one such as /dev/ttyUSB0 or /dev/rfcomm0.");
    }
    if (flock(port.get(), LOCK_EX | LOCK_NB) != 0) {
      errno = EBUSY;
      refuse_to_open();
    }
    fcntl(port.get(), F_SETFL, O_NONBLOCK);
    set_line(port.get());
    port_ = std::move(port);
    if (!cable_) std::this_thread::sleep_for(bluetooth_rest);
  }

  void close() noexcept override { release(); }
  bool answers() const override { return true; }
  std::string name() const override { return address_.device; }

  std::size_t write(ByteView bytes, Duration wait) override {
    if (cable_) {
      if (!wait_until_clear(wait)) return 0;
      bytes = bytes.first(std::min(bytes.size(), burst()));
    }
    if (!wait_for_socket(port_.get(), POLLOUT, wait)) return 0;
    return counted(::write(port_.get(), bytes.data(), bytes.size()));
  }

  Bytes read(Duration wait) override {
    if (!wait_for_socket(port_.get(), POLLIN, wait)) return {};
    Bytes bytes(256);
    const ssize_t count = ::read(port_.get(), bytes.data(), bytes.size());
    // A port that has hung up reads as an ended file.
    if (count == 0) lose_port(ENOTCONN);
    bytes.resize(counted(count));
    return bytes;
  }

  bool delivered() override { return unsent() == 0; }
  std::string device_id() override { return ""; }

 private:
  void release() noexcept {
    if (!port_) return;
    // Closing would wait for a printer that takes no more.
    if (cable_ && !printer_is_ready()) tcflush(port_.get(), TCOFLUSH);
    port_ = {};
    if (!cable_) std::this_thread::sleep_for(bluetooth_rest);
  }

  // Always 8 bits, as 7 cannot carry raster data, and one stop bit, the printers' only choice.
  void set_line(int port) const {
    termios line{};
    tcgetattr(port, &line);
    cfmakeraw(&line);
    line.c_iflag &= ~static_cast<tcflag_t>(IXOFF | IXANY);
    line.c_cflag &= ~static_cast<tcflag_t>(CSTOPB | PARODD | CRTSCTS);
    line.c_cflag |= CLOCAL | CREAD;
    if (address_.parity != SerialAddress::Parity::none) line.c_cflag |= PARENB;
    if (address_.parity == SerialAddress::Parity::odd) line.c_cflag |= PARODD;
    if (address_.flow == SerialAddress::Flow::rts) line.c_cflag |= CRTSCTS;
    const BaudRate* rate = find_baud_rate(address_.baud);
    if (rate == nullptr || cfsetspeed(&line, rate->code) != 0 || tcsetattr(port, TCSANOW, &line) != 0) {
      throw Error(address_.device, " cannot be set to ", address_.baud,
                  " baud with that parity and flow; choose others on the printer and in the URI.");
    }
  }

  std::size_t unsent() const {
    int count = 0;
    ioctl(port_.get(), TIOCOUTQ, &count);
    return count;
  }

  // The kernel does not heed DSR, so its queue is kept to what the line carries in 20 ms.
  std::size_t burst() const { return std::max(address_.baud / 500, 8); }

  bool printer_is_ready() const {
    int lines = 0;
    if (address_.flow == SerialAddress::Flow::none || ioctl(port_.get(), TIOCMGET, &lines) != 0) return true;
    return (lines & (address_.flow == SerialAddress::Flow::dtr ? TIOCM_DSR : TIOCM_CTS)) != 0;
  }

  bool wait_until_clear(Duration wait) const {
    const Duration deadline = clock_time() + wait;
    while (unsent() > burst() || !printer_is_ready()) {
      if (clock_time() >= deadline) return false;
      std::this_thread::sleep_for(Duration(5));
    }
    return true;
  }

  std::size_t counted(ssize_t count) const {
    if (count < 0 && errno != EAGAIN && errno != EINTR) lose_port(errno);
    return std::max<ssize_t>(count, 0);
  }

  [[noreturn]] void lose_port(int error) const {
    errno = error;
    throw LinkError(Problem::Kind::unreachable, "The link through ", address_.device, " was lost (",
                    last_system_error(), "); check the printer's power and its cable or range.");
  }

  [[noreturn]] void refuse_to_open() const {
    if (errno == EBUSY) {
      throw LinkError(Problem::Kind::busy, "Another program is using ", address_.device,
                      "; let it finish, or close it.");
    }
    if (errno == EACCES || errno == EPERM) {
      throw LinkError(Problem::Kind::unreachable, "No permission to use ", address_.device,
                      "; join the device's group or, for a queue, give the device to the group lp.");
    }
    throw LinkError(Problem::Kind::unreachable, "Cannot open ", address_.device, " (", last_system_error(),
                    "); switch the printer on, and connect or bind it.");
  }

  SerialAddress address_;
  Descriptor port_;
  bool cable_ = false;
};

}  // namespace

std::unique_ptr<Transport> serial_transport(const SerialAddress& address) {
  return std::make_unique<SerialTransport>(address);
}

bool is_cable(std::string_view device_name) {
  // On macOS every port has a name that starts with "tty." and one with "cu.", and drivers spell USB as they
  // like.
  const std::string name = lower_case(device_name);
  return has_text(name, "usb") || (name.starts_with("tty") && !name.starts_with("tty."));
}

bool is_baud_rate(int baud) { return find_baud_rate(baud) != nullptr; }

std::string baud_rates_text() {
  return join(mapped(baud_rates, [](const BaudRate& rate) { return concat(rate.baud); }), ", ");
}

}  // namespace brlabel
