#pragma once

#include <functional>

#include "core/device/host.hpp"
#include "core/device/printer_notes.hpp"

namespace brlabel {

// A conversation with one printer. Calls may throw LinkError; the transport is then closed.
class Printer {
 public:
  Printer(Transport& transport, Host& host) : transport_(transport), host_(host) {}

  Transport& transport() { return transport_; }
  Host& host() { return host_; }
  // Null until the printer has said, or if the catalog lacks it.
  const Model* model() const { return model_; }
  const std::optional<Status>& last_status() const { return last_status_; }

  // Asks an idle printer. Empty when it is there but does not tell.
  std::optional<Status> ask_status();
  // The status by SNMP, which may also be asked during a job.
  std::optional<Status> poll_status(Duration wait = std::chrono::milliseconds(1500));
  // For others who want the status while a job runs, such as a filter: the last one, renewed if that is safe
  // now.
  const std::optional<Status>& status_during_job();
  // Set by the job runner for as long as it is safe.
  void renew_status_by(std::function<void()> renew) { renew_status_ = std::move(renew); }

  // A printer with Feature::hangs_easily is not asked for this long, by this program or the next.
  void expect_printing(Duration time);
  void let_printing_end();

  const PrinterNotes& notes();
  void keep_notes(const PrinterNotes& notes);

  // Writes one modest chunk, or what the printer takes of it in a moment, and drops that from `bytes`.
  bool write_some(ByteView& bytes);
  // For a few bytes to an idle printer.
  void write(ByteView bytes);
  // The next status block that the printer sends by itself, if one comes within the wait.
  std::optional<Status> next_status(Duration wait);
  // Sends a command and collects the reply until `complete` accepts it. Empty when none comes in time.
  std::optional<Bytes> request(ByteView command, const std::function<bool(ByteView)>& complete);
  void close() noexcept;

 private:
  template <typename Call>
  auto linked(const Call& call);
  std::optional<Status> ask_aside();
  std::optional<Status> ask_in_band();
  Bytes read(Duration wait);
  void drain();
  std::optional<Status> remembered(const std::optional<Status>& status);

  Transport& transport_;
  Host& host_;
  const Model* model_ = nullptr;
  StatusStream statuses_;
  std::optional<Status> last_status_;
  std::function<void()> renew_status_;
  StoredValues notes_file_;
  std::optional<PrinterNotes> notes_;
  bool never_tells_ = false;
  Duration rest_after_empty_read_{0};
};

}  // namespace brlabel
