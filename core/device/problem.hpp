#pragma once

#include "core/protocol/status.hpp"

namespace brlabel {

// Why a printer cannot take a job now.
struct Problem {
  enum class Kind : std::uint8_t { unreachable, busy, resting, cover_open, no_roll, wrong_roll, jam, other };

  Kind kind;
  std::string sentence;  // the cause and the remedy

  // The printer-state-reasons keyword of IPP.
  std::string_view reason() const;
  bool operator==(const Problem&) const = default;
};

std::optional<Problem> find_problem(const Model& model, const Status& status,
                                    const std::optional<RollNeed>& need = {});

// Whether the error is about the data of a job, and not about the printer.
bool is_refusal(const Status& status);

// "cover-open", "cutter-jam": one for each bit that is set.
std::vector<std::string> fault_names(Flags<Fault> faults);

// For a printer that gave its status before, and now gives none. Some errors do that until they are mended.
Problem mute_printer();

// Throws Error if the printer that answered cannot print jobs made for `model`.
void check_model(const Model& model, const Status& status);

}  // namespace brlabel
