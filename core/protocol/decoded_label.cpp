#include "core/protocol/decoded_label.hpp"

#include <algorithm>

#include "core/base/text.hpp"
#include "core/catalog/medium_names.hpp"

namespace brlabel {
namespace {

constexpr std::size_t most_page_warnings = 16;

// Where a roll that no table has lies under the head is not known, so the label shows the whole head.
Medium whole_head_medium(const Model& model, const RollCode& code, Dots lines) {
  const int dpi = model.head.dpi;
  return {.name = code.continuous ? concat(code.width) : concat(code.width, 'x', code.length),
          .kind = code.continuous ? MediumKind::tape : MediumKind::die_cut,
          .width = Millimetres::from_dots(model.head.pins, dpi),
          .length = Millimetres::from_dots(lines, dpi),
          .dpi = dpi,
          .print_pins = model.head.pins,
          .print_lines = lines,
          .code = code,
          .other_length_code = code.length,
          .text_along_tape = model.has(Feature::text_along_tape)};
}

Medium unlisted_medium(const Model& model, const PrintInformation& information, bool two_colour) {
  for (const Model& other : all_models()) {
    if (other.head != model.head) continue;
    if (auto medium = find_medium(other, information.roll, two_colour)) return std::move(*medium);
  }
  const auto lines = static_cast<Dots>(std::min<std::int64_t>(information.lines, model.max_length));
  return whole_head_medium(model, information.roll, information.roll.continuous ? 0 : lines);
}

void check_die_cut(DecodedPage& page) {
  const Medium& medium = page.label.medium;
  const int factor = page.label.line_factor();
  if (page.label.black.height() != medium.print_lines * factor) {
    warn_of(page, concat("the page has ", page.label.black.height(), " lines, but ", describe(medium),
                         " have ", medium.print_lines * factor));
  }
  if (page.feed != 0 && page.feed != medium.feed * factor) {
    warn_of(page, "die-cut labels take no feed margin");
  }
}

void check_tape(DecodedPage& page, const Model& model) {
  const int factor = page.label.line_factor();
  // The lower limit stays at the high resolution, because other programs leave the margin undoubled.
  if (page.feed < model.min_feed() || page.feed > model.max_feed() * factor) {
    warn_of(page, concat("a feed margin of ", page.feed, " lines is outside ", model.min_feed(), " to ",
                         model.max_feed() * factor));
    page.feed = std::min(page.feed, model.max_feed() * factor);
  }
  const Dots length = page.label.black.height() + 2 * page.feed;
  if (length < model.min_length * factor || length > longest_cut(model, page.label.medium) * factor) {
    warn_of(page, concat("a cut length of ", length, " lines is outside ", model.min_length * factor, " to ",
                         longest_cut(model, page.label.medium) * factor));
  }
}

// How far the printable area must move to hold all the ink; 0 when it does, or when no move would do.
Dots shift_to_hold_ink(const Label& head) {
  Bitmap columns(head.black.width(), 1);
  for (const Bitmap* plane : {&head.black, &head.red}) {
    for (Dots y = 0; y < plane->height(); ++y) {
      for (int i = 0; i < columns.words_per_row(); ++i) columns.row(0)[i] |= plane->row(y)[i];
    }
  }
  if (columns.is_blank()) return 0;
  Dots left = 0;
  Dots right = columns.width();
  while (!columns.get(left, 0)) ++left;
  while (!columns.get(right - 1, 0)) --right;
  const Medium& medium = head.medium;
  if (right - left > medium.print_pins) return 0;
  const Dots shift = std::clamp(medium.left_pins, right - medium.print_pins, left) - medium.left_pins;
  // Any further, and ink would miss the label.
  return std::abs(shift) <= medium.side_margin().dots(medium.dpi) ? shift : 0;
}

void crop_to_printable_area(DecodedPage& page) {
  Label& label = page.label;
  Medium& medium = label.medium;
  if (const Dots shift = shift_to_hold_ink(label); shift != 0) {
    warn_of(page,
            concat("the picture lies ", std::abs(shift), std::abs(shift) == 1 ? " dot" : " dots", " to the ",
                   shift < 0 ? "left" : "right", " of the printable area of ", describe(medium)));
    medium.left_pins += shift;
  }
  for (Bitmap* plane : {&label.black, &label.red}) {
    Bitmap area = plane->height() == 0 ? Bitmap() : Bitmap(medium.print_pins, plane->height());
    area.draw(*plane, -medium.left_pins, 0);
    if (area.count_ink() != plane->count_ink()) {
      warn_of(page, concat("the page has ink outside the printable area of ", describe(medium)));
    }
    *plane = std::move(area);
  }
}

Bitmap upside_down(const Bitmap& plane) {
  Bitmap turned = plane.mirrored();
  for (Dots y = 0; y < turned.height() / 2; ++y) {
    std::swap_ranges(turned.row(y).begin(), turned.row(y).end(), turned.row(turned.height() - 1 - y).begin());
  }
  return turned;
}

Bitmap with_rows_doubled(const Bitmap& plane) {
  Bitmap doubled(plane.width(), 2 * plane.height());
  for (Dots y = 0; y < doubled.height(); ++y) {
    std::copy(plane.row(y / 2).begin(), plane.row(y / 2).end(), doubled.row(y).begin());
  }
  return doubled;
}

}  // namespace

void warn_of(DecodedPage& page, const std::string& clause) {
  std::vector<std::string>& warnings = page.warnings;
  const bool is_new = !has_item(warnings, clause);
  if (is_new && warnings.size() < most_page_warnings) warnings.push_back(clause);
}

Medium medium_of_page(DecodedPage& page, const Model& model, const std::optional<Medium>& roll) {
  const PrintInformation& information = page.information;
  const bool two_colour = model.has(Feature::two_colour) && page.expanded.has(ExpandedMode::two_colour);
  if (model.has(Feature::media_block) && roll) {
    if (information.names_roll() && !roll->answers_to(information.roll)) {
      warn_of(page, "the print information disagrees with the media block");
    }
    return *roll;
  }
  if (model.has(Feature::media_block)) warn_of(page, "no media block describes the roll");
  if (auto medium = find_medium(model, information.roll, two_colour)) return std::move(*medium);
  const bool roll_will_do = roll && !information.names_roll();
  if (!roll_will_do && information.roll.width != 0) {
    warn_of(page, concat("the ", model.name, " is not known to take ",
                         describe(model, information.roll, two_colour)));
  }
  Medium medium = roll_will_do ? *roll : unlisted_medium(model, information, two_colour);
  medium.two_colour = two_colour;
  return medium;
}

void finish_label(DecodedPage& page, const Model& model) {
  Label& label = page.label;
  if (page.draft) {
    label.black = with_rows_doubled(label.black);
    page.feed *= 2;
  }
  if (label.medium.two_colour && label.high_resolution) {
    warn_of(page, "the page asks for two colours at 600 dpi");
  }
  label.medium.is_tape() ? check_tape(page, model) : check_die_cut(page);
  crop_to_printable_area(page);
  for (Bitmap* plane : {&label.black, &label.red}) {
    if (plane->height() == 0) continue;
    if (page.various.has(VariousMode::mirror)) *plane = plane->mirrored();
    if (page.various.has(VariousMode::rotate)) *plane = upside_down(*plane);
  }
  if (label.red.height() == 0) return;
  const std::int64_t red_ink = label.red.count_ink();
  label.red.erase(label.black);
  if (label.red.count_ink() != red_ink) warn_of(page, "a dot is both black and red");
}

}  // namespace brlabel
