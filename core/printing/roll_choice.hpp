#pragma once

#include "core/base/messages.hpp"
#include "core/device/problem.hpp"
#include "core/options/print_settings.hpp"
#include "core/options/size_names.hpp"

namespace brlabel {

// The label that pages go on.
struct Target {
  Medium medium;
  PrintArea print_area;
};

// Decides which roll a job is for, from its options, its pages and what the printer says.
class RollChoice {
 public:
  // Waits until the printer is ready, with the needed roll if one is given, and returns its status; empty
  // when the printer cannot be asked.
  using AskPrinter = std::function<std::optional<Status>(const std::optional<RollNeed>&)>;

  using NamedRoll = std::function<std::optional<Medium>()>;

  // Throws Error for a page size that the model does not have.
  RollChoice(const Model& model, const PrintSettings& settings, AskPrinter ask, Messages messages);

  // Both throw Error when no roll suits. They ask the printer only for the first label, as it may not be
  // asked while it prints.
  // `made_for` gives the roll that the document names, if any, and is called only when nothing else says.
  Target for_document(const NamedRoll& made_for = {});
  Target for_raster(const StatedSize& size);

 private:
  // A length is given for a fixed length of tape.
  struct Candidate {
    Medium medium;
    std::optional<Millimetres> length;
  };

  bool is_offered_size(const Medium& label, Millimetres width, Millimetres length) const;
  std::vector<Candidate> stock_candidates(const StatedSize& size) const;
  std::optional<Candidate> exact_or_custom(std::vector<Candidate> candidates, const StatedSize& size) const;
  std::optional<Candidate> by_size(const StatedSize& size);
  std::optional<Candidate> by_options();
  std::optional<Candidate> cut_from_loaded_tape(const Medium& label);
  std::optional<RollCode> reported_roll();
  std::optional<Medium> loaded();
  Medium with_sensing(const Medium& medium) const;
  Target finish(const Candidate& candidate);
  void tell_if_too_short(const Candidate& candidate) const;
  [[noreturn]] void refuse_size(const StatedSize& size) const;
  [[noreturn]] void refuse_to_guess() const;

  const Model& model_;
  const PrintSettings& settings_;
  AskPrinter ask_;
  Messages messages_;
  RequestedSize requested_;
  std::optional<Status> status_;
  std::optional<Medium> named_roll_;
  bool asked_ = false;
  bool started_ = false;
};

}  // namespace brlabel
