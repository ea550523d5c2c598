#include "emulator/serial_front.hpp"

#include <fcntl.h>
#include <termios.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>

namespace brlabel {

SerialFront::SerialFront(VirtualPrinter& printer, SerialLine line)
    : printer_(printer), line_(std::move(line)) {
  plug_in();
}

SerialFront::~SerialFront() { hang_up(); }

void SerialFront::plug_in() {
  Descriptor master(posix_openpt(O_RDWR | O_NOCTTY));
  const char* name =
      master && grantpt(master.get()) == 0 && unlockpt(master.get()) == 0 ? ptsname(master.get()) : nullptr;
  if (name != nullptr) slave_ = Descriptor(open(name, O_RDWR | O_NOCTTY | O_CLOEXEC));
  termios line{};
  if (name == nullptr || tcgetattr(slave_.get(), &line) != 0) {
    throw Error("Cannot make a pseudo-terminal (", last_system_error(),
                "); emulate a network printer instead.");
  }
  cfmakeraw(&line);
  tcsetattr(slave_.get(), TCSANOW, &line);
  fcntl(master.get(), F_SETFD, FD_CLOEXEC);
  fcntl(master.get(), F_SETFL, O_NONBLOCK);
  if (!line_.link.empty() && symlink(name, line_.link.c_str()) != 0) {
    throw Error("Cannot create ", line_.link, " (", last_system_error(), "); choose another place.");
  }
  path_ = line_.link.empty() ? name : line_.link;
  master_ = std::move(master);
}

void SerialFront::hang_up() {
  if (master_ && !line_.link.empty()) unlink(line_.link.c_str());
  master_ = {};
  slave_ = {};
}

// A byte takes ten bits, and a line that was idle has saved up no time.
std::size_t SerialFront::bytes_due() const {
  const Duration passed = std::min(clock_time() - last_read_, Duration(50));
  const auto carried =
      line_.baud == 0 ? 4096 : static_cast<std::size_t>(passed.count() * line_.baud / 10'000);
  return printer_.connected() ? std::min(carried, printer_.room()) : carried;
}

Front::Interest SerialFront::interest() const {
  const bool reads = bytes_due() > 0;
  return {reads ? master_.get() : -1, -1, Duration(replying_ ? 1 : printer_.working() || !reads ? 5 : 100)};
}

void SerialFront::serve() {
  printer_.run(clock_time());
  if (printer_.connected() && !master_) plug_in();
  if (!printer_.connected() && !line_.link.empty()) return hang_up();
  Bytes bytes(bytes_due());
  if (const ssize_t count = read(master_.get(), bytes.data(), bytes.size()); count > 0) {
    last_read_ = clock_time();
    if (printer_.connected()) printer_.receive(ByteView(bytes).first(count));
    printer_.run(clock_time());
  }
  constexpr std::size_t fragment = 11;
  const Bytes reply = printer_.take_reply(fragment);
  // What nobody reads is lost, as on a wire.
  replying_ =
      !reply.empty() && (!printer_.connected() || write(master_.get(), reply.data(), reply.size()) > 0);
}

}  // namespace brlabel
