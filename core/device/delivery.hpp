#pragma once

#include <memory>

#include "core/device/job_runner.hpp"

namespace brlabel {

// Ends a job that cannot go on without the risk of printing a label twice.
class JobFailure : public Error {
  using Error::Error;
};

// What the two ways of delivering a job share. Only the job runner uses these.
class Delivery {
 public:
  Delivery(Printer& printer, const NextPiece& next_piece)
      : printer_(printer), host_(printer.host()), next_piece_(next_piece) {}
  virtual ~Delivery() = default;

  JobResult run();

 protected:
  static constexpr Duration longest_stall = std::chrono::seconds(60);

  // These may throw JobFailure and Interrupted. `new_roll`: the page is for another roll than the one before.
  virtual void deliver(Piece& piece, bool new_roll) = 0;
  virtual void finish() = 0;

  // Waits until the printer is there and can print on the needed roll. `unseen` is a problem that status does
  // not show; it counts as mended once another, such as an open cover, has come and gone.
  void wait_until_ready(const std::optional<RollNeed>& need, std::optional<Problem> unseen = {});
  void wait_for(const Problem& problem);
  void report(const std::optional<Problem>& problem);
  std::optional<Problem> problem_in(const Status& status, const std::optional<RollNeed>& need = {}) const;

  // The byte that ends a page. It says "last page" if no other will follow on this roll, because a printer
  // that is promised another page stays busy.
  std::uint8_t print_command(const Piece& page);
  // The piece as the start of a job.
  void restart_with(Piece& piece);
  void count_labels_up_to(int number);

  Printer& printer_;
  Host& host_;
  int label_ = 0;  // the number of the label being sent
  int labels_done_ = 0;
  bool started_ = false;  // a piece has been delivered
  bool has_status_ = false;
  bool confirmed_ = true;
  bool page_promised_ = false;  // the last page sent said that another follows

 private:
  void look_ahead();

  const NextPiece& next_piece_;
  std::optional<Piece> upcoming_;
  bool looked_ahead_ = false;
  std::optional<std::string> input_failure_;
  std::optional<Problem> reported_;
};

std::unique_ptr<Delivery> usb_delivery(Printer& printer, const NextPiece& next_piece);
std::unique_ptr<Delivery> network_delivery(Printer& printer, const NextPiece& next_piece);

// "label 7" or "labels 7 to 9"
std::string label_range(int first, int last);

}  // namespace brlabel
