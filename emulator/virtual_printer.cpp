#include "emulator/virtual_printer.hpp"

#include <algorithm>

#include "core/protocol/media_block.hpp"

namespace brlabel {
namespace {

constexpr std::uint8_t mains_power = 0x04;

}  // namespace

VirtualPrinter::VirtualPrinter(PrinterSetup setup)
    : setup_(std::move(setup)), roll_(setup_.roll), memory_(model()), decoder_(model(), roll_) {
  restart();
}

void VirtualPrinter::restart() {
  ++restarts_;
  const bool has_templates = model().template_family != TemplateFamily::none;
  if (has_templates) templates_.emplace(model(), memory_, setup_.template_objects, setup_.shift_jis);
  switch_mode(static_cast<std::uint8_t>(CommandMode::stored));
  decoder_ = PageDecoder(model(), roll_);
  input_.clear();
  position_ = 0;
  replies_.clear();
  page_.reset();
  latch_.reset();
  flaw_.reset();
  resting_.reset();
  stage_ = Stage::idle;
  notifications_ = !model().has(Feature::hangs_easily);
  was_reset_ = dropping_job_ = page_promised_ = sender_closed_ = packed_ = printing_early_ = false;
}

void VirtualPrinter::close_cover() {
  cover_open_ = false;
  if (latch_ && !latch_->needs_restart) latch_.reset();
}

void VirtualPrinter::load(std::optional<Medium> roll) {
  roll_ = std::move(roll);
  close_cover();
}

void VirtualPrinter::mend() {
  mend_at_.reset();
  connected_ = true;
  if (latch_ && latch_->needs_restart) restart();
  load(roll_ ? roll_ : setup_.roll);
  const bool announces =
      resting_ && (resting_ == Notice::cooling_started || !oddities().ends_rest_unannounced);
  // The notice that a rest has ended has the next number.
  if (announces) notify(StatusType::notification, Notice{byte_of(static_cast<int>(*resting_) + 1)});
  resting_.reset();
}

Status VirtualPrinter::status() const {
  const bool has_battery =
      model().has(Feature::battery) || model().power_command == PowerCommand::timer_per_source;
  const bool printing =
      stage_ == Stage::printing || resting_ || printing_early_ || setup_.oddities.always_says_printing;
  Status status{.series_code = model().series_code,
                .model_code = model().model_code,
                .power = has_battery ? mains_power : std::uint8_t{0},
                .various_mode = various_mode_,
                .phase = printing ? Phase::printing : Phase::receiving};
  // With no roll, no fault bit is set.
  if (roll_) {
    status.roll = roll_->code;
    status.two_colour_roll = roll_->two_colour;
    status.sensor_code = roll_->sensor_code;
    if (roll_->is_tube()) {
      status.cassette.kind = oddities().tube_passes_for_tape                   ? TapeKind::not_laminated
                             : roll_->code.other == OtherCassette::tube_2_to_1 ? TapeKind::tube_2_to_1
                                                                               : TapeKind::tube_3_to_1;
      if (oddities().tube_passes_for_tape) status.roll->other = OtherCassette::none;
    }
  }
  if (latch_) {
    status.faults = latch_->faults;
    status.detail = latch_->detail;
  }
  status.faults.set(Fault::cover_open, cover_open_);
  if (latch_ || cover_open_) status.type = StatusType::error;
  return status;
}

bool VirtualPrinter::hears_poll() {
  if (!awake_at_) awake_at_ = now_ + setup_.oddities.dozes_for;
  return connected_ && now_ >= *awake_at_;
}

std::size_t VirtualPrinter::receive(ByteView bytes) {
  const std::size_t count = std::min(bytes.size(), room());
  append(input_, bytes.first(count));
  // Commands wait while paper moves, but this one strikes at once.
  if (paper_is_due() && text_of(input_).ends_with("\033iS")) {
    hang_if_prone("it was asked for its status while it printed");
  }
  return count;
}

Bytes VirtualPrinter::take_reply(std::size_t most) {
  const auto end = replies_.begin() + static_cast<std::ptrdiff_t>(std::min(most, replies_.size()));
  Bytes taken(replies_.begin(), end);
  replies_.erase(replies_.begin(), end);
  return taken;
}

void VirtualPrinter::run(Duration now) {
  now_ = now;
  if (mend_at_ && now >= *mend_at_) mend();
  while (step()) {
  }
  input_.erase(input_.begin(), input_.begin() + static_cast<std::ptrdiff_t>(std::exchange(position_, 0)));
  if (input_.empty() && !page_promised_ && !decoder_.in_page() && !flaw_) sender_closed_ = false;
  if (!sender_closed_ || paper_is_due()) return;
  if (flaw_) refuse({{Fault::communication}}, *std::exchange(flaw_, {}));
  if (mode_ == CommandMode::raster && !dropping_job_ &&
      (page_promised_ || decoder_.in_page() || !input_.empty())) {
    refuse({{Fault::busy}, 0, true}, "the connection was closed in the middle of a job");
  }
  input_.clear();
  sender_closed_ = false;
}

// Returns whether it did anything.
bool VirtualPrinter::step() {
  if (paper_is_due()) return move_paper();
  const ByteView input = ByteView(input_).subspan(position_);
  if (input.empty()) return false;
  const std::optional<Command> command = next_command(input, &model());
  const bool is_raster = mode_ == CommandMode::raster;
  // In the other modes only these are heard, and zeros are skipped.
  const bool always_heard =
      command && (command->kind == CommandKind::mode_switch || command->kind == CommandKind::status_request ||
                  command->kind == CommandKind::initialise || command->kind == CommandKind::invalidate);
  if (is_raster || always_heard) {
    if (!command) return false;
    position_ += command->bytes.size();
    obey(*command);
    return true;
  }
  if (!command && input[0] == 0x1B && input.size() < 4) return false;
  const std::size_t used = mode_ == CommandMode::p_touch_template && templates_ ? take_template(input) : 1;
  position_ += used;
  return used > 0;
}

std::size_t VirtualPrinter::take_template(ByteView input) {
  const TemplateEngine::Step step = templates_->step(input);
  if (step.request == Dynamic::status_request) reply(status().type);
  if (step.request == Dynamic::version_request && !setup_.networked) {
    std::string version(model().name);
    version.resize(version_reply_size - 5, ' ');
    queue_reply(bytes_of(version + "V1.00"));
  }
  if (step.request == Dynamic::operate) tell(step.argument == 3 ? "cut" : "feed");
  if (step.print) {
    if (take_mishap({Mishap::roll_end})) roll_.reset();
    if (blocked()) {
      reply(StatusType::error);
      return step.used;
    }
    ++labels_printed_;
    count_label(/*opens_job=*/true);
    if (setup_.on_template) setup_.on_template(*step.print);
  }
  return step.used;
}

void VirtualPrinter::switch_mode(std::uint8_t value) {
  if (CommandMode{value} == CommandMode::stored) {
    mode_ = templates_ ? CommandMode{memory_.get("mode")[0]} : CommandMode::raster;
    return;
  }
  const auto mode = CommandMode{byte_of(value >= '0' ? value - '0' : value)};
  mode_ = mode == CommandMode::esc_p || mode == CommandMode::p_touch_template ? mode : CommandMode::raster;
}

void VirtualPrinter::obey(const Command& command) {
  if (latch_ && latch_->mute) return;
  const CommandKind kind = command.kind;
  if (kind == CommandKind::initialise) {
    if (page_promised_ && !dropping_job_ && hang_if_prone("a job stopped without a last page")) return;
    break_off_page();
    if (latch_ && latch_->ends_with_reset) latch_.reset();
    various_mode_ = 0;
    was_reset_ = true;
    dropping_job_ = page_promised_ = packed_ = false;
    flaw_.reset();
  }
  if (flaw_ && (kind == CommandKind::print || kind == CommandKind::print_last)) {
    refuse({{Fault::communication}}, *std::exchange(flaw_, {}));
  }
  if (kind == CommandKind::status_request) {
    if (was_reset_ && --setup_.oddities.ignored_requests < 0) reply(status().type);
    return;
  }
  if (dropping_job_) return;
  try {
    obey_page_command(command);
  } catch (const Error& fault) {
    flaw_ = fault.what();
    dropping_job_ = true;
  }
}

void VirtualPrinter::obey_page_command(const Command& command) {
  using enum CommandKind;
  page_ = decoder_.accept(command);
  const ByteView arguments = command.arguments;
  // Two colours make one line.
  if (is_line(command.kind) && (command.kind != colour_line || Plane{arguments[0]} == Plane::red)) {
    take_line();
  }
  switch (command.kind) {
    case print_information: lines_to_come_ = PrintInformation::parse(arguments).lines; break;
    case compression: packed_ = Compression{arguments[0]} == Compression::packbits; break;
    case mode_switch: {
      // FF is not documented for the TD models, whose manual says that unlisted values give raster mode.
      const bool unlisted = model().template_family == TemplateFamily::td_2000 &&
                            CommandMode{arguments[0]} == CommandMode::stored;
      switch_mode(unlisted ? static_cast<std::uint8_t>(CommandMode::raster) : arguments[0]);
      break;
    }
    case notification_switch: notifications_ = Notifications{arguments[0]} == Notifications::on; break;
    case various_mode: various_mode_ = arguments[0]; break;
    case media_block:
      if (model().has(Feature::media_block) && roll_) roll_ = medium_from_block(model(), arguments);
      break;
    case static_setting:
    case auto_power_off:
    case auto_power_on: answer_setting(command); break;
    default: break;
  }
  if (page_) page_promised_ = !page_->last;
  if (page_ && page_->last && !page_->information.last_page) {
    hang_if_prone("the last page was not marked as the last");
  }
}

void VirtualPrinter::answer_setting(const Command& command) {
  const std::optional<Bytes> value = memory_.obey(command);
  // A written setting is in force at once.
  if (!value && templates_) templates_->initialise();
  if (!value || setup_.networked) return;
  if (command.kind == CommandKind::static_setting) {
    append(replies_, {byte_of(std::ssize(*value)), 0});
    queue_reply(*value);
    return;
  }
  Status answer = status();
  answer.type = StatusType::settings_reply;
  answer.setting_value = value->front();
  answer.detail = 1;
  queue_reply(status_bytes(answer));
}

void VirtualPrinter::refuse(const Latch& latch, const std::string& why) {
  latch_ = latch;
  tell("refused: " + why);
  fail_job();
}

bool VirtualPrinter::hang_if_prone(const std::string& why) {
  if (!model().has(Feature::hangs_easily)) return false;
  latch_ = {.needs_restart = true, .mute = true};
  page_.reset();
  stage_ = Stage::idle;
  tell("hung: " + why);
  return true;
}

void VirtualPrinter::fail_job() {
  page_.reset();
  decoder_ = PageDecoder(model(), roll_);
  dropping_job_ = true;
  printing_early_ = false;
  reply(StatusType::error);
}

void VirtualPrinter::reply(StatusType type, Notice notice) {
  if (setup_.networked) return;
  Status block = status();
  block.type = type;
  block.notice = notice;
  queue_reply(status_bytes(block));
}

void VirtualPrinter::notify(StatusType type, Notice notice) {
  if (notifications_) reply(type, notice);
}

void VirtualPrinter::tell(const std::string& event) const {
  if (setup_.on_event) setup_.on_event(event);
}

}  // namespace brlabel
