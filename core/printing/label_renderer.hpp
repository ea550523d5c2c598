#pragma once

#include "core/base/messages.hpp"
#include "core/printing/page_notes.hpp"
#include "core/printing/roll_choice.hpp"

namespace brlabel {

// The last steps of every page, whatever it was read from: find its labels, place, halftone, and hand on.
class LabelRenderer {
 public:
  using TakeLabel = std::function<void(Label label, int copies)>;

  LabelRenderer(const PrintSettings& settings, TakeLabel take, Messages messages)
      : settings_(settings), take_(std::move(take)), notes_(std::move(messages)) {}

  const PrintSettings& settings() const { return settings_; }
  Colours colours(const Target& target) const {
    return settings_.keep_red && target.medium.two_colour ? Colours::black_red : Colours::black;
  }

  // The labels of one page, or of as many as share a label. `number` counts pages, for messages.
  std::vector<Label> make(std::span<const Page* const> pages, Target target, Appearance appearance,
                          int number, Origin origin = Origin::foreign);
  void print(std::vector<Label> labels, int copies);
  // Says what is left to say, as that every page was blank and left out.
  void finish();

 private:
  const PrintSettings& settings_;
  TakeLabel take_;
  PageNotes notes_;
  bool printed_ = false;
};

}  // namespace brlabel
