#include "backend/cups_host.hpp"

#include <cups/cups.h>
#include <cups/sidechannel.h>
#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <array>
#include <cstdlib>

#include "core/base/file.hpp"
#include "core/device/readiness.hpp"

namespace brlabel {
namespace {

constexpr int back_channel_fd = 3;

char state_bits(const Model* model, const std::optional<Status>& status, bool connected) {
  if (!connected) return CUPS_SC_STATE_OFFLINE;
  const std::optional<Problem> problem =
      status && model != nullptr ? find_problem(*model, *status) : std::nullopt;
  if (!problem) return CUPS_SC_STATE_ONLINE;
  return static_cast<char>(CUPS_SC_STATE_ONLINE |
                           (problem->kind == Problem::Kind::no_roll ? CUPS_SC_STATE_MEDIA_EMPTY
                            : problem->kind == Problem::Kind::busy  ? CUPS_SC_STATE_BUSY
                                                                    : CUPS_SC_STATE_ERROR));
}

}  // namespace

CupsHost::CupsHost()
    : scheduler_(std::getenv("CUPS_CACHEDIR") != nullptr ? getppid() : 0),
      side_channel_(is_socket(CUPS_SC_FD)),
      back_channel_(fcntl(back_channel_fd, F_GETFD) != -1) {}

// cupsd empties its temporary folder when it starts; its cache stays, and the group lp may write there.
std::string CupsHost::state_folder() const {
  const char* cache = std::getenv("CUPS_CACHEDIR");
  return cache != nullptr ? concat(cache, "/brlabel") : user_state_folder();
}

// The job of a scheduler that was killed belongs to the next one.
bool CupsHost::cancelled() const { return interrupted() || (scheduler_ != 0 && getppid() != scheduler_); }

void CupsHost::resumed(int labels) {
  scheduler::count_labels_so_far(labels);
  scheduler::info("The job goes on from where it was stopped.");
}

void CupsHost::polled(const Status& status) {
  if (status != printer_->last_status()) scheduler::debug("Status by SNMP: " + hex(status.received.bytes));
}

void CupsHost::received(ByteView bytes) {
  scheduler::debug("From the printer: " + hex(bytes));
  // The filter may never read it, so what does not fit at once is dropped.
  if (back_channel_ && !serving_) cupsBackChannelWrite(text_of(bytes).data(), bytes.size(), 0.0);
}

void CupsHost::pause(Duration time) {
  if (serving_) return Host::pause(time);
  const Duration end = now() + time;
  do {
    serve_until(-1, end - now());
  } while (now() < end && !cancelled());
}

std::size_t CupsHost::read_job(int fd, std::span<std::uint8_t> buffer) {
  // With a limit, because an interrupt that comes just before the wait would not end it.
  while (!cancelled() && !serve_until(fd, std::chrono::seconds(1))) {
  }
  started_ = true;
  return cancelled() ? 0 : read_some(fd, buffer, "the job");
}

bool CupsHost::serve_until(int input, Duration wait) {
  std::array<pollfd, 2> watched{{{side_channel_ ? CUPS_SC_FD : -1, POLLIN, 0}, {input, POLLIN, 0}}};
  if (poll(watched.data(), watched.size(), static_cast<int>(std::max<Duration::rep>(wait.count(), 0))) <= 0) {
    return false;
  }
  // Data first, so that a request to drain finds it taken.
  if (watched[1].revents != 0) return true;
  serving_ = true;
  serve_request();
  serving_ = false;
  return false;
}

// A printer must not be asked while it prints, so during the job the runner decides.
void CupsHost::refresh_status() {
  if (started_) {
    status_ = printer_->status_during_job();
    return;
  }
  const auto [status, problem] = look_at(*printer_, nullptr);
  status_ = status;
  connected_ = status || !problem;
  // What a printer that answers needs is for the filter to say.
  report(connected_ ? std::nullopt : problem);
}

void CupsHost::serve_request() {
  cups_sc_command_t command{};
  cups_sc_status_t result{};
  std::array<char, 2048> data{};
  int size = data.size() - 1;
  if (cupsSideChannelRead(&command, &result, data.data(), &size, 1.0) != 0) {
    side_channel_ = result == CUPS_SC_STATUS_TOO_BIG;
    if (side_channel_) cupsSideChannelWrite(command, result, nullptr, 0, 1.0);
    return;
  }
  std::string reply;
  result = CUPS_SC_STATUS_OK;
  if (command == CUPS_SC_CMD_SNMP_GET && std::string_view(data.data()) == status_oid) {
    refresh_status();
    if (status_) reply = concat(status_oid, '\0', text_of(status_bytes(*status_)));
    if (!status_) result = CUPS_SC_STATUS_NO_RESPONSE;
  } else if (command == CUPS_SC_CMD_GET_STATE) {
    refresh_status();
    reply = state_bits(printer_->model(), status_, connected_);
  } else if (command == CUPS_SC_CMD_GET_CONNECTED) {
    reply = static_cast<char>(connected_);
  } else if (command == CUPS_SC_CMD_GET_BIDI) {
    reply = static_cast<char>(printer_->transport().answers());
  } else if (command == CUPS_SC_CMD_GET_DEVICE_ID) {
    if (printer_->model() == nullptr) refresh_status();
    if (printer_->model() != nullptr) reply = printer_->model()->device_id();
    if (reply.empty()) result = CUPS_SC_STATUS_NO_RESPONSE;
  } else if (command != CUPS_SC_CMD_DRAIN_OUTPUT) {
    result = CUPS_SC_STATUS_NOT_IMPLEMENTED;
  }
  cupsSideChannelWrite(command, result, reply.data(), static_cast<int>(reply.size()), 1.0);
}

}  // namespace brlabel
