#include <algorithm>

#include "core/delivery/confirmation.hpp"
#include "core/delivery/delivery.hpp"

namespace brlabel {
namespace {

// Port 9100 is silent, and a printer there holds what it was sent through a fault. So no page whose print
// command has gone out is ever sent again. The job goes in stretches, each a whole job to the printer: a
// fault, a lost link or another roll ends one, and the next begins when its labels are accounted for.
class NetworkDelivery final : public Delivery {
 public:
  using Delivery::Delivery;

 private:
  using Activity = Confirmation::Activity;
  using Start = Confirmation::Start;
  // Of the stretch in hand.
  enum class Stage : std::uint8_t { none, sending, ending };

  void take_over() override {
    wait_until_ready(std::nullopt);
    begin_watch(has_status_ ? progress_.lifetime_count : std::nullopt, Start::at_rest);
    confirmation_.took(progress_.sent - progress_.settled, printing_time(0), host_.now());
    confirmation_.look_back(host_.now());
    // Labels that were passed as sent may still have been in the printer.
    if (!progress_.confirmed) doubt(1, progress_.settled);
    end_stretch();
  }

  void deliver(Piece& piece, bool new_roll) override {
    if (piece.kind != Piece::Kind::page) return deliver_data(piece);
    if (new_roll || (confirmation_.disturbed() && !page_promised_)) end_stretch();
    for (int failures = 1; !try_page(piece); ++failures) {
      end_stretch();
      if (failures < 6) continue;
      throw JobFailure("The link was lost ", failures, " times at label ", label_,
                       "; check the network, and print again from label ", label_, ".");
    }
  }

  void finish() override { end_stretch(); }

  void renew_status() override {
    if (stage_ == Stage::sending) watch();
  }

  // A printer that waits for a person is left with a whole job, so that this program may end meanwhile.
  Sequel sequel() const { return confirmation_.disturbed() ? Sequel::none : Sequel::may_follow; }

  // False when the link was lost before the print command.
  bool try_page(Piece& piece) {
    if (stage_ != Stage::sending) begin_stretch(piece);
    try {
      begin_page(piece, sequel());
      send(piece.up_to_print_command());
      const Bytes end = print_command(piece.page, sequel());
      progress_.sent = label_;
      save();
      confirmation_.took(1, printing_time(piece.page.lines), host_.now());
      send(end);
      if (!has_status_) count_as_sent(label_);
    } catch (const LinkError& error) {
      lose_link(error);
    }
    return progress_.sent == label_;
  }

  void deliver_data(const Piece& piece) {
    const bool trails_pages = piece.kind == Piece::Kind::data && label_ > 0;
    if (trails_pages && (stage_ != Stage::sending || !connected_)) return;
    if (stage_ != Stage::sending) begin_stretch(piece);
    try {
      send(piece.body);
      if (!trails_pages) count_as_sent(progress_.sent = label_);
    } catch (const LinkError& error) {
      if (!trails_pages) throw JobFailure(error.what());
      lose_link(error);
    }
  }

  void count_as_sent(int label) {
    progress_.confirmed = false;
    settle(label);
  }

  void lose_link(const LinkError& error) {
    printer_.close();
    connected_ = page_promised_ = false;
    confirmation_.lost_sight(host_.now());
    wait_for(error.problem());
  }

  void begin_stretch(const Piece& first) {
    // A template may print any number of labels for one record.
    const bool counts = believes_count_ && first.kind == Piece::Kind::page;
    const std::optional<RollNeed>& need = first.page.need;
    std::optional<std::uint32_t> count;
    Start start = Start::at_rest;
    for (bool ready = false; !ready;) {
      wait_until_ready(need);
      if (!has_status_ || !counts) break;
      count = printer_.transport().lifetime_labels();
      // A missing count means that the model has none only if the printer still answers.
      if (!count && !printer_.poll_status()) continue;
      if (printer_.notes().count_stood_still && count == printer_.notes().lifetime_count) count.reset();
      start = !count || count == printer_.notes().lifetime_count ? Start::at_rest : Start::after_others;
      // Someone waits for a single label, so the look for other people's labels comes after it.
      if (start == Start::after_others && first.page.ends_job &&
          printer_.last_status().value().phase != Phase::printing) {
        start = Start::unsure;
      } else if (count) {
        const bool was_printing = printer_.last_status().value().phase == Phase::printing;
        const std::optional<std::uint32_t> before = std::exchange(count, count_when_idle(*count));
        if (start == Start::after_others && (was_printing || count != before)) start = Start::unsure;
      }
      ready = !problem_in(printer_.last_status().value(), need);
    }
    begin_watch(count, start);
    connected_ = true;
  }

  void begin_watch(std::optional<std::uint32_t> count, Start start) {
    confirmation_ = Confirmation(count, start, host_.now());
    progress_.lifetime_count = confirmation_.count_to_resume_from();
    before_stretch_ = progress_.settled;
    problem_.reset();
    stage_ = Stage::sending;
  }

  // If anyone has printed since our last job, the printer may only be between two of their labels.
  // Empty when it does not come to rest.
  std::optional<std::uint32_t> count_when_idle(std::uint32_t count) {
    const Duration start = host_.now();
    Duration idle_since = start;
    for (std::optional<Status> status = printer_.last_status(); status && !host_.cancelled();) {
      const bool idle = status->phase != Phase::printing;
      if (!idle) idle_since = host_.now();
      if (idle && (count == printer_.notes().lifetime_count ||
                   host_.now() - idle_since > Confirmation::longest_gap)) {
        return count;
      }
      if (idle_since - start > 1500ms) break;
      host_.pause(50ms);
      status = printer_.poll_status();
      const std::uint32_t latest = printer_.transport().lifetime_labels().value_or(count);
      if (std::exchange(count, latest) != latest) idle_since = host_.now();
    }
    return std::nullopt;
  }

  // Returns when the bytes have reached the printer, so that a lost link leaves no more than them in doubt;
  // but the system's buffer will do when the printer has stopped or the job is cancelled.
  void send(ByteView bytes) {
    last_progress_ = host_.now();
    for (Duration rest = 0ms; !bytes.empty() || !printer_.transport().delivered();) {
      if (bytes.empty()) {
        if (host_.cancelled() || (problem_ && problem_->kind != Problem::Kind::unreachable)) return;
        host_.pause(rest);
        rest = std::min<Duration>(rest * 2 + 1ms, 100ms);
      } else if (printer_.write_some(bytes)) {
        last_progress_ = host_.now();
      }
      hear_and_watch();
      // Closing in the middle of a page leaves the printer busy for good, so it is the last resort.
      if (host_.cancelled() && host_.now() - last_progress_ > 20s) throw Interrupted();
      report_stall();
    }
    if (!problem_) host_.report(std::nullopt);
  }

  void report_stall() {
    if (problem_ || host_.now() - std::max(last_progress_, last_problem_) < longest_stall) return;
    host_.report(Problem{Problem::Kind::busy,
                         "The printer takes no data; check its roll, its cover and its network cable."});
  }

  void hear_and_watch() {
    const std::optional<Status> status = printer_.next_status(0ms);
    if (status && is_refusal(*status)) note_refusal(*status);
    watch();
  }

  void note_refusal(const Status& status) {
    refusal_ = problem_in(status);
    confirmation_.saw(Activity::stopped, std::nullopt, host_.now());
  }

  // Follows the printer by SNMP.
  void watch() {
    if (!has_status_ || host_.now() < next_poll_) return;
    const std::optional<Status> status = printer_.poll_status();
    missed_polls_ = status ? 0 : missed_polls_ + 1;
    std::optional<Problem> problem = status ? problem_in(*status) : problem_;
    if (missed_polls_ > 1) {
      problem = {Problem::Kind::unreachable,
                 "The printer has stopped answering; check its power and network."};
      confirmation_.lost_sight(host_.now());
    }
    if (problem != problem_) host_.report(problem);
    problem_ = problem;
    if (problem) last_problem_ = host_.now();
    if (status) follow(*status);
    const bool nearly_done = stage_ == Stage::ending && confirmation_.awaits_last_label();
    next_poll_ = host_.now() + (problem ? retry_time : nearly_done ? 10ms : 250ms);
  }

  void follow(const Status& status) {
    const auto count = confirmation_.counts() ? printer_.transport().lifetime_labels() : std::nullopt;
    Activity activity = status.phase == Phase::printing ? Activity::printing : Activity::idle;
    if (problem_ && problem_->kind != Problem::Kind::busy) activity = Activity::stopped;
    confirmation_.saw(activity, count, host_.now());
    if (is_refusal(status)) note_refusal(status);
    if (count) last_count_ = count;
    const std::optional<std::uint32_t> to_resume_from = confirmation_.count_to_resume_from();
    const bool is_news = std::exchange(progress_.lifetime_count, to_resume_from) != to_resume_from;
    if (const int in_order = before_stretch_ + confirmation_.counted_in_order();
        in_order > progress_.settled) {
      settle(in_order);
    } else if (is_news) {
      save();
    }
    if (const int passed = before_stretch_ + confirmation_.passed(); passed > progress_.settled) {
      count_as_sent(passed);
    }
  }

  // A printer closes its side when it has read the whole job, if it is of that kind.
  bool has_read_job() {
    if (!connected_) return true;
    try {
      printer_.next_status(0ms);
      if (printer_.transport().input_ended()) return true;
      if (printer_.transport().delivered()) {
        if (!delivered_at_) delivered_at_ = host_.now();
        return host_.now() - *delivered_at_ > (printer_.notes().keeps_connection ? 300ms : 3000ms);
      }
      report_stall();
    } catch (const LinkError& error) {
      lose_link(error);
    }
    return false;
  }

  void await_end() {
    stage_ = Stage::ending;
    delivered_at_.reset();
    next_poll_ = last_progress_ = host_.now();
    if (connected_) printer_.transport().end_output();
    for (Duration rest = 1ms; !refusal_; rest = std::min<Duration>(rest * 2, problem_ ? 250ms : 10ms)) {
      const bool has_read = has_read_job();
      watch();
      if (host_.cancelled() && (has_read || problem_ || host_.now() - last_progress_ > 5s)) break;
      if (confirmation_.all_printed() && confirmation_.in_step() && problem_) break;
      if (has_read &&
          (!has_status_ || (!problem_ && missed_polls_ == 0 && confirmation_.is_over(host_.now())))) {
        break;
      }
      host_.pause(rest);
    }
    stage_ = Stage::none;
  }

  void end_stretch() {
    if (stage_ != Stage::sending) return;
    await_end();
    keep_notes();
    printer_.close();
    connected_ = false;
    must_restart_ = true;
    if (!confirmation_.all_printed() && host_.cancelled()) throw Interrupted();
    const int first_in_doubt = progress_.settled + 1;
    account_for_stretch();
    confirmation_ = {};
    if (!refusal_) return;
    throw JobFailure("The printer refused the job; print again from label ", first_in_doubt, ". ",
                     refusal_->sentence);
  }

  void keep_notes() {
    PrinterNotes notes = printer_.notes();
    if (connected_ && printer_.transport().input_ended()) {
      notes.keeps_connection = false;
    } else if (connected_ && delivered_at_ && host_.now() - *delivered_at_ > 3s) {
      notes.keeps_connection = true;
    }
    if (last_count_) {
      // Only the count of a printer at rest vouches for the next job's start.
      notes.count_stood_still = confirmation_.stood_still() && !host_.cancelled();
      const bool at_rest =
          (confirmation_.all_printed() && !confirmation_.was_out_of_sight()) || notes.count_stood_still;
      notes.lifetime_count = at_rest ? last_count_ : std::nullopt;
    }
    printer_.keep_notes(notes);
  }

  void account_for_stretch() {
    const int last = progress_.sent;
    if (last == before_stretch_ || (confirmation_.all_printed() && !refusal_)) return settle(last);
    if (confirmation_.in_step() && confirmation_.disturbed() && !confirmation_.printing() && !refusal_) {
      progress_.missing.merge(labels_from_to(progress_.settled + 1, last));
      return settle(last, before_stretch_ + confirmation_.counted() - progress_.settled);
    }
    progress_.confirmed = believes_count_ = false;
    if (confirmation_.disturbed() || confirmation_.in_step()) {
      doubt(before_stretch_ + confirmation_.counted_in_order() + 1, last);
    }
    refusal_ || confirmation_.was_out_of_sight() ? settle(last, 0) : settle(last);
  }

  Confirmation confirmation_;
  std::optional<Problem> problem_;
  std::optional<Problem> refusal_;
  std::optional<std::uint32_t> last_count_;
  std::optional<Duration> delivered_at_;
  int before_stretch_ = 0;  // the number of the label before it
  int missed_polls_ = 0;
  Duration last_progress_{};
  Duration last_problem_{};
  Duration next_poll_{};
  Stage stage_ = Stage::none;
  bool connected_ = false;      // by the connection that the stretch was sent through
  bool believes_count_ = true;  // until it has failed to confirm a stretch
};

}  // namespace

JobResult deliver_by_network(Printer& printer, const NextPiece& next_piece, ProgressRecord& record) {
  return NetworkDelivery(printer, next_piece, record).run();
}

}  // namespace brlabel
