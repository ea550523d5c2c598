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
      voice_.tell("The black/red roll prints at 300 dpi, not 300 x 600.");
    }
  }
  Composition composition = compose(pages, target.medium, target.frame, appearance);
  if (composition.shrunk_to && !std::exchange(told_of_shrinking_, true)) {
    voice_.tell(concat("Page ", number, " does not fit ", describe(target.medium),
                       " at true size, and was scaled to ", nearest(*composition.shrunk_to * 100), " %."));
  }
  if (settings_.skip_blank && composition.label.is_blank()) return;
  take_(std::move(composition.label), copies);
  printed_ = true;
}

void LabelJob::finish() const {
  if (!printed_ && !interrupted()) voice_.tell("Every page is blank, so no label was printed.");
}

}  // namespace brlabel
