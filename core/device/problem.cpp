#include "core/device/problem.hpp"

#include <array>

#include "core/base/error.hpp"
#include "core/catalog/medium_names.hpp"

namespace brlabel {
namespace {

using Kind = Problem::Kind;

struct FaultMeaning {
  Fault fault;
  const char* name;
  Kind kind;
  const char* sentence;
  const char* for_cassettes = sentence;
};

// In the order in which they are best mended.
constexpr auto fault_meanings = std::to_array<FaultMeaning>({
    {Fault::cover_open, "cover-open", Kind::cover_open, "The printer's cover is open; close it."},
    {Fault::cutter_jam, "cutter-jam", Kind::jam,
     "The cutter is jammed; clear it, then switch the printer off and on."},
    {Fault::no_media, "no-media", Kind::no_roll, "No roll is loaded; put one in and close the cover.",
     "No cassette is loaded, or its tape has ended; put one in and close the cover."},
    {Fault::end_of_media, "end-of-media", Kind::no_roll, "The roll has ended; load a new one.",
     "The tape has ended; load a new cassette."},
    {Fault::cannot_feed, "cannot-feed", Kind::no_roll,
     "The roll has ended or does not feed; load a new one, or thread it again.",
     "The tape does not feed; take the cassette out and put it in again."},
    {Fault::replace_media, "replace-media", Kind::wrong_roll,
     "The printer refused a job for another roll; open and close its cover.",
     "The printer refused a job for another tape; switch it off and on."},
    {Fault::too_hot, "too-hot", Kind::other, "The printer is too hot; let it cool."},
    {Fault::weak_battery, "weak-battery", Kind::other,
     "The printer's battery is weak; charge or change it, or plug the printer in."},
    {Fault::wrong_adapter, "wrong-adapter", Kind::other,
     "The printer's power adapter is of the wrong kind; use the one that came with it."},
    {Fault::fan, "fan", Kind::other, "The printer's fan has stopped; switch the printer off and on."},
    {Fault::buffer_full, "buffer-full", Kind::other,
     "The printer's memory overflowed; switch the printer off and on."},
    {Fault::communication, "communication", Kind::other,
     "The printer received damaged data; switch it off and on."},
    {Fault::image, "image", Kind::other,
     "The printer could not make the label's image; switch it off and on."},
    {Fault::system, "system", Kind::other, "The printer reports a system error; switch it off and on."},
    {Fault::switched_off, "switched-off", Kind::unreachable,
     "The printer is switching off; switch it on again."},
    {Fault::busy, "busy", Kind::busy,
     "The printer is busy; wait for it, and if it stays so, switch it off and on."},
});

std::optional<Problem> extended_problem(ExtendedError error) {
  switch (error) {
    case ExtendedError::none: return std::nullopt;
    case ExtendedError::flag_labels_ended:
      return Problem{Kind::no_roll, "The cassette has ended; load a new one."};
    case ExtendedError::resolution_needs_laminated_tape:
      return Problem{Kind::wrong_roll,
                     "This resolution needs laminated tape; load that, or choose the normal resolution."};
    case ExtendedError::adapter_pulled:
      return Problem{Kind::other,
                     "The power adapter was pulled or plugged in; switch the printer off and on."};
    case ExtendedError::unusable_cassette:
      return Problem{Kind::wrong_roll, "The printer cannot use this cassette; load another."};
  }
  return Problem{Kind::other, "The printer reports an error; switch it off and on."};
}

std::optional<Problem> wrong_roll(const Model& model, const Status& status, const RollNeed& need) {
  const bool two_colour = need.two_colour.value_or(false);
  const std::optional<Medium> wanted = find_medium(model, need.code, two_colour);
  const bool size_agrees = wanted ? wanted->answers_to(*status.roll) : need.code == *status.roll;
  if (size_agrees && need.two_colour.value_or(status.two_colour_roll) == status.two_colour_roll) {
    return std::nullopt;
  }
  return Problem{
      Kind::wrong_roll,
      concat("This job is for ",
             wanted ? describe_with_product(*wanted) : describe(model, need.code, two_colour), ", but ",
             describe(model, *status.roll, status.two_colour_roll), status.roll->continuous ? " is" : " are",
             " loaded; change the ", model.has(Feature::cassette) ? "cassette." : "roll.")};
}

}  // namespace

std::string_view Problem::reason() const {
  switch (kind) {
    case Kind::unreachable: return "offline-report";
    case Kind::busy: return "connecting-to-device";
    case Kind::resting: return "other-report";
    case Kind::cover_open: return "cover-open";
    case Kind::no_roll: return "media-empty";
    case Kind::wrong_roll: return "media-needed";
    case Kind::jam: return "media-jam";
    default: return "other";
  }
}

std::vector<std::string> fault_names(Flags<Fault> faults) {
  std::vector<std::string> names;
  for (const FaultMeaning& meaning : fault_meanings) {
    if (faults.has(meaning.fault)) names.emplace_back(meaning.name);
  }
  return names;
}

bool is_refusal(const Status& status) {
  return status.faults.has(Fault::replace_media) || status.faults.has(Fault::communication) ||
         status.extended_error == ExtendedError::resolution_needs_laminated_tape ||
         (status.is_error() && !status.faults.any() && status.extended_error == ExtendedError::none);
}

Problem mute_printer() {
  return {Kind::other,
          "The printer has stopped answering; open and close its cover, or switch it off and on."};
}

void check_model(const Model& model, const Status& status) {
  const Model* actual = status.model();
  if (actual == nullptr || actual->prints_jobs_for(model) ||
      (status.series_code == model.series_code && status.model_code == model.model_code)) {
    return;
  }
  throw Error("This job is for a ", model.name, ", but the printer is a ", actual->name,
              "; choose that model.");
}

std::optional<Problem> find_problem(const Model& model, const Status& status,
                                    const std::optional<RollNeed>& need) {
  // A printer that cannot sense its roll reports the last one it was told of, and the job will tell it anew.
  const bool senses_roll = !model.has(Feature::media_block);
  Flags<Fault> faults = status.faults;
  if (senses_roll && !status.roll) faults.set(Fault::no_media);
  if (status.type == StatusType::switched_off) faults.set(Fault::switched_off);
  for (const FaultMeaning& meaning : fault_meanings) {
    if (!faults.has(meaning.fault)) continue;
    return Problem{meaning.kind, model.has(Feature::cassette) ? meaning.for_cassettes : meaning.sentence};
  }
  if (auto problem = extended_problem(status.extended_error)) return problem;
  if (status.is_error()) {
    return Problem{
        Kind::other,
        concat("The printer refused a job",
               model.has(Feature::two_colour) ? ", as it does one in the wrong colours for its roll" : "",
               "; switch it off and on.")};
  }
  return senses_roll && need ? wrong_roll(model, status, *need) : std::nullopt;
}

}  // namespace brlabel
