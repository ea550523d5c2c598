#include "core/device/printer.hpp"

#include <algorithm>

#include "core/device/device_id.hpp"
#include "core/protocol/commands.hpp"

namespace brlabel {
namespace {

// One 50 kB bulk write has hung a QL-820NWB that took the same data in pieces of 1 kB.
constexpr std::size_t usb_chunk = 1024;
constexpr std::size_t network_chunk = 16384;
constexpr Duration moment = 250ms;
// Replies take 20 to 150 ms, but a printer just taken from the kernel's driver was mute for up to 3 s.
constexpr Duration reply_patience = 3500ms;
// How long SNMP is asked on, once port 9100 has accepted.
constexpr Duration dozing_time = 11s;

}  // namespace

template <typename Call>
auto Printer::linked(const Call& call) {
  try {
    transport_.open();
    return call();
  } catch (const LinkError&) {
    close();
    throw;
  }
}

void Printer::close() noexcept {
  // A half-read status stays, as the printer may send the rest when it is back.
  transport_.close();
  never_tells_ = false;
}

Bytes Printer::read(Duration wait) {
  const Duration start = host_.now();
  Bytes bytes = linked([&] { return transport_.read(wait); });
  if (!bytes.empty()) {
    host_.received(bytes);
    rest_after_empty_read_ = 0ms;
  } else if (const Duration left = wait - (host_.now() - start); left > 1ms) {
    // An idle printer answers at once with an empty packet. Reads grow rarer while it has nothing to say.
    rest_after_empty_read_ = std::min<Duration>(rest_after_empty_read_ * 2 + 2ms, 100ms);
    host_.pause(std::min(rest_after_empty_read_, left));
  }
  return bytes;
}

bool Printer::write_some(ByteView& bytes) {
  const ByteView chunk =
      bytes.first(std::min(bytes.size(), transport_.answers() ? usb_chunk : network_chunk));
  const std::size_t count = linked([&] { return transport_.write(chunk, moment); });
  if (count == 0) return false;
  host_.sent(chunk.first(count));
  bytes = bytes.subspan(count);
  rest_after_empty_read_ = 0ms;
  return true;
}

void Printer::write(ByteView bytes) {
  for (Duration deadline = host_.now() + reply_patience; !bytes.empty();) {
    if (write_some(bytes)) deadline = host_.now() + reply_patience;
    if (host_.now() > deadline) {
      close();
      throw LinkError(Problem::Kind::busy,
                      "The printer takes no data; open and close its cover, or switch it off and on.");
    }
  }
}

std::optional<Status> Printer::remembered(const std::optional<Status>& status) {
  if (!status) return status;
  last_status_ = status;
  if (model_ == nullptr) model_ = status->model();
  return status;
}

std::optional<Status> Printer::next_status(Duration wait) {
  const Duration deadline = host_.now() + wait;
  std::optional<Status> status = statuses_.next();
  for (bool first = true; !status && (first || host_.now() < deadline); first = false) {
    statuses_.feed(read(std::max(deadline - host_.now(), Duration(0))));
    status = statuses_.next();
  }
  return remembered(status);
}

// Replies stay queued until someone reads them, even those meant for another program.
void Printer::drain() {
  const Duration deadline = host_.now() + reply_patience;
  for (int empty_reads = 0; empty_reads < 2 && host_.now() < deadline;) {
    empty_reads = read(10ms).empty() ? empty_reads + 1 : 0;
  }
  statuses_ = {};
}

std::optional<Bytes> Printer::request(ByteView command, const std::function<bool(ByteView)>& complete) {
  drain();
  write(command);
  Bytes reply;
  for (const Duration deadline = host_.now() + reply_patience; host_.now() < deadline;) {
    append(reply, read(moment));
    if (complete(reply)) return reply;
  }
  return std::nullopt;
}

std::optional<Status> Printer::poll_status(Duration wait) {
  const std::optional<Status> status = transport_.polled_status(wait);
  if (status) host_.polled(*status);
  return remembered(status);
}

const std::optional<Status>& Printer::status_during_job() {
  if (renew_status_) renew_status_();
  return last_status_;
}

const PrinterNotes& Printer::notes() {
  if (!notes_) {
    notes_file_ = StoredValues(host_.state_folder(), "printer", transport_.name());
    notes_ = PrinterNotes::read(notes_file_);
  }
  return *notes_;
}

void Printer::keep_notes(const PrinterNotes& notes) {
  if (notes != this->notes()) notes.write(notes_file_);
  notes_ = notes;
}

void Printer::expect_printing(Duration time) {
  if (model_ == nullptr || !model_->has(Feature::hangs_easily)) return;
  PrinterNotes learnt = notes();
  learnt.printing_from = static_cast<std::uint32_t>(host_.now() / 1s);
  learnt.printing_until = static_cast<std::uint32_t>((host_.now() + time + 999ms) / 1s);
  keep_notes(learnt);
}

void Printer::let_printing_end() {
  const std::chrono::seconds from(notes().printing_from);
  const std::chrono::seconds until(notes().printing_until);
  // The clock starts anew when the host does.
  while (host_.now() >= from && host_.now() < until) {
    host_.pause(std::min<Duration>(moment, until - host_.now()));
  }
}

std::optional<Status> Printer::ask_status() {
  // Finding that a printer never tells takes seconds, so it is found once for each connection.
  if (never_tells_) return std::nullopt;
  const std::optional<Status> status = transport_.answers() ? ask_in_band() : ask_aside();
  never_tells_ = !last_status_;
  return status;
}

std::optional<Status> Printer::ask_aside() {
  const bool known_silent = notes().gives_no_status && !last_status_;
  std::optional<Status> status = poll_status(known_silent ? moment : 1500ms);
  if (!status) {
    // Only the port tells a printer that is off from one with SNMP off; and it may just have come on.
    linked([] {});
    if (known_silent) return std::nullopt;
    for (const Duration deadline = host_.now() + dozing_time; !(status = poll_status());) {
      if (host_.cancelled() || transport_.refuses_polls()) return std::nullopt;
      if (host_.now() > deadline) break;
      host_.pause(moment);
    }
  }
  PrinterNotes learnt = notes();
  learnt.gives_no_status = !last_status_;
  keep_notes(learnt);
  return status;
}

std::optional<Status> Printer::ask_in_band() {
  if (model_ == nullptr) model_ = find_model(model_field(linked([&] { return transport_.device_id(); })));
  linked([] {});
  let_printing_end();
  // A printer may ignore the request until it has been reset.
  Bytes command = reset_commands(model_);
  append_command(command, CommandKind::status_request);
  drain();
  for (const Duration patience : {1500ms, 1500ms, 1500ms, 2000ms}) {
    write(command);
    for (const Duration deadline = host_.now() + patience; host_.now() < deadline;) {
      const std::optional<Status> status = next_status(moment);
      if (status && (status->type == StatusType::reply || status->type == StatusType::error)) return status;
      if (host_.cancelled()) return std::nullopt;
    }
  }
  return std::nullopt;
}

}  // namespace brlabel
