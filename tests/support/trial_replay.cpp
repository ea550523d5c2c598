#include "tests/support/trial_replay.hpp"
#include "core/catalog/medium_names.hpp"
#include "core/delivery/job_splitter.hpp"
#include "tests/support/labels.hpp"
#include "tests/support/test.hpp"

namespace brlabel::test {

TrialReplay::TrialReplay(const std::string& report) : text_(split(report, '\n')) {
  EXPECT(has_item(text_, "brlabel trial 1"));
  for (const std::string& line : text_) {
    const std::vector<std::string> words = split(line, ' ');
    if (words[0] == "@") lines_.push_back({Duration(std::stoi(words.at(1))), words.at(2), words.back()});
  }
  // What was polled before anything was sent holds from the start.
  play_from(0, Duration::max() / 2);
}

std::string TrialReplay::fact(std::string_view name) const {
  const auto line =
      find_if(text_, [&](const std::string& own) { return own.starts_with(concat(name, ": ")); });
  return line == text_.end() ? "" : line->substr(name.size() + 2);
}

JobResult TrialReplay::run() {
  const Model& model = model_named(fact("model"));
  const auto pages = count_if(lines_, [](const Line& line) { return line.kind == "page"; });
  const Bytes job = numbered_job(model, medium_named(model, fact("roll")), static_cast<int>(pages));
  JobSplitter splitter(reader_of(job));
  Printer printer(*this, *this);
  return run_job(printer, [&] { return splitter.next(); });
}

void TrialReplay::play_from(std::size_t first, Duration recorded_at) {
  std::size_t end = first;
  for (; end < lines_.size() && !has_word("request page", lines_[end].kind); ++end) {
    due_.push_back({now_ + lines_[end].time - recorded_at, lines_[end].kind, lines_[end].value});
  }
  next_ = std::max(next_, end);
}

void TrialReplay::answer(std::string_view cue) {
  std::size_t at = next_;
  while (cue == "page" && at < lines_.size() && lines_[at].kind != cue) ++at;
  // A request that the trial did not make gets the last answer again.
  if (at == lines_.size() || lines_[at].kind != cue) at = last_request_;
  if (cue == "request") last_request_ = at;
  play_from(at + 1, lines_.at(at).time);
}

void TrialReplay::pause(Duration time) {
  now_ += time;
  EXPECT(now_ < 10min);
  for (; !due_.empty() && due_.front().time <= now_; due_.pop_front()) {
    const Line& line = due_.front();
    if (line.kind == "status") append(replies_, from_hex(line.value));
    if (line.kind == "poll") polled_ = parse_status(from_hex(line.value));
    if (line.kind == "count") count_ = std::stoul(line.value);
    if (line.kind == "closed") closed_ = true;
  }
}

std::size_t TrialReplay::write(ByteView bytes, Duration /*wait*/) {
  append(input_, bytes);
  while (const std::optional<Command> command =
             input_.empty() ? std::nullopt : next_command(input_, nullptr)) {
    if (command->kind == CommandKind::status_request) answer("request");
    if (command->kind == CommandKind::print || command->kind == CommandKind::print_last) answer("page");
    input_.erase(input_.begin(), input_.begin() + std::ssize(command->bytes));
  }
  return bytes.size();
}

Bytes TrialReplay::read(Duration /*wait*/) {
  pause(1ms);
  return std::exchange(replies_, {});
}

std::optional<Status> TrialReplay::polled_status(Duration /*wait*/) {
  pause(1ms);
  return polled_;
}

}  // namespace brlabel::test
