#include "core/delivery/delivery.hpp"
#include "core/delivery/page_reports.hpp"

namespace brlabel {
namespace {

// Sends a page when the printer has reported the one before as completed. That report comes while the label
// is still being fed out, so Brother's flow charts take the next page's printing phase as its proof, and lay
// any error before that to it. After the last page of a job nothing follows, and the printer is asked.
class UsbDelivery final : public Delivery {
 public:
  using Delivery::Delivery;

 private:
  using Kind = Report::Kind;
  enum class Fate : std::uint8_t { unprinted, may_be_out };

  struct Page {
    Piece piece;
    int label = 0;
    int failures = 0;
    Duration completed_at{};

    const PageFacts& facts() const { return piece.page; }
  };

  // Brother gives no figure; a feed and a cut take under a second.
  static constexpr Duration end_feed_time = 1500ms;

  void take_over() override {
    doubt(progress_.settled + 1, progress_.sent);
    settle(progress_.sent);
  }

  void deliver(Piece& piece, bool new_roll) override {
    if (!started_) await_earlier_job(piece);
    if (new_roll) wait_until_ready(piece.page.need);
    if (piece.kind != Piece::Kind::page) return deliver_data(piece);
    must_restart_ = must_restart_ || new_roll;
    Page page{std::move(piece), label_};
    in_job_ = true;
    while (!print(page, Sequel::may_follow)) {
      // The label before has failed after all. It goes as a job of its own.
      Page before = std::move(*spoiled_);
      print(before, Sequel::none);
      must_restart_ = true;
    }
    in_job_ = page_promised_;
    if (page_promised_ && progress_.settled < page.label) feeding_ = std::move(page);
  }

  void finish() override {
    if (feeding_) {
      Page page = std::move(*feeding_);
      feeding_.reset();
      if (const std::optional<Report> failure = see_out(page)) recover(page, *failure, Fate::may_be_out);
    }
    if (page_promised_) printer_.write(reset_commands(printer_.model()));
  }

  void renew_status() override {
    if (in_job_ || !has_status_) return;
    try {
      printer_.ask_status();
      must_restart_ = true;
    } catch (const LinkError&) {
      // The next page will meet the same, and wait.
      return;
    }
  }

  // Its reports must not be taken for ours.
  void await_earlier_job(const Piece& piece) {
    wait_until_ready(piece.page.need);
    if (!has_status_ || printer_.last_status()->phase != Phase::printing) return;
    try {
      // An idle printer has been seen to claim that it is printing.
      const Duration patience = progress_.sent > 0 ? printing_time(piece.page.lines) : 2s;
      if (reports_.await(Kind::completed, patience).kind == Kind::completed) host_.pause(end_feed_time);
    } catch (const LinkError& error) {
      wait_for(error.problem());
    }
    wait_until_ready(piece.page.need);
  }

  void prove_feeding() {
    if (feeding_) settle(feeding_->label);
    feeding_.reset();
  }

  void doubt_feeding() {
    if (feeding_) doubt(feeding_->label, feeding_->label);
    prove_feeding();
  }

  // Tries until the page is completed, and if no other is promised, until it is out. False when a failure
  // belongs to the page before, which is then in `spoiled_`.
  bool print(Page& page, Sequel sequel) {
    for (;;) {
      Report report = try_page(page, sequel);
      if (!follows_reports()) return go_on_unconfirmed(page, report);
      const bool link_lost = report.kind == Kind::link_lost;
      if (link_lost) report = ask_what_became_of(page, *report.problem);
      if (report.kind == Kind::silence && !link_lost) report = ask_why_silent(page);
      if (report.kind == Kind::silence && !link_lost) return go_on_unconfirmed(page, report);
      const bool completed = report.kind == Kind::completed;
      if (completed) {
        const std::optional<Report> failure = check_completed(page, report);
        if (!failure) return true;
        report = *failure;
      }
      const bool stopped = report.kind == Kind::stopped;
      if (stopped && feeding_ && !is_refusal(*report.status)) {
        spoiled_ = std::exchange(feeding_, std::nullopt);
        recover(*spoiled_, report, Fate::may_be_out);
        return false;
      }
      stopped ? prove_feeding() : doubt_feeding();
      const bool may_be_out = completed || (progress_.begun == page.label && may_have_come_out(report));
      recover(page, report, may_be_out ? Fate::may_be_out : Fate::unprinted);
    }
  }

  // A printer that has no paper, stands open or refuses the data has made no good label of it.
  static bool may_have_come_out(const Report& report) {
    return report.kind != Kind::stopped || (!is_refusal(*report.status) && !needs_a_person(report));
  }

  static bool needs_a_person(const Report& report) {
    return report.problem && (report.problem->kind == Problem::Kind::no_roll ||
                              report.problem->kind == Problem::Kind::cover_open);
  }

  bool bears_silence() const {
    return printer_.model() != nullptr && printer_.model()->may_print_silently() && !has_reported_;
  }

  bool follows_reports() const { return has_status_ && awaits_reports_; }

  Report try_page(Page& page, Sequel sequel) {
    // A copy, since another try may be the last of its job.
    Piece piece = page.piece;
    try {
      const bool restart = must_restart_;
      begin_page(piece, sequel);
      if ((restart || !started_) && !piece.page.switches_reports) switch_notifications_on();
      Bytes commands = piece.up_to_print_command();
      // Brother's Windows driver switches off the reports that we go by, and that outlives its job.
      if (const auto at = piece.page.reports_off_at) {
        commands[*at] = static_cast<std::uint8_t>(Notifications::on);
      }
      // Plain data prints as it arrives.
      if (!piece.page.packed) note_begun(page.label);
      if (auto stop = reports_.send(commands, longest_stall)) return *stop;
      const Bytes end = print_command(piece.page, sequel);
      if (auto stop = reports_.stop()) return *stop;
      progress_.sent = page.label;
      note_begun(page.label);
      // A P-touch takes seconds to cut its lead and to feed.
      const Duration time = printing_time(piece.page.lines) + 3s;
      printer_.expect_printing(time);
      if (auto stop = reports_.send(end, longest_stall)) return *stop;
      return follows_reports() ? reports_.await(Kind::completed, bears_silence() ? time : time + 22s)
                               : Report{Kind::silence};
    } catch (const LinkError& error) {
      return {Kind::link_lost, {}, error.problem()};
    }
  }

  void note_begun(int label) {
    progress_.begun = label;
    save();
  }

  void switch_notifications_on() {
    if (printer_.model() == nullptr || !printer_.model()->has(Feature::notification_switch)) return;
    Bytes command;
    append_command(command, CommandKind::mode_switch, CommandMode::raster);
    append_command(command, CommandKind::notification_switch, Notifications::on);
    printer_.write(command);
  }

  std::optional<Report> check_completed(Page& page, const Report& completed) {
    host_.report(std::nullopt);
    has_reported_ = true;
    page.completed_at = host_.now();
    printer_.expect_printing(end_feed_time);
    // A QL is said to send the usual reports for a page that it refuses for its roll.
    if (page.facts().need && completed.status->roll) {
      const std::optional<Problem> problem = problem_in(*completed.status, RollNeed{page.facts().need->code});
      if (problem && problem->kind == Problem::Kind::wrong_roll) {
        return Report{Kind::stopped, completed.status, problem};
      }
    }
    return page_promised_ ? std::nullopt : see_out(page);
  }

  // Listens through the feed that ends a job, and then asks. Empty when the label is settled.
  std::optional<Report> see_out(const Page& page) {
    bool proven = false;
    bool link_held = true;
    for (int asked = 0; asked < 2;) {
      try {
        if (const Report news = reports_.await(Kind::stopped, end_feed_time); news.status) return news;
        ++asked;
        const Report answer = reports_.ask(end_feed_time);
        if (!answer.status) continue;
        const Flags<Fault> faults = answer.status->faults;
        if (faults.has(Fault::cutter_jam) || faults.has(Fault::cannot_feed)) {
          return Report{Kind::stopped, answer.status, problem_in(*answer.status)};
        }
        // Any other error was not announced, so it may have come after the label.
        proven = !answer.status->is_error();
        if (!proven || answer.status->phase != Phase::printing) break;
      } catch (const LinkError& error) {
        if (!std::exchange(link_held, false) || host_.cancelled()) break;
        await_link(error.problem());
      }
    }
    // A printer that was out of reach may have been without power.
    if (!proven || !link_held) doubt(page.label, page.label);
    settle(page.label);
    return std::nullopt;
  }

  void await_link(const Problem& loss) {
    reports_.forget_rest();
    if (!host_.cancelled()) wait_for(loss);
    await_ready(host_, [&]() -> PrinterState {
      try {
        printer_.transport().open();
        return {};
      } catch (const LinkError& error) {
        printer_.close();
        return {.problem = error.problem()};
      }
    });
  }

  // A printer that only lost its cable finishes the label, and may still hold the report of it.
  Report ask_what_became_of(const Page& page, const Problem& problem) {
    const bool fed_out = feeding_ && reports_.last_contact() - feeding_->completed_at > end_feed_time;
    if (fed_out) prove_feeding();
    const bool committed = progress_.sent == page.label;
    for (int tries = 0; tries < 3 && (committed || feeding_); ++tries) {
      await_link(problem);
      try {
        Report report = committed ? reports_.await(Kind::completed, printing_time(page.facts().lines))
                                  : reports_.await(Kind::stopped, end_feed_time);
        if (report.status) return report;
        break;
      } catch (const LinkError&) {
        continue;
      }
    }
    return {Kind::silence, {}, problem};
  }

  // Not every fault is reported unasked.
  Report ask_why_silent(const Page& page) {
    std::optional<Status> status;
    try {
      status = printer_.ask_status();
    } catch (const LinkError&) {
      status.reset();
    }
    must_restart_ = true;
    page_promised_ = false;
    if (host_.cancelled()) throw Interrupted();
    if (!status) {
      throw JobFailure("The printer went silent at label ", page.label,
                       "; see what came out, and print again from label ", page.label, " or the next.");
    }
    if (const auto problem = problem_in(*status)) return {Kind::stopped, status, problem};
    if (bears_silence()) {
      progress_.confirmed = false;
      return {Kind::silence};
    }
    doubt_feeding();
    doubt(page.label, page.label);
    awaits_reports_ = has_reported_;
    return {Kind::silence};
  }

  bool go_on_unconfirmed(const Page& page, const Report& report) {
    if (report.kind != Kind::silence) {
      throw JobFailure("The printer stopped at or before label ", page.label,
                       "; see what came out, and print again from label ", page.label, " or an earlier one.");
    }
    progress_.confirmed = progress_.confirmed && follows_reports();
    settle(page.label);
    return true;
  }

  // Makes ready to send the page again, or gives up.
  void recover(Page& page, const Report& failure, Fate fate) {
    const bool may_be_out = fate == Fate::may_be_out;
    const bool refused = failure.status && is_refusal(*failure.status);
    const bool harmless = !refused && (!may_be_out || needs_a_person(failure));
    progress_.sent = progress_.begun = page.label - 1;
    page_promised_ = false;
    must_restart_ = true;
    reports_.forget_rest();
    if (may_be_out) progress_.repeated.insert(page.label);
    save();
    if (++page.failures >= (harmless ? 6 : 3)) {
      throw JobFailure("Label ", page.label, " failed ", page.failures, " times; print again from label ",
                       page.label, ". ", failure.problem ? failure.problem->sentence : "",
                       refused ? " \"brlabel decode\" shows what the job asks for." : "");
    }
    if (may_be_out) {
      host_.warn(concat(failure.status ? "The printer stopped" : "The link was lost", " before label ",
                        page.label, " was confirmed; it is sent again, and may come out twice."));
    }
    if (failure.status) host_.report(failure.problem);
    // An empty spool looks like a roll. If the same label fails again, only a visit to the printer will help.
    const bool no_roll = failure.problem && failure.problem->kind == Problem::Kind::no_roll;
    const bool needs_visit =
        std::exchange(last_without_roll_, no_roll ? page.label : 0) == page.label && no_roll;
    wait_until_ready(page.facts().need, needs_visit ? failure.problem : std::nullopt);
  }

  // Nothing confirms these, so nothing of them is ever sent twice.
  void deliver_data(const Piece& piece) {
    // What trails the last page of a job puts no label in doubt.
    const bool trails_pages = piece.kind == Piece::Kind::data && label_ > 0;
    if (!trails_pages) {
      progress_.confirmed = false;
      in_job_ = true;
    }
    std::optional<Report> stop;
    try {
      // One record may be a thousand copies, of which the printer says nothing while its buffer stays full.
      stop = reports_.send(piece.body, 2h);
      if (!stop) {
        settle(progress_.sent = label_);
        stop = reports_.stop();
      }
    } catch (const LinkError& error) {
      if (!trails_pages) throw JobFailure(error.what());
    }
    if (stop && !trails_pages) throw JobFailure(stop->problem->sentence);
  }

  PageReports reports_{printer_,
                       {[this] { prove_feeding(); }, [this](const auto& rest) { host_.report(rest); },
                        [this](const Status& status) { return problem_in(status); }}};
  std::optional<Page> feeding_;  // completed, and not yet proven
  std::optional<Page> spoiled_;
  int last_without_roll_ = 0;
  bool in_job_ = false;  // the printer must not be asked
  bool has_reported_ = false;
  bool awaits_reports_ = true;  // until the printer has let the first page pass without one
};

}  // namespace

JobResult deliver_by_reports(Printer& printer, const NextPiece& next_piece, ProgressRecord& record) {
  return UsbDelivery(printer, next_piece, record).run();
}

}  // namespace brlabel
