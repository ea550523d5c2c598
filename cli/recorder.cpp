#include "cli/recorder.hpp"
#include "core/protocol/commands.hpp"

namespace brlabel::cli {

std::string Event::line() const {
  constexpr std::array names{"request", "page", "status", "poll", "count", "closed"};
  const std::string start = concat("@ ", time.count(), ' ', names.at(static_cast<std::size_t>(kind)));
  if (kind == Kind::count) return concat(start, ' ', count);
  return kind == Kind::status || kind == Kind::poll
             ? concat(start, ' ', bare_word(hex(status.received.bytes)))
             : start;
}

void Recorder::note(Event::Kind kind, const Status& status, std::uint32_t count) {
  events_.push_back({clock_time() - start_, kind, status, count});
}

std::size_t Recorder::write(ByteView bytes, Duration wait) {
  const std::size_t taken = link_.write(bytes, wait);
  append(unscanned_, bytes.first(taken));
  ByteView rest = unscanned_;
  while (const std::optional<Command> command = rest.empty() ? std::nullopt : next_command(rest, nullptr)) {
    if (command->kind == CommandKind::status_request) note(Event::Kind::request);
    if (command->kind == CommandKind::print || command->kind == CommandKind::print_last) {
      note(Event::Kind::page);
    }
    rest = rest.subspan(command->bytes.size());
  }
  unscanned_.erase(unscanned_.begin(), unscanned_.end() - std::ssize(rest));
  return taken;
}

Bytes Recorder::read(Duration wait) {
  const bool had_ended = link_.input_ended();
  Bytes bytes = link_.read(wait);
  replies_.feed(bytes);
  while (const std::optional<Status> status = replies_.next()) note(Event::Kind::status, *status);
  if (!had_ended && link_.input_ended()) note(Event::Kind::closed);
  return bytes;
}

std::optional<Status> Recorder::polled_status(Duration wait) {
  const std::optional<Status> status = link_.polled_status(wait);
  if (status && std::exchange(last_poll_, status) != status) note(Event::Kind::poll, *status);
  return status;
}

std::optional<std::uint32_t> Recorder::lifetime_labels() {
  const std::optional<std::uint32_t> count = link_.lifetime_labels();
  if (count && std::exchange(last_count_, count) != count) note(Event::Kind::count, {}, *count);
  return count;
}

}  // namespace brlabel::cli
