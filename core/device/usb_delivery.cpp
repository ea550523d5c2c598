#include "core/device/delivery.hpp"

namespace brlabel {
namespace {

using namespace std::chrono_literals;

// What one try at a page came to.
struct Attempt {
  enum class End : std::uint8_t { printed, stopped, silent, link_lost };

  End end;
  std::optional<Problem> problem;
};

// Sends a page, waits until the printer reports it, and only then sends the next. So at most one label is
// ever in doubt, and a cancelled job stops after it.
class UsbDelivery final : public Delivery {
 public:
  using Delivery::Delivery;

 private:
  void deliver(Piece& piece, bool new_roll) override {
    if (!started_ || new_roll) wait_until_ready(piece.need);
    if (piece.kind == Piece::Kind::page) {
      deliver_page(piece, new_roll);
    } else {
      deliver_data(piece);
    }
  }

  void finish() override {
    if (page_promised_) printer_.write(reset_commands(printer_.model()));
  }

  // Takes in one status block. Returns what it means for the page, if it settles that.
  std::optional<Attempt> hear(Duration wait) {
    const std::optional<Status> status = printer_.next_status(wait);
    if (!status) return std::nullopt;
    last_progress_ = host_.now();
    if (status->type == StatusType::page_completed) return Attempt{Attempt::End::printed};
    if (status->type == StatusType::error || status->type == StatusType::switched_off) {
      return Attempt{Attempt::End::stopped, problem_in(*status)};
    }
    if (status->type == StatusType::notification) {
      const Notice notice = status->notice;
      resting_ = notice == Notice::cooling_started || notice == Notice::peel_off_started ||
                 notice == Notice::pause_started;
      report(resting_ ? std::optional(rest_problem(notice)) : std::nullopt);
    }
    return std::nullopt;
  }

  static Problem rest_problem(Notice notice) {
    return {Problem::Kind::resting,
            notice == Notice::cooling_started    ? "The print head is cooling; printing goes on by itself."
            : notice == Notice::peel_off_started ? "The printer waits for the label to be taken; peel it off."
                                                 : "The printer is paused; press its feed button."};
  }

  // Cooling and peel-off may last any time.
  bool stalled(Duration limit) {
    if (resting_ && host_.cancelled()) throw Interrupted();
    return !resting_ && host_.now() - last_progress_ > limit;
  }

  // Returns early if the printer reports an error.
  std::optional<Attempt> send(ByteView bytes, Duration patience = longest_stall) {
    for (last_progress_ = host_.now(); !bytes.empty();) {
      if (printer_.write_some(bytes)) last_progress_ = host_.now();
      // What comes after the last byte is for the caller to hear.
      if (bytes.empty()) break;
      if (auto news = hear(0ms); news && news->end == Attempt::End::stopped) return news;
      if (stalled(host_.cancelled() ? 5s : patience)) {
        printer_.close();
        throw LinkError(Problem::Kind::other, "The printer has stopped taking data; switch it off and on.");
      }
    }
    return std::nullopt;
  }

  Attempt await_page(Duration patience) {
    for (last_progress_ = host_.now(); !stalled(patience);) {
      if (auto news = hear(250ms)) return *news;
    }
    return {Attempt::End::silent};
  }

  // Even the slowest model prints 300 lines a second.
  static Duration printing_time(const Piece& page) { return 3s + page.lines * 4ms; }

  Attempt try_page(Piece& page, bool restart) {
    // Brother's Windows driver switches off the reports that we go by, and that outlives its job.
    if (page.notification_flag) {
      page.bytes[*page.notification_flag] = static_cast<std::uint8_t>(Notifications::on);
    }
    committed_ = false;
    try {
      if (restart) restart_with(page);
      if ((restart || !started_) && !page.notification_flag) switch_notifications_on();
      if (auto stop = send(ByteView(page.bytes).first(page.bytes.size() - 1))) return *stop;
      if (auto news = hear(0ms); news && news->end == Attempt::End::stopped) return *news;
      const Bytes end{print_command(page)};
      committed_ = true;
      if (auto stop = send(end)) return *stop;
      return has_status_ && awaits_reports_ ? await_page(30s + printing_time(page))
                                            : Attempt{Attempt::End::silent};
    } catch (const LinkError& error) {
      resting_ = false;
      return {Attempt::End::link_lost, error.problem()};
    }
  }

  void switch_notifications_on() {
    if (printer_.model() == nullptr || !printer_.model()->has(Feature::notification_switch)) return;
    Bytes command;
    append_command(command, CommandKind::mode_switch, CommandMode::raster);
    append_command(command, CommandKind::notification_switch, Notifications::on);
    printer_.write(command);
  }

  // A printer that only lost its cable finishes the label, and may still hold the report of it.
  Attempt ask_what_became_of(const Piece& page, Problem problem) {
    for (;;) {
      if (host_.cancelled()) throw Interrupted();
      wait_for(problem);
      try {
        return await_page(printing_time(page));
      } catch (const LinkError& error) {
        problem = error.problem();
      }
    }
  }

  void deliver_page(Piece& page, bool restart) {
    using End = Attempt::End;
    for (int failures = 0;; ++failures) {
      Attempt attempt = try_page(page, restart || failures > 0);
      if (attempt.end == End::silent && has_status_ && awaits_reports_) attempt = ask_why_silent();
      if (attempt.end == End::silent) return go_on_unconfirmed();
      if (attempt.end == End::link_lost && committed_) {
        attempt = ask_what_became_of(page, *attempt.problem);
        if (attempt.end == End::silent) {
          host_.warn(concat("The link was lost before label ", label_,
                            " was confirmed; it is sent again, and may come out twice."));
        }
      }
      if (attempt.end == End::printed) {
        report(std::nullopt);
        return count_labels_up_to(label_);
      }
      page_promised_ = resting_ = false;
      recover(attempt, page, failures);
    }
  }

  // Not every fault is reported unasked.
  Attempt ask_why_silent() {
    const std::optional<Status> status = printer_.ask_status();
    if (!status) {
      throw JobFailure("The printer went silent at label ", label_,
                       "; check that label, and print the rest again.");
    }
    if (const auto problem = problem_in(*status)) return {Attempt::End::stopped, problem};
    host_.warn(
        concat("The printer is well but did not confirm label ", label_, "; check it and those after it."));
    return {Attempt::End::silent};
  }

  void go_on_unconfirmed() {
    confirmed_ = awaits_reports_ = false;
    count_labels_up_to(label_);
  }

  void recover(const Attempt& attempt, const Piece& page, int earlier_failures) {
    const Problem::Kind kind = attempt.problem ? attempt.problem->kind : Problem::Kind::unreachable;
    if (!has_status_ || !awaits_reports_) {
      throw JobFailure("The printer stopped at or before label ", label_,
                       "; check the labels, and print the rest again.");
    }
    const bool refused = kind == Problem::Kind::other || kind == Problem::Kind::wrong_roll;
    if (refused && earlier_failures >= 2) {
      throw JobFailure("The printer refused label ", label_,
                       " three times; check the job with \"brlabel decode\".");
    }
    if (attempt.problem) report(attempt.problem);
    // An empty spool looks like a roll. If the same label fails again, only a visit to the printer will help.
    const bool needs_visit = kind == Problem::Kind::no_roll && last_failure_ == kind && earlier_failures > 0;
    last_failure_ = kind;
    wait_until_ready(page.need, needs_visit ? attempt.problem : std::nullopt);
  }

  // Nothing confirms these, so nothing of them is ever sent twice.
  void deliver_data(const Piece& piece) {
    // What trails the last page of a job puts no label in doubt.
    if (piece.kind == Piece::Kind::record || label_ == 0) confirmed_ = false;
    std::optional<Attempt> stop;
    try {
      // One record may be a thousand copies, of which the printer says nothing while its buffer stays full.
      stop = send(piece.bytes, 2h);
      if (!stop) {
        count_labels_up_to(label_);
        stop = hear(0ms);
      }
    } catch (const LinkError& error) {
      if (!confirmed_) throw JobFailure(error.what());
    }
    if (stop && stop->end == Attempt::End::stopped) throw JobFailure(stop->problem->sentence);
  }

  std::optional<Problem::Kind> last_failure_;
  Duration last_progress_{};
  bool resting_ = false;
  bool committed_ = false;      // the print command may have reached the printer
  bool awaits_reports_ = true;  // until the printer has let a page pass without one
};

}  // namespace

std::unique_ptr<Delivery> usb_delivery(Printer& printer, const NextPiece& next_piece) {
  return std::make_unique<UsbDelivery>(printer, next_piece);
}

}  // namespace brlabel
