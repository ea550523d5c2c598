#include <deque>

#include "core/catalog/medium_names.hpp"
#include "core/delivery/job_splitter.hpp"
#include "core/printing/roll_choice.hpp"
#include "tests/support/labels.hpp"
#include "tests/support/process.hpp"
#include "tests/support/reference.hpp"
#include "tests/support/simulation.hpp"
#include "tests/support/test.hpp"

namespace brlabel::test {

using namespace std::chrono_literals;

namespace {

struct Recorded {
  Duration delay;
  Bytes status;
};

// What a real printer answered to a status request, and then said of a page, if one was sent.
struct Exchange {
  std::string trace;
  Bytes reply;
  std::vector<Recorded> reports;
};

std::vector<Exchange> recorded_exchanges() {
  std::vector<Exchange> exchanges;
  double asked_at = 0;
  for (const TableRow& row : reference_table("captures/pt/PT-D600_status-sequences.tsv")) {
    if (row.at("direction") != "in") continue;
    const Bytes status = from_hex(row.at("bytes"));
    const double seconds = parse_decimal(row.at("seconds")).value();
    if (parse_status(status).value().type == StatusType::reply) {
      exchanges.push_back({split(row.at("trace"), '.').front(), status});
      asked_at = seconds;
    } else {
      exchanges.back().reports.push_back({Duration(static_cast<int>((seconds - asked_at) * 1000)), status});
    }
  }
  return exchanges;
}

// Plays an exchange back: the reply for each request, and the reports for each page.
class Replay final : public Host, public Transport {
 public:
  explicit Replay(Exchange exchange) : exchange_(std::move(exchange)) {}

  JobResult print(ByteView job) {
    JobSplitter splitter(reader_of(job));
    Printer printer(*this, *this);
    return run_job(printer, [&] { return splitter.next(); });
  }

  std::optional<Problem> waited_for;
  int pages = 0;

  void waiting_for(const std::optional<Problem>& problem) override {
    if (problem) waited_for = problem;
  }
  void label_done(int number) override { EXPECT(number <= completed_); }
  void warn(std::string_view sentence) override { EXPECT_EQ(sentence, ""); }
  bool cancelled() const override { return waited_for.has_value(); }
  Duration now() const override { return now_; }
  void pause(Duration time) override { now_ += time; }

  void open() override {}
  void close() noexcept override {}
  bool answers() const override { return true; }
  std::string device_id() override { return ""; }

  std::size_t write(ByteView bytes, Duration /*wait*/) override {
    append(input_, bytes);
    while (const std::optional<Command> command =
               input_.empty() ? std::nullopt : next_command(input_, nullptr)) {
      if (command->kind == CommandKind::status_request) due_.push_back({now_ + 30ms, exchange_.reply});
      if (command->kind == CommandKind::print || command->kind == CommandKind::print_last) {
        EXPECT_EQ(pages++, completed_);
        for (const Recorded& report : exchange_.reports) due_.push_back({now_ + report.delay, report.status});
      }
      input_.erase(input_.begin(), input_.begin() + std::ssize(command->bytes));
    }
    return bytes.size();
  }

  Bytes read(Duration /*wait*/) override {
    now_ += 1ms;
    if (due_.empty() || due_.front().delay > now_) return {};
    Bytes status = due_.front().status;
    due_.pop_front();
    if (parse_status(status)->type == StatusType::page_completed) ++completed_;
    return status;
  }

 private:
  Exchange exchange_;
  Bytes input_;
  std::deque<Recorded> due_;
  Duration now_{};
  int completed_ = 0;
};

}  // namespace

REFERENCE_TEST(the_reports_of_a_real_pt_d600_give_the_right_count) {
  const Model& model = model_named("PT-D600");
  std::map<std::string, int> jobs_of_trace;
  int jobs = 0;
  for (const Exchange& exchange : recorded_exchanges()) {
    if (exchange.reports.empty()) continue;
    const std::string name = concat("PT-D600_", exchange.trace, '_', ++jobs_of_trace[exchange.trace], ".prn");
    const Context context(name);
    EXPECT_EQ(Replay(exchange).print(reference_file("captures/pt/" + name)).sentence, "1 label printed.");
    const Medium tape = loaded_medium(model, parse_status(exchange.reply).value()).value();
    Replay batch(exchange);
    EXPECT_EQ(batch.print(numbered_job(model, tape, 3)).sentence, "3 labels printed.");
    EXPECT_EQ(batch.pages, 3);
    ++jobs;
  }
  EXPECT_EQ(jobs, 5);
}

// It is not asked to check its tape, so nothing else would stop the job.
REFERENCE_TEST(a_real_pt_d600_with_another_tape_or_none_is_sent_no_page) {
  std::set<std::string_view> reasons;
  for (const Exchange& exchange : recorded_exchanges()) {
    const std::optional<RollCode> roll = parse_status(exchange.reply).value().roll;
    if (roll && roll->width == 24) continue;
    Replay printer(exchange);
    printer.print(reference_file("captures/pt/PT-D600_print-24mm-label_1.prn"));
    EXPECT_EQ(printer.pages, 0);
    reasons.insert(printer.waited_for.value().reason());
  }
  EXPECT_EQ(reasons, std::set<std::string_view>{"media-empty", "media-needed"});
}

TEST(a_page_that_has_to_end_a_job_says_so_on_the_models_that_mark_it) {
  PrinterSetup setup = printer_with("PT-P900W", "12");
  setup.label_time = 2s;
  setup.mends_after = 5s;
  setup.mishaps = {{1, Mishap::feed_jam}, {4, Mishap::cover_open}};
  Simulation bench(setup);
  bench.print(numbered_job(*setup.model, *setup.roll, 4));
  EXPECT_EQ(bench.numbers(), first_numbers(4));
  for (const DecodedPage& page : bench.labels()) {
    const int number = number_on(page.label);
    EXPECT_EQ(page.last, number == 1 || number == 4);
    EXPECT_EQ(page.information.last_page, page.last);
  }
}

TEST(the_remedy_for_a_refused_tape_is_the_one_that_clears_it) {
  const PrinterSetup setup = printer_with("PT-P710BT", "12");
  Simulation bench(setup);
  bench.feed(numbered_job(*setup.model, medium_named(*setup.model, "24"), 1));
  bench.rest(1s);
  bench.with_printer([&](VirtualPrinter& printer) {
    printer.open_cover();
    printer.close_cover();
    EXPECT_EQ(find_problem(*setup.model, printer.status()).value().sentence,
              "The printer refused a job for another tape; switch it off and on.");
    printer.restart();
    EXPECT(!find_problem(*setup.model, printer.status()));
  });
}

TEST(a_named_tube_prints_and_its_type_is_checked_only_if_the_printer_tells_it_from_tape) {
  for (const bool passes_for_tape : {false, true}) {
    PrinterSetup setup = printer_with("PT-P950NW", "hs11.7");
    setup.oddities.tube_passes_for_tape = passes_for_tape;
    Simulation bench(setup);
    const PrintSettings settings{.page_size = "hs-12"};
    const auto ask = [&](const auto&) { return bench.printer.ask_status(); };
    const Medium tube = RollChoice(*setup.model, settings, ask, {}).for_document().medium;
    EXPECT_EQ(bench.print(numbered_job(*setup.model, tube, 2)).sentence, "2 labels printed.");
    EXPECT_EQ(bench.labels().at(0).label.medium.name, "hs11.7");
    EXPECT_EQ(bench.labels().at(0).information.flags.has(PrintFlag::check_type), !passes_for_tape);
  }
}

TEST(the_emulated_pt_e560bt_hangs_as_the_real_one_is_said_to) {
  PrinterSetup setup = printer_with("PT-E560BT", "12");
  setup.label_time = 2s;
  const Bytes two = numbered_job(*setup.model, *setup.roll, 2);
  const Bytes first_of_two = JobSplitter(reader_of(two)).next().value().bytes();
  const auto events_after = [&](const Bytes& job, Duration wait, const Bytes& more) {
    Simulation bench(setup);
    bench.feed(job);
    bench.rest(wait);
    bench.feed(more);
    bench.rest(5s);
    return join(bench.events(), "; ");
  };
  const Bytes one = numbered_job(*setup.model, *setup.roll, 1);
  EXPECT_CONTAINS(events_after(one, 500ms, from_hex("1B 69 53")), "hung: it was asked");
  EXPECT_EQ(events_after(one, 3s, from_hex("1B 69 53")), "");
  EXPECT_CONTAINS(events_after(first_of_two, 3s, from_hex("1B 40")), "hung: a job stopped");
  Bytes unmarked = first_of_two;
  unmarked.back() = 0x1A;
  EXPECT_CONTAINS(events_after(unmarked, 3s, {}), "hung: the last page");
}

TEST(a_printer_that_hangs_easily_gets_each_label_as_a_chained_job) {
  PrinterSetup setup = printer_with("PT-E560BT", "12");
  setup.label_time = 2s;
  Simulation bench(setup);
  EXPECT_EQ(bench.print(numbered_job(*setup.model, *setup.roll, 3)).sentence, "3 labels printed.");
  EXPECT(bench.now() < 10s);
  for (const DecodedPage& page : bench.labels()) {
    EXPECT(page.last && page.information.last_page);
    EXPECT_EQ(page.expanded.has(ExpandedMode::cut_at_end), number_on(page.label) == 3);
  }
}

TEST(a_p_touch_that_reports_nothing_gets_its_labels_one_by_one_and_none_is_doubted) {
  PrinterSetup setup = printer_with("PT-D460BT", "12");
  setup.label_time = 8s;
  Simulation bench(setup);
  EXPECT_EQ(bench.print(numbered_job(*setup.model, *setup.roll, 3)).sentence,
            "3 labels sent, not confirmed.");
  EXPECT_EQ(bench.numbers(), first_numbers(3));
  EXPECT_EQ(bench.events(), std::vector<std::string>{});
}

}  // namespace brlabel::test
