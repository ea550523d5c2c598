#pragma once

#include <sys/types.h>

#include "core/delivery/scheduler_log.hpp"
#include "core/device/printer.hpp"

namespace brlabel {

// The backend's side of a job: it reports to cupsd, and answers the filters whenever it waits.
class CupsHost final : public scheduler::Reporter {
 public:
  // Make this before opening any file, which could otherwise get the number of an absent channel.
  CupsHost();

  void attach(Printer& printer) { printer_ = &printer; }
  // Reads the job, and meanwhile serves the side channel.
  std::size_t read_job(int fd, std::span<std::uint8_t> buffer);

  void resumed(int labels) override;
  void label_done(int number) override { scheduler::count_label(number); }
  void received(ByteView bytes) override;
  void polled(const Status& status) override;
  std::string state_folder() const override;
  bool cancelled() const override;
  void pause(Duration time) override;

 private:
  // Returns whether `input` became readable. It may be -1.
  bool serve_until(int input, Duration wait);
  void serve_request();
  void refresh_status();

  Printer* printer_ = nullptr;
  pid_t scheduler_;  // 0 when something else started this program
  bool side_channel_;
  bool back_channel_;
  bool started_ = false;
  bool serving_ = false;
  bool connected_ = true;
  std::optional<Status> status_;
};

}  // namespace brlabel
