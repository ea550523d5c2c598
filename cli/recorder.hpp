#pragma once

#include "core/device/transport.hpp"

namespace brlabel::cli {

// What passed between the host and a printer.
struct Event {
  enum class Kind : std::uint8_t { request, page, status, poll, count, closed };

  Duration time;
  Kind kind;
  Status status;  // of `status` and `poll`
  std::uint32_t count = 0;

  // As a report holds it: "@ 1250 status 802042...".
  std::string line() const;
};

// A transport that notes what is said through another. Of polls and counts it notes the changes.
class Recorder final : public Transport {
 public:
  explicit Recorder(Transport& link) : link_(link) {}

  const std::vector<Event>& events() const { return events_; }

  void open() override { link_.open(); }
  void close() noexcept override { link_.close(); }
  bool answers() const override { return link_.answers(); }
  std::size_t write(ByteView bytes, Duration wait) override;
  Bytes read(Duration wait) override;
  bool delivered() override { return link_.delivered(); }
  void end_output() override { link_.end_output(); }
  bool input_ended() const override { return link_.input_ended(); }
  std::optional<Status> polled_status(Duration wait) override;
  std::optional<std::uint32_t> lifetime_labels() override;
  bool refuses_polls() const override { return link_.refuses_polls(); }
  std::string name() const override { return link_.name(); }
  std::string device_id() override { return link_.device_id(); }

 private:
  void note(Event::Kind kind, const Status& status = {}, std::uint32_t count = 0);

  Transport& link_;
  Duration start_ = clock_time();
  std::vector<Event> events_;
  Bytes unscanned_;
  StatusStream replies_;
  std::optional<Status> last_poll_;
  std::optional<std::uint32_t> last_count_;
};

}  // namespace brlabel::cli
