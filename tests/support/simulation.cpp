#include "tests/support/simulation.hpp"

#include "tests/support/test.hpp"

namespace brlabel::test {

using namespace std::chrono_literals;

JobResult Simulation::print(ByteView job) {
  JobSplitter splitter(reader_of(job));
  JobResult result = run_job(printer, [&] { return splitter.next(); });
  EXPECT(!is_waiting);
  EXPECT_EQ(result.labels, labels_counted);
  return result;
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
}

std::size_t Simulation::write(ByteView bytes, Duration wait) {
  EXPECT(open_);
  check_link();
  const std::size_t count = with_printer([&](VirtualPrinter& device) { return device.receive(bytes); });
  append(written, bytes.first(count));
  if (bytes.size() == 1 && count == 1 && (bytes[0] == 0x0C || bytes[0] == 0x1A)) {
    most_labels_ahead = std::max(most_labels_ahead, ++print_commands_ - labels_counted);
  }
  pause(count == 0 ? wait : 0ms);
  return count;
}

Bytes Simulation::read(Duration /*wait*/) {
  check_link();
  Bytes reply = with_printer([&](VirtualPrinter& device) { return device.take_reply(1 + random_() % 48); });
  return tells_status ? reply : Bytes{};
}

void Simulation::end_output() {
  with_printer([](VirtualPrinter& device) { device.sender_closed(); });
}

std::optional<Status> Simulation::polled_status(Duration /*wait*/) {
  pause(1ms);
  return with_printer([&](VirtualPrinter& device) {
    return networked_ && tells_status && device.connected() ? parse_status(status_bytes(device.status()))
                                                            : std::nullopt;
  });
}

std::optional<std::uint32_t> Simulation::lifetime_labels() {
  // A printer that has been in use.
  constexpr std::uint32_t earlier_labels = 4711;
  if (!counts_labels || !polled_status(1500ms)) return std::nullopt;
  return with_printer([](VirtualPrinter& device) { return earlier_labels + device.labels_printed(); });
}

std::string Simulation::device_id() {
  return with_printer([](VirtualPrinter& device) { return device.model().device_id(); });
}

}  // namespace brlabel::test
