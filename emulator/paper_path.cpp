#include <algorithm>

#include "core/catalog/medium_names.hpp"
#include "emulator/virtual_printer.hpp"

// The part of VirtualPrinter that turns pages into labels, and what goes wrong on the way.
namespace brlabel {
namespace {

constexpr std::uint8_t two_colours_on_plain_roll = 0x23;

Fault end_of_roll(const Model& model) {
  if (model.has(Feature::cassette)) return Fault::no_media;
  return model.has(Feature::media_block) ? Fault::end_of_media : Fault::cannot_feed;
}

}  // namespace

std::optional<Mishap> VirtualPrinter::take_mishap(std::initializer_list<Mishap> kinds) {
  for (auto [entry, end] = setup_.mishaps.equal_range(labels_printed_ + 1); entry != end; ++entry) {
    const Mishap mishap = entry->second;
    if (!has_item(kinds, mishap)) continue;
    setup_.mishaps.erase(entry);
    mend_later();
    return mishap;
  }
  return std::nullopt;
}

void VirtualPrinter::mend_later() {
  if (setup_.mends_after) mend_at_ = now_ + *setup_.mends_after;
}

// Returns whether it did anything.
bool VirtualPrinter::move_paper() {
  if (stage_ != Stage::idle) {
    if (now_ < stage_ends_) return false;
    if (stage_ == Stage::printing) {
      complete_page();
    } else if (stage_ == Stage::end_feed) {
      finish_page();
    } else {
      stage_ = Stage::idle;
    }
  } else if (resting_ || (blocked() && setup_.networked)) {
    return false;
  } else if (setup_.oddities.labels_of_others > 0) {
    enter(Stage::printing, setup_.label_time - end_feed_time());
  } else {
    start_page();
  }
  return true;
}

void VirtualPrinter::enter(Stage stage, Duration time) {
  // A stage follows the last without a break, however late run() is called.
  stage_ends_ = (stage_ == Stage::idle ? now_ : stage_ends_) + time;
  stage_ = stage;
}

Duration VirtualPrinter::end_feed_time() const { return std::min(setup_.label_time / 4, Duration(700)); }

// On USB, plain data prints as it arrives.
void VirtualPrinter::take_line() {
  if (take_mishap({Mishap::unplug})) connected_ = false;
  if (--lines_to_come_ == 0 && take_mishap({Mishap::unplug_at_end})) connected_ = false;
  if (packed_ || setup_.networked || blocked() || std::exchange(printing_early_, true)) return;
  notify(StatusType::phase_change);
}

void VirtualPrinter::break_off_page() {
  if (!std::exchange(printing_early_, false)) return;
  if (lines_to_come_ != 0 || flaw_) return tell("spoiled: a label was broken off");
  Bytes print;
  append_command(print, CommandKind::print_last);
  if (const std::optional<DecodedPage> page = decoder_.accept(*next_command(print, &model()))) put_out(*page);
}

void VirtualPrinter::start_page() {
  using enum Mishap;
  if (blocked()) return fail_job();
  const std::optional<Mishap> mishap = take_mishap(
      {roll_end, cover_open, cutter_jam, cooling, peel_off, paused, late_unplug, lost_report, power_cut});
  if (setup_.oddities.link_always_fails) mend_later();
  report_is_lost_ = mishap == lost_report || setup_.oddities.link_always_fails;
  if (report_is_lost_ || mishap == late_unplug || mishap == power_cut) connected_ = false;
  if (mishap == power_cut) return restart();
  if (mishap == cooling || mishap == peel_off || mishap == paused) {
    resting_ = mishap == cooling  ? Notice::cooling_started
               : mishap == paused ? Notice::pause_started
                                  : Notice::peel_off_started;
    return notify(StatusType::notification, *resting_);
  }
  if (setup_.oddities.hides_wrong_roll || !refuse_wrong_roll()) print_page(mishap);
}

void VirtualPrinter::print_page(std::optional<Mishap> mishap) {
  using enum Mishap;
  enter(Stage::printing, setup_.label_time - end_feed_time());
  if (!std::exchange(printing_early_, false)) notify(StatusType::phase_change);
  if (setup_.oddities.says_printing_twice) notify(StatusType::phase_change);
  if (mishap == roll_end) latch_ = {{end_of_roll(model())}};
  if (mishap == cutter_jam) latch_ = {{Fault::cutter_jam}};
  if (mishap == cover_open) open_cover();
  if (!blocked()) return;
  stage_ = Stage::idle;
  stop_for_fault();
}

void VirtualPrinter::stop_for_fault() {
  if (!setup_.networked || setup_.oddities.drops_job_on_network) fail_job();
}

bool VirtualPrinter::is_for_another_roll() const {
  if (!roll_) return false;
  const Flags<PrintFlag> checks = page_->information.flags;
  const RollCode wanted = page_->label.medium.code;
  return (checks.has(PrintFlag::check_width) && wanted.width != roll_->code.width) ||
         (checks.has(PrintFlag::check_type) &&
          (wanted.continuous != roll_->code.continuous || wanted.other != status().roll->other)) ||
         (checks.has(PrintFlag::check_length) && !roll_->answers_to(wanted));
}

bool VirtualPrinter::refuse_wrong_roll() {
  const Medium wanted = page_->label.medium;
  const std::string why = concat("the job is for ", describe(wanted), ", and the roll is ", describe(*roll_));
  if (is_for_another_roll()) {
    // A P-touch goes on answering, and keeps the error until it is switched off.
    const bool is_p_touch = model().has(Feature::cassette);
    refuse({.faults = {Fault::replace_media}, .needs_restart = is_p_touch, .mute = !is_p_touch}, why);
  } else if (wanted.two_colour != roll_->two_colour) {
    refuse({.detail = wanted.two_colour ? two_colours_on_plain_roll : std::uint8_t{0}, .needs_restart = true},
           why);
  }
  return latch_.has_value();
}

// Brother's flow charts have both reports sent while the page is still feeding.
void VirtualPrinter::complete_page() {
  notify(StatusType::page_completed);
  enter(Stage::end_feed, end_feed_time());
  notify(StatusType::phase_change);
  if (std::exchange(report_is_lost_, false)) replies_.clear();
}

void VirtualPrinter::finish_page() {
  enter(Stage::gap, setup_.oddities.gap);
  if (setup_.oddities.labels_of_others > 0) {
    --setup_.oddities.labels_of_others;
    return count_label(/*opens_job=*/false);
  }
  const DecodedPage page = *page_;
  const bool hidden_refusal = setup_.oddities.hides_wrong_roll && is_for_another_roll();
  page_.reset();
  if (hidden_refusal) return tell("refused: the job is for another roll");
  if (take_mishap({Mishap::feed_jam})) {
    latch_ = {{model().has(Feature::cutter) ? Fault::cutter_jam : Fault::cannot_feed}};
    tell("spoiled: a label jammed as it was fed out");
    return stop_for_fault();
  }
  put_out(page);
  if (!setup_.oddities.cutter_always_fails) return;
  latch_ = {.faults = {Fault::cutter_jam}, .ends_with_reset = true};
  stop_for_fault();
}

void VirtualPrinter::put_out(const DecodedPage& page) {
  ++labels_printed_;
  count_label(page.information.first_page);
  for (const std::string& warning : page.warnings) tell("warning: " + warning);
  if (setup_.on_label) setup_.on_label(page);
}

void VirtualPrinter::count_label(bool opens_job) {
  const LifetimeCount kind = setup_.oddities.count;
  if (kind == LifetimeCount::lagging) counts_due_.push_back(now_ + setup_.oddities.count_lag);
  if (kind == LifetimeCount::labels || (kind == LifetimeCount::jobs && opens_job)) ++lifetime_count_;
}

std::optional<std::uint32_t> VirtualPrinter::lifetime_count() {
  lifetime_count_ +=
      static_cast<std::uint32_t>(std::erase_if(counts_due_, [&](Duration due) { return due <= now_; }));
  return setup_.oddities.count == LifetimeCount::none ? std::nullopt : std::optional(lifetime_count_);
}

}  // namespace brlabel
