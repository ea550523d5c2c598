#pragma once

#include "core/printing/roll_choice.hpp"

namespace brlabel {

// The last steps of every page, whatever it was read from: place, halftone, and hand on.
class LabelJob {
 public:
  using TakeLabel = std::function<void(const Label& label, int copies)>;
  using Tell = std::function<void(std::string_view sentence)>;

  LabelJob(const PrintSettings& settings, TakeLabel take, Tell tell)
      : settings_(settings), take_(std::move(take)), tell_(std::move(tell)) {}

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
  Tell tell_;
  bool printed_ = false;
  bool told_of_shrinking_ = false;
  bool told_of_resolution_ = false;
};

// Hands labels to an encoder, and stops making copies on an interrupt.
LabelJob::TakeLabel encode_with(JobEncoder& encoder);

// Whether `add_labels` returns, throws or is interrupted, what the encoder has sent ends with a whole last
// page.
void run_to_clean_end(JobEncoder& encoder, const std::function<void()>& add_labels);

}  // namespace brlabel
