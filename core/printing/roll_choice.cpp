#include "core/printing/roll_choice.hpp"

#include <algorithm>

#include "core/base/error.hpp"
#include "core/catalog/medium_names.hpp"
#include "core/catalog/page_sizes.hpp"

namespace brlabel {
namespace {

constexpr Millimetres rounding_slack{1.3};

bool names_open_size(std::string_view name) {
  return equal_ignoring_case(name, "Auto") ||
         std::any_of(sheets.begin(), sheets.end(),
                     [&](const Sheet& sheet) { return equal_ignoring_case(sheet.name, name); });
}

// How far a size is from a label's size, or from that of its printable area.
Millimetres misfit(Millimetres size, Millimetres label, Millimetres margin) {
  // The label's own size wins a tie.
  return std::min(distance(size, label), distance(size, label - margin * 2) + 0.8_mm);
}

}  // namespace

std::optional<StatedSize> parse_stated_size(std::string_view name) {
  const std::string lower = lower_case(name);
  const bool ppd_custom = lower.starts_with("custom.");
  if (!ppd_custom && lower.find('_') == std::string::npos) return std::nullopt;
  const std::string text = lower.substr(ppd_custom ? 7 : lower.rfind('_') + 1);
  const std::size_t unit_start = text.find_last_of("0123456789") + 1;
  const std::string unit = text.substr(unit_start);
  const double mm_per_unit = unit == "mm"                   ? 1
                             : unit == "cm"                 ? 10
                             : unit == "in"                 ? mm_per_inch
                             : unit.empty() || unit == "pt" ? mm_per_inch / points_per_inch
                                                            : 0;
  const std::vector<std::string> sides = split(text.substr(0, unit_start), 'x');
  const double width = parse_decimal(sides.front()).value_or(0) * mm_per_unit;
  const double length = parse_decimal(sides.back()).value_or(0) * mm_per_unit;
  constexpr double beyond_any_page = 1e5;
  if (sides.size() != 2 || std::min(width, length) <= 0 || std::max(width, length) > beyond_any_page) {
    return std::nullopt;
  }
  return StatedSize{{width}, {length}, ppd_custom};
}

RollChoice::RollChoice(const Model& model, const PrintSettings& settings, AskPrinter ask, std::string remedy)
    : model_(model), settings_(settings), ask_(std::move(ask)), remedy_(std::move(remedy)) {
  if (settings.black_red_roll == true && settings.appearance.high_resolution) {
    throw Error("The black/red roll cannot be printed at 300 x 600 dpi; choose 300 dpi.");
  }
  if (names_open_size(settings.page_size)) return;
  stated_ = parse_stated_size(settings.page_size);
  if (!stated_) {
    named_ = medium_named(model, settings.page_size);
  } else if (is_open_size(*stated_)) {
    stated_.reset();
  }
}

bool RollChoice::is_open_size(const StatedSize& size) const {
  // Closely, because 4 x 6 in is within 0.4 mm of a label.
  return !size.custom &&
         (is_sheet_size(size.width, size.length, 0.25_mm) ||
          same_size(size.width, size.length, default_tape(model_).width, nominal_auto_length, nominal_slack));
}

// The rolls that a page of this size could be meant for, likeliest first.
std::vector<RollChoice::Candidate> RollChoice::stock_candidates(const StatedSize& size) const {
  std::vector<std::pair<double, Candidate>> ranked;
  for (const Medium& medium : media_for(model_)) {
    if (medium.two_colour) continue;
    for (const bool turned : {false, true}) {
      const Millimetres length = turned ? size.width : size.length;
      const Millimetres across =
          misfit(turned ? size.length : size.width, medium.width, medium.side_margin());
      const Millimetres along = medium.is_tape() ? 0_mm : misfit(length, medium.length, medium.end_margin());
      if (std::max(across, along) > rounding_slack) continue;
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
  std::vector<Candidate> candidates;
  candidates.reserve(ranked.size());
  for (auto& [rank, candidate] : ranked) candidates.push_back(std::move(candidate));
  return candidates;
}

std::optional<RollChoice::Candidate> RollChoice::by_size(const StatedSize& size) {
  std::vector<Candidate> candidates = stock_candidates(size);
  if (model_.has(Feature::media_block) && (size.custom || candidates.empty())) {
    // Here any size can be a roll of its own, so a stock roll must have just that size.
    std::erase_if(candidates, [&](const Candidate& candidate) {
      const Medium& medium = candidate.medium;
      return distance(size.width, medium.width) > 0.4_mm ||
             (!medium.is_tape() && distance(size.length, medium.length) > 0.4_mm) ||
             settings_.sensing.value_or(medium.stock.sensing) != medium.stock.sensing;
    });
    if (!candidates.empty()) return candidates.front();
    CustomRoll roll = settings_.custom_roll;
    // Sizes that came as points lose their stray decimals.
    roll.width = {std::round(size.width.value * 10) / 10};
    roll.length = {std::round(size.length.value * 10) / 10};
    roll.sensing = settings_.sensing.value_or(Sensing::gap);
    return Candidate{custom_medium(model_, roll), size.length};
  }
  if (candidates.empty()) return std::nullopt;
  const std::optional<Medium> at_hand = candidates.size() == 1 ? std::nullopt : named_ ? named_ : loaded();
  for (const Candidate& candidate : candidates) {
    if (at_hand && candidate.medium.answers_to(at_hand->code)) return candidate;
  }
  return candidates.front();
}

std::optional<Medium> RollChoice::loaded() {
  if (settings_.roll) return medium_named(model_, *settings_.roll);
  if (!asked_) status_ = ask_(std::nullopt);
  asked_ = true;
  if (!status_ || !status_->roll) return std::nullopt;
  if (auto medium = loaded_medium(model_, *status_)) return medium;
  throw Error("The printer reports ", describe_roll(model_, *status_->roll, status_->two_colour_roll),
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

std::optional<RollChoice::Candidate> RollChoice::by_options() {
  if (stated_) {
    if (auto candidate = by_size(*stated_)) return candidate;
    refuse_size(*stated_);
  }
  std::optional<Medium> medium = named_;
  // There is only one black/red roll.
  if (!medium && !settings_.roll && settings_.black_red_roll == true) medium = default_tape(model_);
  if (!medium) medium = loaded();
  return medium ? std::optional(Candidate{with_sensing(*medium)}) : std::nullopt;
}

Target RollChoice::for_document() {
  if (const auto candidate = by_options()) return finish(*candidate);
  refuse_to_guess();
}

Target RollChoice::for_raster(const StatedSize& size) {
  const bool open = is_open_size(size);
  const bool has_named_size =
      named_ && same_size(size.width, size.length, named_->width,
                          named_->is_tape() ? nominal_tape_length : named_->length, rounding_slack);
  // The page's own size decides, unless it says nothing, agrees with the options, or they ask for the loaded
  // roll.
  if (open || has_named_size || (!named_ && !stated_)) {
    if (const auto candidate = by_options()) return finish(*candidate);
    if (open) refuse_to_guess();
  }
  StatedSize own = size;
  own.custom = size.custom || (stated_ && stated_->custom);
  if (const auto candidate = by_size(own)) return finish(*candidate);
  refuse_size(size);
}

Target RollChoice::finish(const Candidate& candidate) {
  const Medium& medium = candidate.medium;
  const std::optional<Medium> red_roll = find_medium(model_, medium.code, true);
  if (settings_.black_red_roll == true && !red_roll) {
    throw Error("There is no black/red roll of ", describe(medium),
                "; choose 62 mm tape, or MediaType=Plain.");
  }
  RollNeed need{medium.code, settings_.black_red_roll};
  if (medium.two_colour && (named_ || settings_.roll)) need.two_colour = true;
  const bool settled = asked_ && (!status_ || !find_problem(model_, *status_, need));
  if (!started_ && !settled) status_ = ask_(need);
  asked_ = started_ = true;

  const bool red = red_roll && need.two_colour.value_or(status_ && status_->two_colour_roll);
  const Medium chosen = red                 ? *red_roll
                        : medium.two_colour ? *find_medium(model_, medium.code, false)
                                            : medium;
  return {chosen, Frame::of(model_, chosen, candidate.length)};
}

void RollChoice::refuse_size(const StatedSize& size) const {
  throw Error("The ", model_.name, " has no roll for pages of ", size.width.value, " x ", size.length.value,
              " mm; choose a size that \"brlabel media -m ", model_.name,
              "\" lists, or one as wide as a tape.");
}

void RollChoice::refuse_to_guess() const {
  throw Error("The printer did not say which roll is loaded, and a wrong guess can lock it; ", remedy_, ".");
}

}  // namespace brlabel
