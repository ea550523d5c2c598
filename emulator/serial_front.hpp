#pragma once

#include "emulator/front.hpp"

namespace brlabel {

struct SerialLine {
  // With a link, a pulled cable hangs the line up as a lost Bluetooth connection does, and the link leads to
  // the new terminal afterwards. Without one, the line stays and what is sent meanwhile is lost.
  std::string link;
  int baud = 0;  // 0: as fast as the terminal goes
};

// Puts a virtual printer, which must not be a networked one, on a pseudo-terminal. Replies come in fragments.
class SerialFront final : public Front {
 public:
  // Throws Error when there is no terminal to be had.
  SerialFront(VirtualPrinter& printer, SerialLine line);
  SerialFront(const SerialFront&) = delete;
  ~SerialFront() override;

  // The device that a program opens.
  const std::string& path() const { return path_; }
  std::string uri() const override { return "brlabel://serial" + path_; }
  Interest interest() const override;
  void serve() override;

 private:
  void plug_in();
  void hang_up();
  std::size_t bytes_due() const;

  VirtualPrinter& printer_;
  SerialLine line_;
  std::string path_;
  Descriptor master_;
  Descriptor slave_;  // held, or the master would read a hang-up between two programs
  Duration last_read_{};
  bool replying_ = false;
};

}  // namespace brlabel
