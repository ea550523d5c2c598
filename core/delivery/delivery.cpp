#include "core/delivery/delivery.hpp"

namespace brlabel {

JobResult Delivery::run() {
  using End = JobResult::End;
  End end = End::confirmed;
  std::string failure;
  bool is_empty = false;
  try {
    // The first piece comes first, as until then a filter may have the printer asked.
    look_ahead();
    is_empty = !upcoming_;
    resume();
    deliver_all();
    finish();
    if (host_.cancelled()) throw Interrupted();
    if (input_failure_) throw JobFailure(*input_failure_);
  } catch (const Interrupted&) {
    end = End::cancelled;
  } catch (const JobFailure& error) {
    failure = error.what();
  } catch (const LinkError& error) {
    failure = error.what();
  }
  // With nothing to send, a filter has had the last word.
  if (!is_empty) host_.report(std::nullopt);
  return result(end, failure);
}

JobResult Delivery::result(JobResult::End end, const std::string& failure) const {
  using End = JobResult::End;
  const auto labels = [](int count) { return concat(count, count == 1 ? " label" : " labels"); };
  const LabelSet& missing = progress_.missing;
  LabelSet in_doubt = progress_.in_doubt;
  in_doubt.merge(labels_from_to(progress_.settled + 1, progress_.sent));
  std::vector<std::string> sentences;
  if (end == End::cancelled) {
    sentences.push_back(concat("Cancelled after ", labels(progress_.counted), "."));
  } else if (!failure.empty() || !missing.empty()) {
    end = End::failed;
    if (!failure.empty()) sentences.push_back(failure);
  } else if (progress_.confirmed && in_doubt.empty()) {
    sentences.push_back(concat(labels(progress_.counted), " printed."));
  } else {
    end = End::unconfirmed;
    const bool some = progress_.confirmed && std::ssize(in_doubt) < label_;
    sentences.push_back(
        concat(label_ == 0 ? "Job" : labels(label_), " sent, not ", some ? "all " : "", "confirmed."));
  }
  if (!missing.empty()) {
    const bool some = progress_.counted + std::ssize(missing) > progress_.settled;
    sentences.push_back(concat("The printer took ", name_labels(missing), " but did not count ",
                               missing.size() == 1 ? "it"
                               : some              ? "them all"
                                                   : "them",
                               "; print again what is missing."));
  }
  if (end == End::failed && !progress_.confirmed && !missing.empty()) {
    sentences.emplace_back("Other labels were sent, not confirmed.");
  }
  LabelSet to_check = missing;
  const auto name = [&](const LabelSet& set, const char* what) {
    if (!set.empty()) sentences.push_back(concat("Check ", name_labels(set), ", which may ", what, "."));
    to_check.insert(set.begin(), set.end());
  };
  name(in_doubt, "not have come out");
  name(progress_.started_over ? labels_from_to(1, label_) : progress_.repeated, "have come out twice");
  return {end, progress_.counted, join(sentences, " "), to_check};
}

void Delivery::resume() {
  if (!record_.try_lock()) {
    await_ready(host_, [&] {
      const Problem busy{Problem::Kind::busy, "An earlier run of this job is still ending; wait for it."};
      return PrinterState{.problem = record_.try_lock() ? std::nullopt : std::optional(busy)};
    });
  }
  const std::optional<JobProgress> earlier = record_.read();
  if (!earlier || earlier->sent_other_data) {
    throw JobFailure(earlier ? "The job was stopped after it had begun, and has no pages to go on from"
                             : "The record of how far this job had come cannot be read",
                     ", so it is not sent again; see what came out, and print the rest anew.");
  }
  progress_ = *earlier;
  save();
  if (progress_.started_over && progress_.sent == 0) {
    host_.warn(
        "The record of how far this job had come was lost, so it starts over; labels may come out twice.");
  }
  if (progress_.begun > progress_.sent) progress_.repeated.insert(progress_.begun);
  must_restart_ = progress_.sent > 0;
  // If such a printer is silent now, it is still at work on the last run's label.
  has_status_ = progress_.sent > 0 && progress_.confirmed && printer_.transport().answers();
  if (progress_.sent > 0) host_.resumed(progress_.counted);
  if (progress_.sent > progress_.settled) take_over();
}

void Delivery::deliver_all() {
  const int sent_before = progress_.sent;
  std::optional<RollNeed> need;
  for (; upcoming_; look_ahead()) {
    Piece piece = std::move(*upcoming_);
    looked_ahead_ = false;
    const bool is_page = piece.kind == Piece::Kind::page;
    if (piece.kind != Piece::Kind::data) ++label_;
    if (is_page && label_ <= sent_before) continue;
    progress_.sent_other_data = piece.kind == Piece::Kind::record || label_ == 0;
    const bool new_roll = is_page && started_ && piece.page.need != need;
    if (is_page) need = piece.page.need;
    const Bytes closing = std::move(piece.closing);
    deliver(piece, new_roll);
    started_ = true;
    // On the network a page that was promised must still come; it will be the last.
    if (!host_.cancelled() || (page_promised_ && !printer_.transport().answers())) continue;
    if (!closing.empty()) printer_.write(closing);
    return;
  }
  if (label_ < sent_before && !input_failure_) {
    input_failure_ = concat("The job now ends before label ", sent_before,
                            ", which was sent earlier; see what came out, and print the rest anew.");
  }
}

// A fault in the input still lets the pages before it end properly.
void Delivery::look_ahead() {
  if (std::exchange(looked_ahead_, true)) return;
  const auto unset = [](Printer* printer) { printer->renew_status_by({}); };
  const std::unique_ptr<Printer, decltype(unset)> renewing(&printer_, unset);
  printer_.renew_status_by([this] { renew_status(); });
  try {
    upcoming_ = input_failure_ ? std::nullopt : next_piece_();
  } catch (const Error& error) {
    upcoming_.reset();
    input_failure_ = error.what();
  }
}

void Delivery::decide_on_promise(const PageFacts& page, Sequel sequel) {
  const bool may_follow = !page.ends_job && sequel == Sequel::may_follow && !host_.cancelled();
  if (may_follow) look_ahead();
  page_promised_ = may_follow && !host_.cancelled() && upcoming_ && upcoming_->kind == Piece::Kind::page &&
                   upcoming_->page.need == page.need;
  must_restart_ = !page_promised_ && !page.ends_job;
}

bool Delivery::marks_last_page() const {
  return printer_.model() != nullptr && printer_.model()->has(Feature::marks_last_page);
}

// A kill can end a job after any page. So a printer that would hang then gets each label as a job of its own,
// chained to the next.
bool Delivery::says_another_follows() const {
  return page_promised_ && (printer_.model() == nullptr || !printer_.model()->has(Feature::hangs_easily));
}

void Delivery::begin_page(Piece& piece, Sequel sequel) {
  PageFacts& page = piece.page;
  if (std::exchange(must_restart_, false)) {
    Bytes start = reset_commands(printer_.model());
    append(start, piece.context);
    printer_.write(start);
    if (page.position && !(page.ends_job && page.position == PagePosition::last)) {
      page.position = PagePosition::first;
    }
  }
  // Other models can be told at the page's end, which lets it start sooner and a job be cancelled later.
  if (!marks_last_page()) return;
  decide_on_promise(page, sequel);
  if (page.position && !says_another_follows()) page.position = PagePosition::last;
  if (page_promised_ && !says_another_follows()) piece.chain();
}

Bytes Delivery::print_command(const PageFacts& page, Sequel sequel) {
  if (!marks_last_page()) decide_on_promise(page, sequel);
  Bytes command;
  append_command(command, says_another_follows() ? CommandKind::print : CommandKind::print_last);
  return command;
}

void Delivery::settle(int label, int counted) {
  progress_.settled = label;
  progress_.counted += counted;
  save();
  for (int left = counted - 1; left >= 0; --left) host_.label_done(progress_.counted - left);
}

std::optional<Problem> Delivery::problem_in(const Status& status, const std::optional<RollNeed>& need) const {
  // The fault bits mean the same on a model that the catalog lacks, but its rolls are not known.
  const Model* model = printer_.model();
  return model != nullptr ? find_problem(*model, status, need) : find_problem(all_models().front(), status);
}

std::optional<Problem> Delivery::present_problem(const std::optional<RollNeed>& need) try {
  if (const std::optional<Status> status = printer_.ask_status()) {
    has_status_ = true;
    if (auto problem = problem_in(*status, need)) return problem;
  } else if (has_status_) {
    printer_.close();
    return host_.reported().value_or(mute_printer());
  }
  printer_.transport().open();
  return std::nullopt;
} catch (const LinkError& error) {
  printer_.close();
  return error.problem();
}

void Delivery::wait_until_ready(const std::optional<RollNeed>& need, std::optional<Problem> unseen) {
  await_ready(host_, [&] {
    const std::optional<Problem> problem = present_problem(need);
    if (problem) unseen.reset();
    return PrinterState{.problem = problem ? problem : unseen};
  });
  save();
  host_.job_started();
}

void Delivery::wait_for(const Problem& problem) {
  host_.report(problem);
  host_.pause(retry_time);
}

NextPiece with_first_made(NextPiece next_piece) {
  std::optional<Piece> first = next_piece();
  if (!first) return nullptr;
  return [first = std::move(first), rest = std::move(next_piece)]() mutable {
    return first ? std::exchange(first, std::nullopt) : rest();
  };
}

JobResult run_job(Printer& printer, const NextPiece& next_piece) {
  ProgressRecord none;
  return run_job(printer, next_piece, none);
}

JobResult run_job(Printer& printer, const NextPiece& next_piece, ProgressRecord& record) {
  return (printer.transport().answers() ? deliver_by_reports : deliver_by_network)(printer, next_piece,
                                                                                   record);
}

}  // namespace brlabel
