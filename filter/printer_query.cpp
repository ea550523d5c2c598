#include "filter/printer_query.hpp"

#include <cups/cups.h>
#include <cups/sidechannel.h>
#include <unistd.h>

#include <algorithm>
#include <array>

#include "core/base/file.hpp"
#include "core/base/interrupt.hpp"
#include "core/delivery/scheduler_log.hpp"
#include "core/device/readiness.hpp"
#include "core/protocol/commands.hpp"

namespace brlabel {
namespace {

bool device_uri_starts_with(std::string_view scheme) {
  const char* uri = std::getenv("DEVICE_URI");
  return uri != nullptr && std::string_view(uri).starts_with(scheme);
}

// Ours and the stock usb backend always answer, the latter only once its printer is on. The stock network
// backends take a few seconds, and others may never read the side channel.
double answer_seconds() {
  constexpr double no_limit = -1;
  return under_own_backend() || device_uri_starts_with("usb:") ? no_limit : 10;
}

std::optional<Status> status_by_snmp() {
  std::array<char, 256> reply{};
  int size = reply.size();
  if (cupsSideChannelSNMPGet(status_oid, reply.data(), &size, answer_seconds()) != CUPS_SC_STATUS_OK) {
    return std::nullopt;
  }
  const std::string_view text(reply.data(), std::clamp<std::size_t>(size, 0, reply.size()));
  // libcups counts the zero that ends the value.
  return parse_status(bytes_of(text.substr(0, status_size)));
}

// A backend that does not say is taken to mean yes.
bool backend_affirms(cups_sc_command_t question) {
  char answer = 1;
  int size = 1;
  return cupsSideChannelDoRequest(question, &answer, &size, answer_seconds()) != CUPS_SC_STATUS_OK ||
         answer != 0;
}

// The stock usb backend has no SNMP, but copies the printer's replies to the back channel.
std::optional<Status> status_by_back_channel(const Model& model) {
  // Its answer shows that it has opened the printer. A request to drain would too, but it never answers one
  // that comes after the data has gone out.
  if (!backend_affirms(CUPS_SC_CMD_GET_BIDI)) return std::nullopt;
  Bytes request = reset_commands(&model);
  append_command(request, CommandKind::status_request);
  std::array<char, 1024> reply{};
  // Replies that another program left unread come first, so the last before a pause is ours. The backend
  // itself pauses 250 ms after an empty read, and a printer just taken from the kernel may be mute for 3 s.
  StatusStream stream;
  std::optional<Status> last;
  for (int tries = 0; tries < 3 && !last && !interrupted(); ++tries) {
    write_all(STDOUT_FILENO, request, "the printer");
    for (ssize_t count = 0;
         (count = cupsBackChannelRead(reply.data(), reply.size(), last ? 0.6 : 2.5)) > 0;) {
      stream.feed(bytes_of({reply.data(), static_cast<std::size_t>(count)}));
      while (const std::optional<Status> status = stream.next()) last = status;
    }
  }
  return last;
}

}  // namespace

bool under_own_backend() { return device_uri_starts_with("brlabel:"); }

PrinterAnswer ask_printer(const Model& model) {
  // Outside cupsd the side channel's descriptor is closed, or is some other file.
  if (!is_socket(CUPS_SC_FD)) return {};
  if (device_uri_starts_with("usb:")) return {status_by_back_channel(model)};
  if (auto status = status_by_snmp()) return {status};
  return {.absent = under_own_backend() && !backend_affirms(CUPS_SC_CMD_GET_CONNECTED)};
}

std::optional<Status> wait_for_printer(const Model& model, const std::optional<RollNeed>& need) {
  // CUPS's socket backend gives a dozing printer one second. Only a job that names no roll must know more.
  constexpr int polls_while_dozing = 10;
  int polls_left =
      !need && device_uri_starts_with("socket:") && is_socket(CUPS_SC_FD) ? polls_while_dozing : 0;
  scheduler::Reporter host;
  return await_ready(host, [&]() -> PrinterState {
    PrinterAnswer answer = ask_printer(model);
    while (!answer.status && !interrupted() && polls_left-- > 0) answer = ask_printer(model);
    if (answer.absent) return {.problem = Problem{Problem::Kind::unreachable}};
    if (!answer.status) return {};
    check_model(model, *answer.status);
    return {answer.status, find_problem(model, *answer.status, need)};
  });
}

}  // namespace brlabel
