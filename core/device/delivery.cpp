#include "core/device/delivery.hpp"

namespace brlabel {

std::string label_range(int first, int last) {
  return first == last ? concat("label ", first) : concat("labels ", first, " to ", last);
}

JobResult Delivery::run() {
  using End = JobResult::End;
  const auto labels = [&] { return concat(labels_done_, labels_done_ == 1 ? " label" : " labels"); };
  JobResult result;
  std::optional<RollNeed> need;
  try {
    for (look_ahead(); upcoming_; look_ahead()) {
      Piece piece = std::move(*upcoming_);
      looked_ahead_ = false;
      if (piece.kind != Piece::Kind::data) ++label_;
      const bool is_page = piece.kind == Piece::Kind::page;
      deliver(piece, is_page && started_ && piece.need != need);
      if (is_page) need = piece.need;
      started_ = true;
      // On the network a page that was promised must still come; it will be the last.
      if (!host_.cancelled() || (page_promised_ && !printer_.transport().answers())) continue;
      if (!piece.closing.empty()) printer_.write(piece.closing);
      break;
    }
    finish();
    if (input_failure_ && !host_.cancelled()) throw JobFailure(*input_failure_);
    result.end = host_.cancelled() ? End::cancelled : confirmed_ ? End::confirmed : End::unconfirmed;
  } catch (const Interrupted&) {
    result.end = End::cancelled;
  } catch (const JobFailure& failure) {
    result = {.end = End::failed, .sentence = failure.what()};
  } catch (const LinkError& error) {
    result = {.end = End::failed, .sentence = error.what()};
  }
  report(std::nullopt);
  result.labels = labels_done_;
  if (result.end == End::confirmed) result.sentence = concat(labels(), " printed.");
  if (result.end == End::unconfirmed) {
    result.sentence = concat(labels_done_ == 0 ? "Job" : labels(), " sent, not confirmed.");
  }
  if (result.end == End::cancelled) result.sentence = concat("Cancelled after ", labels(), ".");
  return result;
}

// A fault in the input still lets the pages before it end properly.
void Delivery::look_ahead() {
  if (std::exchange(looked_ahead_, true)) return;
  try {
    upcoming_ = input_failure_ ? std::nullopt : next_piece_();
  } catch (const Error& error) {
    upcoming_.reset();
    input_failure_ = error.what();
  }
}

std::uint8_t Delivery::print_command(const Piece& page) {
  Bytes last;
  append_command(last, CommandKind::print_last);
  page_promised_ = page.bytes.back() != last[0] && !host_.cancelled();
  if (page_promised_) look_ahead();
  page_promised_ = page_promised_ && upcoming_ && upcoming_->kind == Piece::Kind::page &&
                   upcoming_->need == page.need && !host_.cancelled();
  return page_promised_ ? page.bytes.back() : last[0];
}

void Delivery::restart_with(Piece& piece) {
  Bytes start = reset_commands(printer_.model());
  append(start, piece.context);
  if (piece.first_page_flag) piece.bytes[*piece.first_page_flag] = 0;
  printer_.write(start);
}

void Delivery::count_labels_up_to(int number) {
  while (labels_done_ < number) host_.label_done(++labels_done_);
}

void Delivery::report(const std::optional<Problem>& problem) {
  if (problem == reported_) return;
  reported_ = problem;
  host_.waiting_for(problem);
}

void Delivery::wait_for(const Problem& problem) {
  report(problem);
  host_.pause(std::chrono::seconds(1));
}

std::optional<Problem> Delivery::problem_in(const Status& status, const std::optional<RollNeed>& need) const {
  // The fault bits mean the same on a model that the catalog lacks, but its rolls are not known.
  const Model* model = printer_.model();
  return model != nullptr ? find_problem(*model, status, need) : find_problem(all_models().front(), status);
}

void Delivery::wait_until_ready(const std::optional<RollNeed>& need, std::optional<Problem> unseen) {
  for (;;) {
    if (host_.cancelled()) throw Interrupted();
    std::optional<Problem> problem;
    try {
      if (const std::optional<Status> status = printer_.ask_status()) {
        has_status_ = true;
        problem = problem_in(*status, need);
      } else if (has_status_) {
        problem = reported_.value_or(mute_printer());
      }
      if (!problem) printer_.transport().open();
    } catch (const LinkError& error) {
      printer_.close();
      problem = error.problem();
    }
    if (host_.cancelled()) throw Interrupted();
    if (problem) unseen.reset();
    if (!problem && !unseen) {
      report(std::nullopt);
      return host_.job_started();
    }
    wait_for(problem ? *problem : *unseen);
  }
}

}  // namespace brlabel
