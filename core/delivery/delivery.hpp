#pragma once

#include "core/delivery/job_runner.hpp"
#include "core/device/readiness.hpp"

namespace brlabel {

// Ends a job that cannot go on without the risk of printing a label twice.
class JobFailure : public Error {
  using Error::Error;
};

// What the two ways of delivering a job share. Only the job runner uses these.
class Delivery {
 public:
  Delivery(Printer& printer, const NextPiece& next_piece, ProgressRecord& record)
      : printer_(printer), host_(printer.host()), next_piece_(next_piece), record_(record) {}
  virtual ~Delivery() = default;

  JobResult run();

 protected:
  static constexpr Duration longest_stall = std::chrono::seconds(60);

  // These may throw JobFailure and Interrupted.
  // Settles the labels that an earlier run of the job had sent.
  virtual void take_over() = 0;
  // `new_roll`: the page is for another roll than the one before.
  virtual void deliver(Piece& piece, bool new_roll) = 0;
  virtual void finish() = 0;
  // Brings the printer's last status up to date, if that is safe, while the next piece is awaited.
  virtual void renew_status() = 0;

  // Waits until the printer is there and can print on the needed roll. `unseen` is a problem that status does
  // not show; it counts as mended once another, such as an open cover, has come and gone.
  void wait_until_ready(const std::optional<RollNeed>& need, std::optional<Problem> unseen = {});
  void wait_for(const Problem& problem);
  std::optional<Problem> problem_in(const Status& status, const std::optional<RollNeed>& need = {}) const;

  enum class Sequel : std::uint8_t { may_follow, none };
  // Sends what must come before the page, and settles its position in the job.
  void begin_page(Piece& piece, Sequel sequel);
  // It says "last page" if no other will follow on this roll, because a printer that is promised another page
  // stays busy.
  Bytes print_command(const PageFacts& page, Sequel sequel);
  // The slowest that is known, a PT-D600, prints 153 lines a second.
  static Duration printing_time(Dots lines) { return std::chrono::seconds(6) + lines * Duration(7); }

  // Closes the account of the labels up to `label`, and counts `counted` more.
  void settle(int label, int counted);
  void settle(int label) { settle(label, label - progress_.settled); }
  void doubt(int first, int last) { progress_.in_doubt.merge(labels_from_to(first, last)); }
  void save() { record_.write(progress_); }

  Printer& printer_;
  Host& host_;
  JobProgress progress_;
  int label_ = 0;         // the number of the label being sent
  bool started_ = false;  // a piece has been delivered
  bool has_status_ = false;
  bool page_promised_ = false;  // the last page sent said that another follows
  bool must_restart_ = false;   // the next page does not go on from the last that the printer got

 private:
  void resume();
  void deliver_all();
  void look_ahead();
  std::optional<Problem> present_problem(const std::optional<RollNeed>& need);
  void decide_on_promise(const PageFacts& page, Sequel sequel);
  bool marks_last_page() const;
  bool says_another_follows() const;
  JobResult result(JobResult::End end, const std::string& failure) const;

  const NextPiece& next_piece_;
  ProgressRecord& record_;
  std::optional<Piece> upcoming_;
  bool looked_ahead_ = false;
  std::optional<std::string> input_failure_;
};

// For a printer that answers, on USB or a serial line.
JobResult deliver_by_reports(Printer& printer, const NextPiece& next_piece, ProgressRecord& record);
JobResult deliver_by_network(Printer& printer, const NextPiece& next_piece, ProgressRecord& record);

}  // namespace brlabel
