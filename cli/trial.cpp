#include "cli/trial.hpp"
#include "cli/recorder.hpp"
#include "core/delivery/job_runner.hpp"
#include "core/device/stored_settings.hpp"
#include "core/image/self_test.hpp"
#include "core/protocol/encoder.hpp"

namespace brlabel::cli {
namespace {

constexpr int trial_labels = 2;
constexpr Duration patience_for_count = 15s;

using Kind = Event::Kind;
using Events = std::vector<Event>;

std::string verdict(bool held, std::string_view assumption) {
  return concat(held ? "held:     " : "not held: ", assumption);
}

std::string untested(std::string_view assumption) { return concat("untested: ", assumption); }

std::vector<std::uint32_t> counts_in(const Events& events) {
  std::vector<std::uint32_t> counts;
  for (const Event& event : events) {
    if (event.kind == Kind::count) counts.push_back(event.count);
  }
  return counts;
}

std::vector<std::string> network_verdicts(const Events& events) {
  const std::vector<std::uint32_t> counts = counts_in(events);
  const auto is_printing = [](const Event& event) {
    return event.kind == Kind::poll && event.status.phase == Phase::printing;
  };
  const auto last_step = find_if(
      events, [&](const Event& event) { return event.kind == Kind::count && event.count == counts.back(); });
  const auto last_poll = std::find_if(events.rbegin(), events.rend(),
                                      [](const Event& event) { return event.kind == Kind::poll; });
  const bool counts_labels = !counts.empty() && counts.back() - counts.front() == trial_labels;
  const bool shows_phase = any_of(events, is_printing) && !is_printing(*last_poll);
  const char* const prompt_count = "The count has risen within 2.5 s of the end of printing.";
  return {verdict(!counts.empty(), "SNMP gives a lifetime count."),
          verdict(counts_labels, "The count rises by one for each label."),
          counts_labels && shows_phase ? verdict(last_step->time - last_poll->time < 2500ms, prompt_count)
                                       : untested(prompt_count),
          verdict(shows_phase, "SNMP shows when the printer prints, and when it has ended."),
          verdict(any_of(events, [](const Event& event) { return event.kind == Kind::closed; }),
                  "The printer closes the connection when it has read a job."),
          untested("The printer holds its job through an open cover or a missing roll.")};
}

std::vector<std::string> report_verdicts(const Events& events) {
  // A letter for each: printing, completed, receiving. Some models say "printing" twice.
  std::string order;
  std::optional<Status> last_answer;
  for (const Event& event : events) {
    if (event.kind != Kind::status) continue;
    const Status& status = event.status;
    if (status.type == StatusType::reply) last_answer = status;
    if (status.type == StatusType::page_completed) order += 'c';
    if (status.type == StatusType::phase_change && status.phase == Phase::receiving) order += 'r';
    if (status.type == StatusType::phase_change && status.phase == Phase::printing && !order.ends_with('p')) {
      order += 'p';
    }
  }
  const bool completes = std::count(order.begin(), order.end(), 'c') == trial_labels;
  return {verdict(completes, "The printer reports each label as completed."),
          verdict(order == "pcrpcr", "Each label brings printing, completed and receiving, in that order."),
          verdict(completes && events.back().kind == Kind::status && last_answer == events.back().status &&
                      last_answer->phase == Phase::receiving,
                  "The printer answers, and is idle, 1.5 s after its last report."),
          untested("An error after a report of completed belongs to that label.")};
}

// A count that lags is worth the wait.
void await_count(Recorder& recorder, Host& host) {
  for (const Duration end = host.now() + patience_for_count; host.now() < end && !host.cancelled();
       host.pause(100ms)) {
    const std::optional<Status> status = recorder.polled_status(1500ms);
    const std::optional<std::uint32_t> count = recorder.lifetime_labels();
    if (!status || (status->phase != Phase::printing &&
                    (!count || *count - counts_in(recorder.events()).front() >= trial_labels))) {
      return;
    }
  }
}

}  // namespace

Trial run_trial(Transport& transport, Host& host, const Model& model, const Medium& roll) {
  Printer unrecorded(transport, host);
  const bool tells_firmware =
      transport.answers() && model.template_family != TemplateFamily::none && unrecorded.ask_status();
  Trial trial{
      .lines = {"brlabel trial 1", concat("model: ", model.name),
                concat("firmware: ",
                       tells_firmware ? one_line(read_firmware_version(unrecorded, model)) : "not told"),
                concat("link: ", transport.answers() ? "direct" : "network"), "roll: " + roll.name}};

  JobEncoder encoder(model,
                     {.cut = model.has(Feature::optional_cutter) ? CutMode::never : CutMode::each_label});
  for (int label = 0; label < trial_labels; ++label) encoder.add(self_test_label(roll));
  encoder.finish();
  Recorder recorder(transport);
  Printer printer(recorder, host);
  // Whatever the notes on this printer say of its count.
  recorder.lifetime_labels();
  const JobResult result = run_job(printer, in_turn(encoder.take()));
  if (!transport.answers()) await_count(recorder, host);

  trial.outcome = result.sentence;
  trial.failed = result.end == JobResult::End::failed || !result.to_check.empty();
  trial.lines.push_back("outcome: " + result.sentence);
  const Events& events = recorder.events();
  for (const std::string& line : transport.answers() ? report_verdicts(events) : network_verdicts(events)) {
    trial.lines.push_back(line);
  }
  for (const Event& event : events) trial.lines.push_back(event.line());
  return trial;
}

}  // namespace brlabel::cli
