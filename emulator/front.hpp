#pragma once

#include <poll.h>

#include <array>

#include "core/base/file.hpp"
#include "emulator/virtual_printer.hpp"

namespace brlabel {

// What joins a virtual printer to other programs.
class Front {
 public:
  // What to wait for before serving again.
  struct Interest {
    int data_fd;
    int snmp_fd;
    Duration limit;

    // Also ends when `other_fd` is readable, and returns whether it is.
    bool wait(int other_fd) const {
      std::array<pollfd, 3> watched{{{other_fd, POLLIN, 0}, {snmp_fd, POLLIN, 0}, {data_fd, POLLIN, 0}}};
      poll(watched.data(), watched.size(), static_cast<int>(limit.count()));
      return watched[0].revents != 0;
    }
  };

  virtual ~Front() = default;

  virtual std::string uri() const = 0;
  virtual Interest interest() const = 0;
  // Does what can be done without waiting.
  virtual void serve() = 0;
};

}  // namespace brlabel
