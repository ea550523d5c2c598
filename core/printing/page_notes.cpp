#include "core/printing/page_notes.hpp"

#include <utility>

#include "core/base/text.hpp"
#include "core/catalog/medium_names.hpp"

namespace brlabel {
namespace {

constexpr int most_barcodes_named = 20;
constexpr int most_unread_named = 3;

// A crop counts a pixel of an image that states no size as one dot.
std::string as_crop(const Cutout& label, double dots_per_mm) {
  const double mm = 1 / (dots_per_mm * label.true_scale);
  const MmArea area = label.ink.box.scaled<Unit::mm>(mm, mm);
  const double left = std::max(std::floor(area.left), 0.0);
  const double top = std::max(std::floor(area.top), 0.0);
  return concat(std::ceil(area.right()) - left, 'x', std::ceil(area.bottom()) - top, '+', left, '+', top);
}

// Nothing that was shrunk is said to be at 100 %.
int percent(double scale) { return std::min(nearest(scale * 100), 99); }

std::string sentence_about(const WeakBarcode& code, int page) {
  if (code.fault == WeakBarcode::Fault::unread) {
    return concat("The barcode ", nearest(code.left.value), " mm from the left and ", nearest(code.top.value),
                  " mm from the top of page ", page,
                  " was scaled and could not be checked; try a scanner on it.");
  }
  return concat("The ", code.reading.kind, " barcode \"", one_line(code.reading.text, 60), "\" on page ",
                page,
                code.fault == WeakBarcode::Fault::lost ? " does not scan at this size"
                                                       : " has modules under two dots, and may not scan",
                "; print it on a larger label.");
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
  if (const std::optional<Split>& grid = finding.doubtful_grid) {
    const std::string cells = concat(grid->columns, 'x', grid->rows);
    tell_once("doubt " + cells, concat("Page ", page, " may hold several labels, but is printed as one; ",
                                       spelled("Split", cells), " divides it."));
  } else if (finding.in_doubt) {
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
  const bool is_divided = count > 1 || finding.grid;
  if (!is_divided && left_out.empty()) return;
  if (told_.contains(kind)) ++more_cut_;
  if (!is_divided) {
    return tell_once(kind,
                     concat("On page ", page, ", left out ", left_out, "; ", off, " prints everything, and ",
                            spelled("Crop", as_crop(finding.labels[0], finding.dots_per_mm)),
                            " is the part that was printed."));
  }
  const std::string grid =
      finding.grid ? concat(finding.grid->columns, 'x', finding.grid->rows) : "COLUMNSxROWS";
  tell_once(kind, concat("Page ", page, " holds ", count, count == 1 ? " label" : " labels",
                         left_out.empty() ? "" : ", without ", left_out, "; ", off, " prints it as one, ",
                         spelled("Split", grid), " sets the grid, and ",
                         spelled("Crop", "WIDTHxHEIGHT+LEFT+TOP"), " picks a part."));
}

void PageNotes::tell_of_margins(int page) {
  tell_once("margins", concat("Page ", page,
                              " has text or a code that touches the paper size's margins, and may be cut off "
                              "there; if it is, print with ",
                              spelled("PageSize", "Auto"), "."));
}

void PageNotes::tell_of_border(const Composition& composition, int page) {
  const std::string start = concat("Page ", page, " has text or a code where the printer cannot reach, ");
  const std::string end = concat("; ", spelled("print-scaling", "none"), " crops it instead.");
  switch (composition.rescue.value_or(Rescue::cropped)) {
    case Rescue::shifted: return tell_once("shifted", concat(start, "and was moved in", end));
    case Rescue::lengthened: return tell_once("lengthened", concat(start, "so its label is longer", end));
    case Rescue::shrunk:
      return tell_once("shrunk in", concat(start, "and was scaled to ",
                                           percent(composition.shrunk_to.value_or(1)), " %", end));
    case Rescue::cropped:
      return tell_once("cropped", concat(start, "which is cut off; print without ",
                                         spelled("print-scaling", "none"), " to keep it."));
  }
}

void PageNotes::tell_of(const Composition& composition, int page) {
  const int scale = composition.shrunk_to ? percent(*composition.shrunk_to) : 100;
  const int told_before = told_["shrunk"] + told_["shrunk in"];
  if (composition.rescue) {
    tell_of_border(composition, page);
  } else if (composition.shrunk_to) {
    tell_once("shrunk", concat("Page ", page, " does not fit ", describe(composition.label.medium),
                               " at true size, and was scaled to ", scale, " %."));
  }
  if (scale < smallest_.percent) smallest_ = {scale, page, told_before == 0};
  if (composition.lightened_ground) {
    tell_once("ground",
              concat("A dark colour on page ", page, " is printed lighter, so that the black on it shows."));
  }
  for (const WeakBarcode& code : composition.weak_barcodes) {
    // A run has the same unknown symbol on each page, such as a parcel's MaxiCode.
    const bool unread = code.fault == WeakBarcode::Fault::unread;
    if (++(unread ? unread_barcodes_ : weak_barcodes_) <=
        (unread ? most_unread_named : most_barcodes_named)) {
      messages_.tell(sentence_about(code, page));
    }
  }
}

void PageNotes::tell_of_the_rest() {
  if (const int pages = std::exchange(more_cut_, 0); pages > 0) {
    messages_.tell(concat(pages, pages == 1 ? " more page was" : " more pages were",
                          " divided or cut in the same way."));
  }
  if (const int codes = std::exchange(weak_barcodes_, 0) - most_barcodes_named; codes > 0) {
    messages_.tell(concat("Of the other barcodes, ", codes, " may not scan either."));
  }
  if (const int codes = std::exchange(unread_barcodes_, 0) - most_unread_named; codes > 0) {
    messages_.tell(concat("Of the other barcodes, ", codes, " could not be checked either."));
  }
  if (!std::exchange(smallest_.is_told, true)) {
    messages_.tell(concat("The smallest scale in the job is on page ", smallest_.page,
                          ", which was scaled to ", smallest_.percent, " %."));
  }
}

}  // namespace brlabel
