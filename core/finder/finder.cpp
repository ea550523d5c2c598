#include "core/finder/finder.hpp"

#include <array>

#include "core/catalog/page_sizes.hpp"
#include "core/finder/carrier_sheet.hpp"
#include "core/finder/clutter.hpp"
#include "core/finder/grid.hpp"
#include "core/finder/margin_lines.hpp"

namespace brlabel {
namespace {

// A5 and half a Letter sheet. Anything smaller is one label.
constexpr Size smallest_sheet{135, 195};

double head_dots_per_mm(const PrintArea& print_area) { return print_area.dpi / mm_per_inch; }

// An image that states no size is a sheet if it has just the pixels of one at a usual resolution.
std::optional<double> pixels_per_mm_as_sheet(const PageShape& page) {
  if (!page.picture || page.picture->states_size || !page.picture->line_art) return std::nullopt;
  for (const double dpi : {72, 96, 100, 120, 144, 150, 200, 300, 400, 600}) {
    const auto length = [&](double pixels) { return Millimetres::from_dots(pixels, dpi); };
    for (const Sheet& sheet : sheets) {
      if (sheet.width >= 200_mm && same_size(length(page.size.width), length(page.size.height), sheet.width,
                                             sheet.length, length(2))) {
        return dpi / mm_per_inch;
      }
    }
  }
  return std::nullopt;
}

std::vector<CodeArea> code_areas(const Components& components, double dots_per_mm) {
  std::vector<CodeArea> areas;
  for (const Component& code : filter(components, &Component::is_code)) {
    using enum CodeArea::Bars;
    areas.push_back({code.box.scaled<Unit::dot>(dots_per_mm, dots_per_mm),
                     !code.is_bars()                              ? none
                     : code.kind == Component::Kind::upright_bars ? upright
                                                                  : lying});
  }
  return areas;
}

Cutout cutout_of(const PageAnalysis& analysis, const MmArea& box, double dots_per_mm,
                 const PrintArea& print_area) {
  double radius = std::hypot(box.width, box.height) / 2;
  if (const Rect rect = analysis.rect_of(box); print_area.round && !rect.empty()) {
    if (const std::optional<Ink> ink = analysis.image().cropped(rect).find_ink()) {
      const double off_centre = std::hypot(span_of(ink->box, Axis::x).middle() - rect.width / 2.0,
                                           span_of(ink->box, Axis::y).middle() - rect.height / 2.0);
      radius = std::min(radius, (ink->radius + off_centre) * analysis.pixel());
    }
  }
  return {.ink = {box.scaled<Unit::dot>(dots_per_mm, dots_per_mm), radius * dots_per_mm},
          .codes = code_areas(components_in(analysis.components(), grown(box, 1)), dots_per_mm)};
}

// Where the rest lies, seen from the labels.
std::string place_of(const MmArea& rest, const MmArea& labels, const MmArea& page) {
  const auto names = [&](Axis axis, const char* first_half, const char* second_half, const char* before,
                         const char* after) -> const char* {
    const Span span = span_of(rest, axis);
    const double length = span_of(page, axis).length();
    const bool large = span.length() > 0.2 * length;
    if (span.to <= span_of(labels, axis).from) return large && span.to < 0.56 * length ? first_half : before;
    if (span.from >= span_of(labels, axis).to) {
      return large && span.from > 0.44 * length ? second_half : after;
    }
    return nullptr;
  };
  const char* name = names(Axis::y, "the upper half", "the lower half", "what is above the label",
                           "what is below the label");
  if (name == nullptr) {
    name = names(Axis::x, "the left half", "the right half", "what is left of the label",
                 "what is right of the label");
  }
  return name == nullptr ? "what is around the label" : name;
}

Components outside_all(const Components& components, const std::vector<MmArea>& labels) {
  return filter(components, [&](const Component& component) {
    return none_of(labels, [&](const MmArea& label) { return encloses(label, component.box, 0.5); });
  });
}

void name_the_rest(const Components& components, const std::vector<MmArea>& labels, const MmArea& page,
                   Finding& finding) {
  MmArea all;
  for (const MmArea& label : labels) all = joined(all, label);
  Components rest = outside_all(components, labels);
  const Components lines = filter(rest, [](const Component& line) {
    return line.is_dashed() || (line.is_line() && longer_side(line.box) > 80);
  });
  std::erase_if(rest, [&](const Component& component) {
    return !component.is_code() &&
           count_where(lines, [&](const Component& line) {
             if (!line.is_line()) return component.is_dashed() && encloses(line.box, component.box);
             // Scissors may part the first dashes from the rest.
             const bool level = longer_axis(line.box) == Axis::x;
             return encloses(grown(line.box, level ? 25 : 9, level ? 9 : 25), component.box);
           }) > 0;
  });
  if (count_where(lines, &Component::is_dashed) > 0 || (!lines.empty() && rest.empty())) {
    finding.left_out.emplace_back("a cut line");
  }
  if (rest.empty()) return;
  finding.cuts_content = true;
  finding.left_out.push_back(place_of(bounds_of(rest), all, page) +
                             (count_where(rest, &Component::is_code) > 0 ? ", which has a barcode too" : ""));
}

// A sheet of barcodes may have a title, which a table would have too; so every cell must hold one.
std::optional<CellGrid> grid_under_title(const PageAnalysis& analysis, const Components& components) {
  const int codes = count_where(components, &Component::is_code);
  const std::vector<Span> bands = bands_of(components, Axis::y, 1);
  if (codes < 4 || bands.size() < 2 || bands[0].length() > 10) return std::nullopt;
  const Components below =
      filter(components, [&](const Component& component) { return component.box.top > bands[0].to; });
  if (count_where(below, &Component::is_code) < codes) return std::nullopt;
  const std::optional<CellGrid> grid = find_grid(analysis, below);
  return grid && grid->columns > 1 && std::ssize(grid->labels) == codes ? grid : std::nullopt;
}

void name_margin_lines(const Components& all, const Components& body, Finding& finding) {
  if (body.size() == all.size()) return;
  const bool header = bounds_of(all).top < bounds_of(body).top;
  const bool footer = bounds_of(all).bottom() > bounds_of(body).bottom();
  finding.left_out.emplace_back(header && footer ? "the header and footer"
                                : header         ? "the header"
                                                 : "the footer");
}

// The way that most of the letters on a label face.
std::optional<Turn> upright_turn_of(const std::vector<PageWord>& words, const Area& label) {
  constexpr double clear_majority = 0.6;
  std::array<std::size_t, 4> letters{};
  std::size_t all = 0;
  for (const PageWord& word : words) {
    if (!word.upright || gap_between(word.box, label) >= 0) continue;
    letters[static_cast<int>(*word.upright)] += word.text.size();
    all += word.text.size();
  }
  const auto most = std::max_element(letters.begin(), letters.end()) - letters.begin();
  if (static_cast<double>(letters[most]) <= clear_majority * static_cast<double>(all)) return std::nullopt;
  return static_cast<Turn>(most);
}

std::vector<MmArea> search_sheet(const PageAnalysis& analysis, const MmWords& words, Finding& finding) {
  const MmArea page = analysis.page();
  const Components swept = without_specks(analysis.components());
  const Components clean = without_crop_marks(swept);
  const Components body = without_margin_lines(clean, words, page, true);
  const auto name_clutter = [&](bool with_margins, const std::vector<MmArea>& kept) {
    if (outside_all(analysis.components(), kept).size() > outside_all(swept, kept).size()) {
      finding.left_out.emplace_back("a speck");
    }
    if (clean.size() < swept.size()) finding.left_out.emplace_back("crop marks");
    if (with_margins) name_margin_lines(clean, body, finding);
  };
  std::optional<CellGrid> grid = find_grid(analysis, clean);
  bool fills_margins = grid.has_value();
  if (!grid && body.size() < clean.size()) grid = find_grid(analysis, body);
  if (!grid || std::ssize(grid->labels) < count_where(body, &Component::is_code)) {
    if (std::optional<CellGrid> titled = grid_under_title(analysis, body)) {
      grid = std::move(titled);
      fills_margins = false;
    }
  }
  if (grid) {
    finding.grid = {Split::Mode::grid, grid->columns, grid->rows};
    name_clutter(!fills_margins, grid->labels);
    const auto is_no_outline = [](const Component& component) {
      return component.is_dashed() || !component.is_ruling();
    };
    name_the_rest(filter(fills_margins ? clean : body, is_no_outline), grid->labels, page, finding);
    return grid->labels;
  }
  std::vector<MmArea> labels = find_parcel_labels(body, page);
  if (labels.empty()) {
    const MmArea rest = bounds_of(without_outer_cut_lines(body, page));
    // An image that an application blew up to fill the sheet is long, but narrow.
    finding.in_doubt = !fits_in(rest, half_sheet_limit) && shorter_side(rest) > parcel_label_limit.width;
    if (finding.in_doubt) return {bounds_of(analysis.components())};
    labels = {rest};
  }
  name_clutter(true, labels);
  name_the_rest(body, labels, page, finding);
  return labels;
}

std::vector<MmArea> search_page(const PageAnalysis& analysis, const MmWords& words,
                                const Overrides& overrides, double true_scale, Finding& finding) {
  if (overrides.split.mode == Split::Mode::grid) {
    std::optional<MmArea> part;
    if (const std::optional<Crop>& crop = overrides.crop) {
      part = MmArea{crop->left.value, crop->top.value, crop->width.value, crop->height.value}.scaled(
          true_scale, true_scale);
    }
    const CellGrid grid = lay_grid(analysis, overrides.split.columns, overrides.split.rows, part);
    finding.grid = overrides.split;
    finding.cuts_ink = grid.cuts_ink;
    return grid.labels;
  }
  if (analysis.components().empty()) return {};
  if (overrides.split.mode == Split::Mode::off) return {bounds_of(analysis.components())};
  if (is_at_least(analysis.page(), smallest_sheet)) return search_sheet(analysis, words, finding);
  const Components body = without_margin_lines(analysis.components(), words, analysis.page(), false);
  name_margin_lines(analysis.components(), body, finding);
  return {bounds_of(body)};
}

}  // namespace

bool is_picture_of_sheet(const PageShape& page) { return pixels_per_mm_as_sheet(page).has_value(); }

Finding find_labels(const Page& page, const PrintArea& print_area, const Overrides& overrides) {
  Finding finding{.dots_per_mm = pixels_per_mm_as_sheet(page.shape()).value_or(head_dots_per_mm(print_area))};
  const PageAnalysis analysis = PageAnalysis::of(page, finding.dots_per_mm);
  const double true_scale = head_dots_per_mm(print_area) / finding.dots_per_mm;
  const std::vector<PageWord> words = page.words();
  const double mm = 1 / finding.dots_per_mm;
  const MmWords placed = mapped(words, [&](const PageWord& word) {
    return MmWord{word.box.scaled<Unit::mm>(mm, mm), word.text};
  });
  const std::vector<MmArea> boxes = search_page(analysis, placed, overrides, true_scale, finding);
  for (const MmArea& box : boxes) {
    Cutout& cutout = finding.labels.emplace_back(cutout_of(analysis, box, finding.dots_per_mm, print_area));
    cutout.has_neighbours = finding.grid || boxes.size() > 1 || !finding.left_out.empty();
    cutout.true_scale = true_scale;
    cutout.upright = upright_turn_of(words, cutout.ink.box);
    finding.has_words = finding.has_words || any_of(words, [&](const PageWord& word) {
                          return gap_between(word.box, cutout.ink.box) < 0;
                        });
  }
  return finding;
}

std::vector<CodeArea> find_codes(const Page& page, double dots_per_mm) {
  return code_areas(PageAnalysis::of(page, dots_per_mm).components(), dots_per_mm);
}

}  // namespace brlabel
