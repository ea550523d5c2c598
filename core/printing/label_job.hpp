#pragma once

#include "core/base/voice.hpp"
#include "core/printing/roll_choice.hpp"

namespace brlabel {

// The last steps of every page, whatever it was read from: place, halftone, and hand on.
class LabelJob {
 public:
  using TakeLabel = std::function<void(Label label, int copies)>;

  LabelJob(const PrintSettings& settings, TakeLabel take, Voice voice)
      : settings_(settings), take_(std::move(take)), voice_(std::move(voice)) {}

  const PrintSettings& settings() const { return settings_; }
  bool keeps_red(const Target& target) const { return settings_.keep_red && target.medium.two_colour; }

  // `number` counts pages, for messages.
  void print(std::span<const Page* const> pages, const Target& target, Appearance appearance, int number,
             int copies);
  // Says so if every page was blank and left out.
  void finish() const;

 private:
  const PrintSettings& settings_;
  TakeLabel take_;
  Voice voice_;
  bool printed_ = false;
  bool told_of_shrinking_ = false;
  bool told_of_resolution_ = false;
};

}  // namespace brlabel
