#include "tests/support/simulation.hpp"

#include "core/delivery/job_splitter.hpp"
#include "tests/support/test.hpp"

namespace brlabel::test {

using namespace std::chrono_literals;

JobResult Simulation::print(ByteView job) {
  ProgressRecord none;
  return print(job, none);
}

JobResult Simulation::print(ByteView job, ProgressRecord& record) {
  labels_counted = 0;
  JobSplitter splitter(reader_of(job));
  Printer conversation(*this, *this);
  JobResult result = run_job(
      conversation, [&] { return splitter.next(); }, record);
  close();
  EXPECT(!is_waiting);
  EXPECT_EQ(result.labels, labels_counted);
  return result;
}

void Simulation::rest(Duration time) {
  for (const Duration end = now_ + time; now_ < end;) pause(250ms);
}

void Simulation::feed(ByteView bytes) {
  while (!bytes.empty()) {
    bytes = bytes.subspan(with_printer([&](VirtualPrinter& device) {
      return device.receive(bytes.first(std::min<std::size_t>(bytes.size(), 1 + random_() % 40)));
    }));
    pause(0ms);
  }
}

void Simulation::waiting_for(const std::optional<Problem>& problem) {
  is_waiting = problem.has_value();
  if (problem) problems.push_back(*problem);
}

void Simulation::label_done(int number) { EXPECT_EQ(number, ++labels_counted); }

void Simulation::pause(Duration time) {
  now_ += time;
  EXPECT(now_ < 24h);
  with_printer([&](VirtualPrinter& device) {
    device.run(now_);
    broken_ = broken_ || !device.connected();
    if (std::exchange(restarts_, device.restarts()) != device.restarts() && networked_) broken_ = true;
    if (serial_speed && !device.connected()) device.take_reply(1 << 16);
    earlier_connection_ = earlier_connection_ && !device.has_read_everything();
    input_ended_ = output_ended_ && device.has_read_everything() && !device.oddities().keeps_connection;
  });
  if (meanwhile) meanwhile();
}

void Simulation::check_link() {
  pause(1ms);
  if (broken_) throw LinkError(Problem::Kind::unreachable, "The link is down.");
}

void Simulation::open() {
  if (open_) return;
  broken_ = false;
  check_link();
  open_ = true;
  earlier_connection_ = earlier_connection_ || output_ended_;
  output_ended_ = input_ended_ = false;
}

void Simulation::close() noexcept {
  if (std::exchange(open_, false) && networked_ && !broken_) end_output();
}

std::size_t Simulation::write(ByteView bytes, Duration wait) {
  EXPECT(open_);
  check_link();
  if (earlier_connection_) return 0;
  const std::size_t count = with_printer([&](VirtualPrinter& device) { return device.receive(bytes); });
  append(written, bytes.first(count));
  if (bytes.size() == 1 && count == 1 && (bytes[0] == 0x0C || bytes[0] == 0x1A)) {
    most_labels_ahead = std::max(most_labels_ahead, ++print_commands_ - labels_counted);
  }
  pause(count == 0 ? wait : serial_speed ? Duration(count * 1000 / *serial_speed) : 0ms);
  return count;
}

Bytes Simulation::read(Duration /*wait*/) {
  check_link();
  Bytes reply = with_printer([&](VirtualPrinter& device) { return device.take_reply(1 + random_() % 48); });
  return tells_status ? reply : Bytes{};
}

void Simulation::end_output() {
  if (std::exchange(output_ended_, true)) return;
  with_printer([](VirtualPrinter& device) { device.sender_closed(); });
}

std::optional<Status> Simulation::polled_status(Duration wait) {
  pause(1ms);
  std::optional<Status> status = with_printer([&](VirtualPrinter& device) {
    return networked_ && tells_status && device.hears_poll() ? parse_status(status_bytes(device.status()))
                                                             : std::nullopt;
  });
  if (!status) pause(wait);
  return status;
}

std::optional<std::uint32_t> Simulation::lifetime_labels() {
  // A printer that has been in use.
  constexpr std::uint32_t earlier_labels = 4711;
  if (!polled_status(1500ms)) return std::nullopt;
  const auto count = with_printer([](VirtualPrinter& device) { return device.lifetime_count(); });
  return count ? std::optional(earlier_labels + *count) : std::nullopt;
}

std::string Simulation::device_id() {
  return serial_speed ? "" : with_printer([](VirtualPrinter& device) { return device.model().device_id(); });
}

}  // namespace brlabel::test
