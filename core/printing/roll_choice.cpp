#include "core/printing/roll_choice.hpp"

#include <algorithm>

#include "core/base/error.hpp"
#include "core/catalog/medium_names.hpp"
#include "core/catalog/page_sizes.hpp"

namespace brlabel {
namespace {

constexpr Millimetres rounding_slack{1.3};

// How far a size is from a label's size, or from that of its printable area.
Millimetres misfit(Millimetres size, Millimetres label, Millimetres margin) {
  // The label's own size wins a tie.
  return std::min(distance(size, label), distance(size, label - margin * 2) + 0.8_mm);
}

// Chromium drops the fraction of each millimetre, and Okular rounds it.
bool is_rounded_from(Millimetres size, Millimetres label) {
  return distance(size, label) < 0.3_mm || distance(size, {std::floor(label.value)}) < 0.1_mm ||
         distance(size, {std::round(label.value)}) < 0.1_mm;
}

}  // namespace

RollChoice::RollChoice(const Model& model, const PrintSettings& settings, AskPrinter ask, Messages messages)
    : model_(model), settings_(settings), ask_(std::move(ask)), messages_(std::move(messages)) {
  if (settings.black_red_roll == true && settings.appearance.high_resolution) {
    throw Error("The black/red roll cannot be printed at 300 x 600 dpi; choose 300 dpi (",
                spelled("Resolution", "300dpi"), ").");
  }
  requested_ = read_page_size(model, settings.page_size);
}

// Whether a dialog means the label by this size, having been offered it.
bool RollChoice::is_offered_size(const Medium& label, Millimetres width, Millimetres length) const {
  return requested_.from_dialog && !label.is_tape() && is_rounded_from(width, label.width) &&
         is_rounded_from(length, label.length);
}

// The rolls that a page of this size could be meant for, likeliest first.
std::vector<RollChoice::Candidate> RollChoice::stock_candidates(const StatedSize& size) const {
  std::vector<std::pair<double, Candidate>> ranked;
  for (const Medium& medium : media_for(model_)) {
    if (medium.two_colour) continue;
    for (const bool turned : {false, true}) {
      const Millimetres width = turned ? size.length : size.width;
      const Millimetres length = turned ? size.width : size.length;
      const Millimetres across = misfit(width, medium.width, medium.side_margin());
      const Millimetres along = medium.is_tape() ? 0_mm : misfit(length, medium.length, medium.end_margin());
      if (std::max(across, along) > rounding_slack) continue;
      if (is_offered_size(medium, width, length)) {
        ranked.push_back({turned ? -1.0 : -2.0, {medium}});
        continue;
      }
      const bool nominal = distance(length, nominal_tape_length) < nominal_slack && !size.custom;
      // Tape takes any length, so it ranks behind a label that is close, or for a typed size exact. What has
      // to be turned ranks behind what has not, except that a label's two sizes say more than a tape's one.
      const double tape_handicap = medium.is_tape() ? (size.custom ? 0.1 : 2.0) : 0;
      const double turn_handicap = !turned ? 0 : medium.is_tape() ? 4 : 0.5;
      ranked.push_back({across.value + along.value + tape_handicap + turn_handicap,
                        {medium, medium.is_tape() && !nominal ? std::optional(length) : std::nullopt}});
    }
  }
  std::stable_sort(ranked.begin(), ranked.end(),
                   [](const auto& a, const auto& b) { return a.first < b.first; });
  return mapped(ranked, [](const auto& entry) { return entry.second; });
}

// On a TD any size can be a roll of its own, so a stock roll must have just that size.
std::optional<RollChoice::Candidate> RollChoice::exact_or_custom(std::vector<Candidate> candidates,
                                                                 const StatedSize& size) const {
  std::erase_if(candidates, [&](const Candidate& candidate) {
    const Medium& medium = candidate.medium;
    const bool exact = distance(size.width, medium.width) <= 0.4_mm &&
                       (medium.is_tape() || distance(size.length, medium.length) <= 0.4_mm);
    const bool offered =
        is_offered_size(medium, size.width, size.length) || is_offered_size(medium, size.length, size.width);
    return !(exact || offered) || settings_.sensing.value_or(medium.stock.sensing) != medium.stock.sensing;
  });
  if (!candidates.empty()) return candidates.front();
  if (requested_.from_dialog && size.width > widest_custom_roll(model_)) return std::nullopt;
  CustomRoll roll = settings_.custom_roll;
  // Sizes that came as points lose their stray decimals.
  roll.width = size.width.to_tenths();
  roll.length = size.length.to_tenths();
  roll.sensing = settings_.sensing.value_or(Sensing::gap);
  return Candidate{custom_medium(model_, roll), size.length};
}

std::optional<RollChoice::Candidate> RollChoice::by_size(const StatedSize& size) {
  std::vector<Candidate> candidates = stock_candidates(size);
  // A size means tube only if that is named or loaded, and then it means nothing else.
  const auto is_tube = [](const Candidate& candidate) { return candidate.medium.is_tube(); };
  if (any_of(candidates, is_tube)) {
    const std::optional<Medium> at_hand = requested_.roll ? requested_.roll : loaded();
    const auto tube = find_if(candidates, [&](const Candidate& candidate) {
      return is_tube(candidate) && at_hand && candidate.medium.code == at_hand->code;
    });
    if (tube != candidates.end()) return *tube;
    std::erase_if(candidates, is_tube);
  }
  if (model_.has(Feature::media_block) && (size.custom || candidates.empty())) {
    return exact_or_custom(std::move(candidates), size);
  }
  if (candidates.empty()) return std::nullopt;
  // What a TD reports is only the roll of its last job.
  if (model_.has(Feature::media_block) && !candidates.front().medium.is_tape()) return candidates.front();
  const std::optional<Medium> at_hand = candidates.size() == 1 ? std::nullopt
                                        : requested_.roll      ? requested_.roll
                                                               : loaded();
  for (const Candidate& candidate : candidates) {
    if (at_hand && candidate.medium.answers_to(at_hand->code)) return candidate;
  }
  return candidates.front();
}

std::optional<RollCode> RollChoice::reported_roll() {
  if (!asked_) status_ = ask_(std::nullopt);
  asked_ = true;
  return status_ ? status_->roll : std::nullopt;
}

std::optional<Medium> RollChoice::loaded() {
  if (settings_.roll) return medium_named(model_, *settings_.roll);
  if (!reported_roll()) return std::nullopt;
  if (auto medium = loaded_medium(model_, *status_)) return medium;
  throw Error("The printer reports ", describe(model_, *status_->roll, status_->two_colour_roll),
              ", which brlabel does not know for the ", model_.name,
              "; load a roll that \"brlabel media\" lists.");
}

// A TD cannot tell how its roll is marked, so the options say.
Medium RollChoice::with_sensing(const Medium& medium) const {
  if (!model_.has(Feature::media_block) || medium.is_tape()) return medium;
  CustomRoll roll = settings_.custom_roll;
  roll.sensing = settings_.sensing.value_or(medium.stock.sensing);
  if (medium.stock.brother_id != 0 && roll.sensing == medium.stock.sensing) return medium;
  roll.width = medium.width;
  roll.length = medium.length;
  return custom_medium(model_, roll);
}

// Tape that stands in for a die-cut label of its width.
std::optional<RollChoice::Candidate> RollChoice::cut_from_loaded_tape(const Medium& label) {
  if (label.kind != MediumKind::die_cut || model_.has(Feature::media_block)) return std::nullopt;
  const std::optional<Medium> tape =
      find_medium(model_, RollCode{.continuous = true, .width = label.code.width});
  if (!tape || !tape->answers_to(reported_roll().value_or(RollCode{}))) return std::nullopt;
  if (!started_) {
    messages_.tell(
        concat("This job is for ", describe(label), "; they are cut from the loaded ", describe(*tape), "."));
  }
  return Candidate{*tape, label.length};
}

std::optional<RollChoice::Candidate> RollChoice::by_options() {
  if (requested_.size) {
    if (auto candidate = by_size(*requested_.size)) return candidate;
    if (!requested_.from_dialog) refuse_size(*requested_.size);
    if (!started_) {
      messages_.tell(concat("No roll is ", requested_.size->width.value, " x ", requested_.size->length.value,
                            " mm, so the loaded one is used."));
    }
  }
  if (requested_.roll) {
    if (auto tape = cut_from_loaded_tape(*requested_.roll)) return tape;
  }
  std::optional<Medium> medium = requested_.roll;
  // There is only one black/red roll.
  if (!medium && !settings_.roll && settings_.black_red_roll == true) medium = default_tape(model_);
  if (!medium) medium = loaded();
  return medium ? std::optional(Candidate{with_sensing(*medium)}) : std::nullopt;
}

Target RollChoice::for_document(const NamedRoll& made_for) {
  const std::optional<Candidate> candidate = by_options();
  const bool is_open = !candidate || (settings_.roll_is_assumed && !requested_.roll && !requested_.size);
  // The labels of one job all go on one roll.
  if (is_open && !started_ && made_for) named_roll_ = made_for();
  if (is_open && named_roll_) {
    if (!started_ && !candidate) {
      messages_.tell(concat("The printer did not say which roll is loaded, so the layout is printed on ",
                            describe(*named_roll_), ", which it was made for."));
    }
    return finish({with_sensing(*named_roll_)});
  }
  if (candidate) return finish(*candidate);
  refuse_to_guess();
}

Target RollChoice::for_raster(const StatedSize& size) {
  const bool open = means_loaded_roll(model_, size);
  const bool has_named_size =
      requested_.roll &&
      same_size(size.width, size.length, requested_.roll->width,
                requested_.roll->is_tape() ? nominal_tape_length : requested_.roll->length, rounding_slack);
  // The page's own size decides, unless it says nothing, agrees with the options, or they ask for the loaded
  // roll.
  if (open || has_named_size || (!requested_.roll && !requested_.size)) {
    if (const auto candidate = by_options()) return finish(*candidate);
    if (open) refuse_to_guess();
  }
  StatedSize own = size;
  own.custom = size.custom || (requested_.size && requested_.size->custom);
  if (const auto candidate = by_size(own)) return finish(*candidate);
  refuse_size(size);
}

Target RollChoice::finish(const Candidate& candidate) {
  const Medium& medium = candidate.medium;
  const std::optional<Medium> red_roll = find_black_red_roll(model_, medium.code);
  if (settings_.black_red_roll == true && !red_roll) {
    throw Error("There is no black/red roll of ", describe(medium), "; choose 62 mm tape, or ",
                spelled("MediaType", "Plain"), ".");
  }
  RollNeed need{medium.code, settings_.black_red_roll};
  if (medium.two_colour && (requested_.roll || settings_.roll)) need.two_colour = true;
  const bool settled = asked_ && (!status_ || !find_problem(model_, *status_, need));
  if (!started_ && !settled) status_ = ask_(need);
  if (!started_) tell_if_too_short(candidate);
  asked_ = started_ = true;

  const bool red = red_roll && need.two_colour.value_or(status_ && status_->two_colour_roll);
  Medium chosen = red ? *red_roll : medium.two_colour ? *find_medium(model_, medium.code) : medium;
  chosen.checks_type = chosen.is_tube() && status_ && status_->roll == chosen.code;
  return {chosen, PrintArea::of(model_, chosen, candidate.length)};
}

void RollChoice::tell_if_too_short(const Candidate& candidate) const {
  const Medium& tape = candidate.medium;
  if (!tape.is_tape() || !candidate.length) return;
  const Dots lines = padded(model_, settings_.finishing, {tape, Bitmap(tape.print_pins, 1)}).black.height();
  const Millimetres shortest = Millimetres::from_dots(lines + 2 * tape.feed, tape.dpi);
  if (*candidate.length < shortest - 0.2_mm) {
    messages_.tell(concat("The ", model_.name, " makes no label shorter than ", shortest.value,
                          " mm, so these are longer than ", candidate.length->value, " mm."));
  }
}

void RollChoice::refuse_size(const StatedSize& size) const {
  throw Error("The ", model_.name, " has no roll for pages of ", size.width.value, " x ", size.length.value,
              " mm; choose a size that \"brlabel media -m ", model_.name,
              "\" lists, or one as wide as a tape.");
}

void RollChoice::refuse_to_guess() const {
  throw Error(
      "The printer did not say which roll is loaded, and a wrong guess can lock it; name the roll, as in \"",
      spelled("PageSize", page_size_name(default_tape(model_))), "\".");
}

}  // namespace brlabel
