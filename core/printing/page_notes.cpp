#include "core/printing/page_notes.hpp"

#include <utility>

#include "core/base/text.hpp"
#include "core/catalog/medium_names.hpp"

namespace brlabel {
namespace {

constexpr int most_barcodes_named = 20;

// A crop counts a pixel of an image that states no size as one dot.
std::string as_crop(const Cutout& label, double dots_per_mm) {
  const double mm = 1 / (dots_per_mm * label.true_scale);
  const MmArea area = label.ink.box.scaled<Unit::mm>(mm, mm);
  const double left = std::max(std::floor(area.left), 0.0);
  const double top = std::max(std::floor(area.top), 0.0);
  return concat(std::ceil(area.right()) - left, 'x', std::ceil(area.bottom()) - top, '+', left, '+', top);
}

std::string listed_with_and(std::vector<std::string> parts) {
  const std::string last = parts.back();
  parts.pop_back();
  return parts.empty() ? last : concat(join(parts, ", "), " and ", last);
}

}  // namespace

void PageNotes::tell_once(const std::string& kind, const std::string& sentence) {
  if (told_[kind]++ == 0) messages_.tell(sentence);
}

void PageNotes::tell_of(const Finding& finding, int page) {
  if (finding.labels.empty()) return;
  const std::string off = spelled("Split", "Off");
  if (finding.in_doubt) {
    return tell_once(
        "doubt", concat("No label stands out on page ", page, ", so all of it is printed; pick a part with ",
                        spelled("Crop", "WIDTHxHEIGHT+LEFT+TOP"), ", or divide it with ",
                        spelled("Split", "COLUMNSxROWS"), "."));
  }
  if (finding.cuts_ink) {
    tell_once(
        "cuts",
        concat(
            "Dividing page ", page,
            " cuts through its text or barcodes; check the columns and rows, or give the cells' extent with ",
            spelled("Crop", "WIDTHxHEIGHT+LEFT+TOP"), "."));
  }
  const std::size_t count = finding.labels.size();
  const std::string left_out = finding.left_out.empty() ? "" : listed_with_and(finding.left_out);
  const std::string kind = concat(count, left_out);
  if (count == 1 && left_out.empty()) return;
  if (told_.contains(kind)) ++more_cut_;
  if (count == 1) {
    return tell_once(kind,
                     concat("On page ", page, ", left out ", left_out, "; ", off, " prints everything, and ",
                            spelled("Crop", as_crop(finding.labels[0], finding.dots_per_mm)),
                            " is the part that was printed."));
  }
  const std::string grid =
      finding.grid ? concat(finding.grid->columns, 'x', finding.grid->rows) : "COLUMNSxROWS";
  tell_once(kind, concat("Page ", page, " holds ", count, " labels", left_out.empty() ? "" : ", without ",
                         left_out, "; ", off, " prints it as one, ", spelled("Split", grid),
                         " sets the grid, and ", spelled("Crop", "WIDTHxHEIGHT+LEFT+TOP"), " picks a part."));
}

void PageNotes::tell_of_border(const Composition& composition, int page) {
  const std::string start = concat("Page ", page, " has text or a code where the printer cannot reach, ");
  const std::string end = concat("; ", spelled("print-scaling", "none"), " crops it instead.");
  switch (composition.rescue.value_or(Rescue::cropped)) {
    case Rescue::shifted: return tell_once("shifted", concat(start, "and was moved in", end));
    case Rescue::lengthened: return tell_once("lengthened", concat(start, "so its label is longer", end));
    case Rescue::shrunk:
      return tell_once("shrunk in", concat(start, "and was scaled to ",
                                           nearest(composition.shrunk_to.value_or(1) * 100), " %", end));
    case Rescue::cropped:
      return tell_once("cropped", concat(start, "which is cut off; print without ",
                                         spelled("print-scaling", "none"), " to keep it."));
  }
}

void PageNotes::tell_of(const Composition& composition, int page) {
  if (composition.rescue) {
    tell_of_border(composition, page);
  } else if (composition.shrunk_to) {
    tell_once("shrunk",
              concat("Page ", page, " does not fit ", describe(composition.label.medium),
                     " at true size, and was scaled to ", nearest(*composition.shrunk_to * 100), " %."));
  }
  for (const BarcodeReading& code : composition.lost_barcodes) {
    if (++lost_barcodes_ > most_barcodes_named) continue;
    messages_.tell(concat("The ", code.kind, " barcode \"", one_line(code.text, 60), "\" on page ", page,
                          " does not scan at this size; print it on a larger label."));
  }
}

void PageNotes::tell_of_the_rest() {
  if (const int pages = std::exchange(more_cut_, 0); pages > 0) {
    messages_.tell(concat(pages, pages == 1 ? " more page was" : " more pages were",
                          " divided or cut in the same way."));
  }
  if (const int codes = std::exchange(lost_barcodes_, 0) - most_barcodes_named; codes > 0) {
    messages_.tell(concat("Of the other barcodes, ", codes, " will not scan either."));
  }
}

}  // namespace brlabel
