#pragma once

#include "core/device/printer.hpp"

namespace brlabel {

// What a printer on USB or a serial line says of the page in hand.
struct Report {
  enum class Kind : std::uint8_t { completed, answer, stopped, silence, link_lost };

  Kind kind;
  std::optional<Status> status;
  std::optional<Problem> problem;
};

// Listens to such a printer, and keeps the time while it has nothing to say. Calls may throw LinkError, and
// Interrupted when the job is cancelled during a rest.
class PageReports {
 public:
  struct Listener {
    std::function<void()> printing;  // a page has begun, or has been completed
    std::function<void(const std::optional<Problem>&)> resting;
    std::function<std::optional<Problem>(const Status&)> problem_in;
  };

  PageReports(Printer& printer, Listener listener) : printer_(printer), listener_(std::move(listener)) {}

  // Returns early, with the report, if the printer stops.
  std::optional<Report> send(ByteView bytes, Duration patience);
  // A stop that has been reported already.
  std::optional<Report> stop();
  // The next report of the wanted kind, or a stop, or silence.
  Report await(Report::Kind wanted, Duration patience);
  // Without the reset that Printer::ask_status sends, which may clear the very error that is asked for.
  Report ask(Duration patience);

  // When the link was last seen to work.
  Duration last_contact() const { return last_contact_; }
  void forget_rest() { resting_ = false; }

 private:
  std::optional<Report> hear(Duration wait);
  bool stalled(Duration limit);

  Printer& printer_;
  Listener listener_;
  Duration last_progress_{};
  Duration last_contact_{};
  std::optional<Status> last_heard_;
  bool resting_ = false;
};

}  // namespace brlabel
