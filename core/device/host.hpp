#pragma once

#include <thread>

#include <utility>
#include "core/base/interrupt.hpp"
#include "core/device/transport.hpp"

namespace brlabel {

// Between two looks at a printer that has a problem.
inline constexpr Duration retry_time{1000};

// The program that talks to a printer. Tests put in a clock of their own.
class Host {
 public:
  virtual ~Host() = default;

  // The job waits for this to be mended; empty once it is.
  void report(const std::optional<Problem>& problem) {
    if (std::exchange(reported_, problem) != problem) waiting_for(problem);
  }
  const std::optional<Problem>& reported() const { return reported_; }

  // The printer is ready, and the job is about to be sent.
  virtual void job_started() {}
  // An earlier run of the job counted this many labels; the numbers go on from there.
  virtual void resumed(int /*labels*/) {}
  // Once for each label, in order, when it is confirmed or, failing that, sent.
  virtual void label_done(int /*number*/) {}
  virtual void warn(std::string_view sentence) = 0;
  virtual void sent(ByteView /*bytes*/) {}
  virtual void received(ByteView /*bytes*/) {}
  virtual void polled(const Status& /*status*/) {}

  // Where notes on printers are kept between jobs; empty for nowhere.
  virtual std::string state_folder() const { return {}; }
  virtual bool cancelled() const { return interrupted(); }
  virtual Duration now() const { return clock_time(); }
  virtual void pause(Duration time) { std::this_thread::sleep_for(time); }

 private:
  // Each change in what is reported. Throw to give up instead.
  virtual void waiting_for(const std::optional<Problem>& problem) = 0;

  std::optional<Problem> reported_;
};

}  // namespace brlabel
