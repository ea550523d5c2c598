#include "core/printing/label_job.hpp"

#include <utility>

#include "core/base/interrupt.hpp"
#include "core/base/text.hpp"
#include "core/catalog/medium_names.hpp"

namespace brlabel {

void LabelJob::print(std::span<const Page* const> pages, const Target& target, Appearance appearance,
                     int number, int copies) {
  if (appearance.high_resolution && target.medium.two_colour) {
    appearance.high_resolution = false;
    if (!std::exchange(told_of_resolution_, true)) {
      tell_("The black/red roll prints at 300 dpi, not 300 x 600.");
    }
  }
  const Composition composition = compose(pages, target.medium, target.frame, appearance);
  if (composition.shrunk_to && !std::exchange(told_of_shrinking_, true)) {
    tell_(concat("Page ", number, " does not fit ", describe(target.medium),
                 " at true size, and was scaled to ", nearest(*composition.shrunk_to * 100), " %."));
  }
  if (settings_.skip_blank && composition.label.is_blank()) return;
  take_(composition.label, copies);
  printed_ = true;
}

void LabelJob::finish() const {
  if (!printed_ && !interrupted()) tell_("Every page is blank, so no label was printed.");
}

LabelJob::TakeLabel encode_with(JobEncoder& encoder) {
  return [&encoder](const Label& label, int copies) {
    encoder.add(label);
    for (int copy = 1; copy < copies && !interrupted(); ++copy) encoder.repeat();
  };
}

void run_to_clean_end(JobEncoder& encoder, const std::function<void()>& add_labels) {
  try {
    add_labels();
  } catch (const std::exception&) {
    if (!interrupted()) {
      encoder.finish();
      throw;
    }
  }
  interrupted() ? encoder.cancel() : encoder.finish();
}

}  // namespace brlabel
