#pragma once

#include <chrono>

#include "core/base/error.hpp"
#include "core/device/problem.hpp"

namespace brlabel {

using Duration = std::chrono::milliseconds;
using namespace std::chrono_literals;

inline Duration clock_time() {
  return std::chrono::duration_cast<Duration>(std::chrono::steady_clock::now().time_since_epoch());
}

// The printer cannot be reached, or no longer can. Trying again later may work.
class LinkError : public Error {
 public:
  template <typename... Parts>
  explicit LinkError(Problem::Kind kind, const Parts&... parts) : Error(parts...), kind_(kind) {}
  Problem problem() const { return {kind_, what()}; }

 private:
  Problem::Kind kind_;
};

// A way to one printer. Every call may throw LinkError, after which it must be closed, and can be opened
// again.
class Transport {
 public:
  virtual ~Transport() = default;

  // Does nothing when already open.
  virtual void open() = 0;
  virtual void close() noexcept = 0;
  // Whether the printer replies to what is written. It does on USB and a serial line, and not on port 9100.
  virtual bool answers() const = 0;
  // Returns how many bytes were taken within the wait.
  virtual std::size_t write(ByteView bytes, Duration wait) = 0;
  // May return nothing before the wait is over.
  virtual Bytes read(Duration wait) = 0;
  // Whether all that was written has reached the printer.
  virtual bool delivered() { return true; }
  // Tells the printer that the job is over; it closes its own side when it has read everything.
  virtual void end_output() {}
  virtual bool input_ended() const { return true; }

  // These need no open connection. They are empty where the printer does not tell.
  virtual std::optional<Status> polled_status(Duration /*wait*/) { return std::nullopt; }
  virtual std::optional<std::uint32_t> lifetime_labels() { return std::nullopt; }
  // Whether the last poll was turned away, or never made, so that asking on is of no use.
  virtual bool refuses_polls() const { return false; }
  // Tells this printer from others in the notes that are kept between jobs; empty to keep none.
  virtual std::string name() const { return {}; }

  // The IEEE 1284 device ID; empty when it is not known.
  virtual std::string device_id() = 0;
};

}  // namespace brlabel
