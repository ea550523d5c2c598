#include <algorithm>

#include "core/device/delivery.hpp"

namespace brlabel {
namespace {

using namespace std::chrono_literals;

// Port 9100 is silent, and a printer there holds what it was sent through a fault. So no page that it took is
// ever sent again, and the printer's lifetime count of labels, read by SNMP, confirms them.
class NetworkDelivery final : public Delivery {
 public:
  using Delivery::Delivery;

 private:
  static constexpr Duration poll_interval = 250ms;

  void deliver(Piece& piece, bool new_roll) override {
    if (!started_) {
      // A missing count means that the model has none only if the printer still answers.
      do {
        wait_until_ready(piece.need);
        if (has_status_) count_at_start_ = printer_.transport().lifetime_labels();
      } while (has_status_ && !count_at_start_ && !printer_.poll_status());
    }
    if (piece.kind == Piece::Kind::page) {
      deliver_page(piece, new_roll);
    } else {
      deliver_data(piece);
    }
    labels_taken_ = label_ - labels_lost_;
    if (!count_at_start_) count_labels_up_to(labels_taken_);
  }

  void deliver_page(Piece& page, bool new_roll) {
    // The roll is changed only when the labels for the old one are out.
    if (new_roll) await_printing();
    for (bool restart = std::exchange(link_was_lost_, false) || new_roll;; restart = true) {
      bool committed = false;
      try {
        if (restart) {
          wait_until_ready(page.need);
          await_printing();
          write_off_uncounted();
          restart_with(page);
        }
        send(ByteView(page.bytes).first(page.bytes.size() - 1));
        const Bytes end{print_command(page)};
        committed = true;
        send(end);
        last_lines_ = page.lines;
        return;
      } catch (const LinkError& error) {
        printer_.close();
        disturbed_ = true;
        wait_for(error.problem());
        if (committed && !was_lost_on_the_way()) {
          link_was_lost_ = true;
          return;
        }
      }
    }
  }

  // The link failed under the print command. Only a printer that has counted every label but this one, and
  // has then stayed idle, did not get it.
  bool was_lost_on_the_way() {
    ++labels_taken_;
    wait_until_ready(std::nullopt);
    await_printing();
    const bool lost = count_at_start_ && labels_done_ == labels_taken_ - 1;
    if (lost) --labels_taken_;
    if (!count_at_start_) {
      host_.warn(concat("The link was lost as label ", label_,
                        " was sent; it is not sent again, so check that it came out."));
    }
    return lost;
  }

  // Before more labels are sent, whose count would hide which ones are missing.
  void write_off_uncounted() {
    if (!count_at_start_ || labels_done_ == labels_taken_ || host_.cancelled()) return;
    missing_.push_back(label_range(labels_lost_ + labels_done_ + 1, labels_lost_ + labels_taken_));
    labels_lost_ += labels_taken_ - labels_done_;
    labels_taken_ = labels_done_;
  }

  void deliver_data(const Piece& piece) {
    // A template may print any number of labels for one record.
    if (piece.kind == Piece::Kind::record || label_ == 0) count_at_start_.reset();
    try {
      if (!link_was_lost_) send(piece.bytes);
    } catch (const LinkError& error) {
      if (piece.kind == Piece::Kind::record || label_ == 0) throw JobFailure(error.what());
    }
  }

  // Returns when the bytes have reached the printer, so that a lost link leaves no more than them in doubt.
  void send(ByteView bytes) {
    last_progress_ = host_.now();
    for (Duration rest = 0ms; !bytes.empty() || !printer_.transport().delivered();) {
      if (bytes.empty()) {
        host_.pause(rest);
        rest = std::min<Duration>(rest * 2 + 1ms, 100ms);
      } else if (printer_.write_some(bytes)) {
        last_progress_ = host_.now();
      }
      printer_.next_status(0ms);
      watch();
      // A printer that reads nothing may be holding the job, and closing early would leave it busy for good.
      if (host_.cancelled() && host_.now() - last_progress_ > 20s) throw Interrupted();
      if (!problem_ && host_.now() - last_progress_ > longest_stall) {
        report(Problem{Problem::Kind::busy,
                       "The printer takes no data; check its roll, its cover and its network cable."});
      }
    }
    if (!problem_) report(std::nullopt);
  }

  // Follows the printer by SNMP, at most every poll interval.
  void watch() {
    if (!has_status_ || host_.now() < next_poll_) return;
    const std::optional<Status> status = printer_.poll_status();
    missed_polls_ = status ? 0 : missed_polls_ + 1;
    std::optional<Problem> problem = status ? problem_in(*status) : problem_;
    if (missed_polls_ > 1) {
      problem = {Problem::Kind::unreachable,
                 "The printer has stopped answering; check its power and network."};
    }
    if (problem != problem_) report(problem);
    problem_ = problem;
    disturbed_ = disturbed_ || (problem && problem->kind != Problem::Kind::busy);
    printing_ = status && status->phase == Phase::printing;
    if (problem) last_progress_ = host_.now();
    if (const auto count =
            status && count_at_start_ ? printer_.transport().lifetime_labels() : std::nullopt) {
      const auto counted = static_cast<int>(
          std::clamp<std::int64_t>(std::int64_t{*count} - *count_at_start_, 0, labels_taken_));
      if (counted > labels_done_) last_progress_ = host_.now();
      count_labels_up_to(counted);
    }
    next_poll_ = host_.now() + (problem ? 1s : poll_interval);
  }

  // Until the printer has counted what it took, or has plainly stopped printing.
  void await_printing() {
    last_progress_ = host_.now();
    for (Duration last_printing = host_.now(); has_status_ && !host_.cancelled();
         host_.pause(poll_interval / 5)) {
      watch();
      if (count_at_start_ && labels_done_ == labels_taken_) return;
      if (printing_) last_printing = host_.now();
      // Labels follow each other within a second. An idle printer has been seen to claim it is printing.
      const Duration quiet = count_at_start_ ? 10s : 2s;
      if (host_.now() - std::max(last_printing, last_progress_) > quiet) return;
      if (host_.now() - last_progress_ > longest_stall + last_lines_ * 4ms) return;
    }
  }

  // The printer closes its side when it has read the whole job.
  void await_close() {
    try {
      printer_.transport().end_output();
      last_progress_ = host_.now();
      while (!printer_.transport().input_ended() &&
             host_.now() - last_progress_ < (host_.cancelled() ? 5s : longest_stall)) {
        printer_.next_status(20ms);
        watch();
        if (host_.cancelled() && problem_) break;
      }
    } catch (const LinkError&) {
      disturbed_ = true;
    }
    printer_.close();
  }

  void finish() override {
    if (!started_) return;
    if (!link_was_lost_) await_close();
    next_poll_ = host_.now();
    await_printing();
    confirmed_ = count_at_start_ && labels_done_ == labels_taken_;
    if (disturbed_) write_off_uncounted();
    if (!missing_.empty()) {
      throw JobFailure("The printer took ", join(missing_, " and "), " but did not count ",
                       labels_lost_ == 1 ? "it" : "them", "; print again what is missing.");
    }
    if (disturbed_ && !count_at_start_) {
      host_.warn("The printer stopped during the job; check that every label came out.");
    }
    count_labels_up_to(labels_taken_);
  }

  std::optional<std::uint32_t> count_at_start_;
  std::optional<Problem> problem_;
  int labels_taken_ = 0;  // and not written off as lost
  int labels_lost_ = 0;
  int missed_polls_ = 0;
  std::vector<std::string> missing_;
  Dots last_lines_ = 0;
  Duration last_progress_{};
  Duration next_poll_{};
  bool printing_ = false;
  bool link_was_lost_ = false;
  bool disturbed_ = false;  // by a fault or a lost link, either of which may cost labels
};

}  // namespace

std::unique_ptr<Delivery> network_delivery(Printer& printer, const NextPiece& next_piece) {
  return std::make_unique<NetworkDelivery>(printer, next_piece);
}

}  // namespace brlabel
