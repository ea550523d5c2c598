#include "core/placement/placement.hpp"

#include <vector>

#include "core/base/boxes.hpp"
#include "core/base/error.hpp"
#include "core/catalog/page_sizes.hpp"
#include "core/finder/finder.hpp"

namespace brlabel {
namespace {

// Labels are sold, and drawn, in rounded sizes.
constexpr Millimetres size_slack{1.5};
// Blank paper around cropped ink: ten modules of a barcode with 0.4 mm modules.
constexpr Millimetres quiet_zone{4};
// How exactly ink is measured.
constexpr Millimetres ink_slack{0.2};

Ink whole(const Area& area) { return {area, std::hypot(area.width, area.height) / 2}; }

// Whether a raster spans the printable area along one axis, but for rounding. Headers may give the position
// in whole points.
bool spans(double start, double size, double printable) {
  return std::abs(start) <= 6 && std::abs(size - printable) <= 2.5;
}

// In order of preference. Words run along narrow tape, and a label that was cut out of a page has them along
// the long side of a slim die-cut label too.
std::vector<Turn> turns_to_try(const PageShape& page, const PrintArea& print_area,
                               const Overrides& overrides) {
  if (overrides.turn) return {*overrides.turn};
  constexpr double slim = 2;
  const Turn upright = page.cutout ? page.cutout->upright.value_or(Turn::none) : Turn::none;
  const auto along = static_cast<Turn>((static_cast<int>(upright) + 1) % 4);
  const bool is_slim = page.cutout && print_area.length.value_or(0) > slim * print_area.width;
  return print_area.text_along || is_slim ? std::vector{along, upright} : std::vector{upright, along};
}

class Placer {
 public:
  Placer(const PageShape& page, const PrintArea& print_area, const Overrides& overrides)
      : page_(page),
        print_area_(print_area),
        overrides_(overrides),
        turns_(turns_to_try(page, print_area, overrides)) {}

  Placement place() const {
    if (page_.cutout) return as_cutout(*page_.cutout);
    const Ink content = whole(overrides_.crop ? cropped_area() : page_area());
    if (is_stretched()) return stretched(content);
    if (!overrides_.crop) {
      if (const auto placement = dot_for_dot()) return *placement;
      if (const auto turn = turn_that_matches()) return as_label(*turn);
    }
    if (overrides_.scaling == Scaling::none) {
      Placement placement = centred(content, turn_that_fits(content).value_or(turns_[0]), 1);
      placement.label_sized = !overrides_.crop;
      return placement;
    }
    if (overrides_.crop) return as_cutting(content, 0);
    if (is_cropped_to_ink()) return as_cutting(page_.find_ink().value_or(Ink{}), quiet_dots());
    if (const auto turn = turn_that_fits(content); turn && (!page_.picture || page_.picture->states_size)) {
      return trimmed_if(overrides_.trim == Trim::on, centred(content, *turn, 1));
    }
    return is_drawn_label() ? as_drawn_label() : as_picture();
  }

  bool is_cropped_to_ink() const {
    if (overrides_.scaling != Scaling::automatic || overrides_.crop || dot_for_dot() || turn_that_matches()) {
      return false;
    }
    // A scanned sheet, but not a carrier's 4 x 6 in image.
    if (page_.picture) {
      return page_.picture->states_size && is_sheet() && !(is_drawn_label() && is_parcel_sized());
    }
    return !turn_that_fits(whole(page_area())) || is_dialog_page() || is_sheet();
  }

  bool is_trimmed_dialog_page() const {
    return overrides_.scaling == Scaling::automatic && overrides_.trim == Trim::automatic &&
           !overrides_.crop && print_area_.longest > 0 && !print_area_.length && is_dialog_page() &&
           !dot_for_dot() && turn_that_matches();
  }

 private:
  double dots(Millimetres length) const { return length.exact_dots(print_area_.dpi); }
  Millimetres millimetres(double length) const { return Millimetres::from_dots(length, print_area_.dpi); }
  Area page_area() const { return {0, 0, page_.size.width, page_.size.height}; }
  double room_along() const { return print_area_.length.value_or(print_area_.longest); }
  bool is_stretched() const {
    return overrides_.scaling == Scaling::fit || overrides_.scaling == Scaling::fill;
  }
  // The narrowest tapes have no room to spare.
  double quiet_dots() const { return print_area_.text_along ? 0 : dots(quiet_zone); }
  bool is_parcel_sized() const { return millimetres(std::min(page_.size.width, page_.size.height)) < 110_mm; }
  bool is_sheet() const {
    return is_sheet_size(millimetres(page_.size.width), millimetres(page_.size.height), size_slack);
  }

  // A page that is only this long because a print dialog needed some length.
  bool is_dialog_page() const {
    const double shorter = std::min(page_.size.width, page_.size.height);
    const double longer = std::max(page_.size.width, page_.size.height);
    const auto is = [&](Millimetres nominal) {
      return distance(millimetres(longer), nominal) < nominal_slack;
    };
    const bool across_this_tape =
        std::abs(shorter - print_area_.width - 2 * print_area_.side_margin) <= dots(size_slack);
    return (is(nominal_tape_length) && across_this_tape) ||
           (is(nominal_auto_length) && millimetres(shorter) <= 62_mm + size_slack);
  }

  Area cropped_area() const {
    const Crop& crop = *overrides_.crop;
    const Area area =
        Area{dots(crop.left), dots(crop.top), dots(crop.width), dots(crop.height)}.within(page_area());
    if (area.width < 1 || area.height < 1) {
      throw Error("The crop lies outside the page, which is ", millimetres(page_.size.width).value, " x ",
                  millimetres(page_.size.height).value, " mm; measure it from the top left corner.");
    }
    return area;
  }

  // The largest scale at which the content fits the printable area, with `quiet` around it still on the
  // label.
  double fitting_scale(const Ink& content, Turn turn, double quiet = 0) const {
    if (print_area_.round) return print_area_.width / (2 * content.radius);
    const Size size = content.box.size().turned(turn);
    return std::min({print_area_.width / size.width, room_along() / size.height,
                     (print_area_.width + 2 * print_area_.side_margin) / (size.width + 2 * quiet),
                     (room_along() + 2 * print_area_.end_margin) / (size.height + 2 * quiet)});
  }

  bool fits(const Ink& content, Turn turn) const {
    return fitting_scale(content, turn) * (print_area_.width + 2 * dots(ink_slack)) >= print_area_.width;
  }

  std::optional<Turn> turn_that_fits(const Ink& content) const {
    for (const Turn turn : turns_) {
      if (fits(content, turn)) return turn;
    }
    return std::nullopt;
  }

  Turn turn_that_fits_best(const Ink& content) const {
    // A page is not turned for a gain that nobody would see.
    return fitting_scale(content, turns_.back()) > 1.02 * fitting_scale(content, turns_[0]) ? turns_.back()
                                                                                            : turns_[0];
  }

  // The way round in which the page has the size of the label or of its printable area.
  std::optional<Turn> turn_that_matches() const {
    // An image of no stated size is the label only if it has just the label's number of dots.
    const bool counted = page_.picture && !page_.picture->states_size;
    const auto matches = [&](double size, double printable, double margin) {
      const double label = printable + 2 * margin;
      if (counted) return std::abs(size - label) <= 1.5;
      return size >= printable - dots(0.5_mm) && size <= label + dots(size_slack);
    };
    for (const Turn turn : turns_) {
      const Size size = page_.size.turned(turn);
      // An almost square page on narrow tape goes across with the side that has just the tape's width.
      const auto misfit = [&](double side) {
        return std::abs(side - print_area_.width - 2 * print_area_.side_margin);
      };
      if (print_area_.text_along && turn != turns_.back() && misfit(size.height) + 1 < misfit(size.width)) {
        continue;
      }
      if (matches(size.width, print_area_.width, print_area_.side_margin) &&
          (!print_area_.length || matches(size.height, *print_area_.length, print_area_.end_margin))) {
        return turn;
      }
    }
    return std::nullopt;
  }

  // `end` is added at each end of tape; if negative, it is taken off.
  Placement centred(const Ink& content, Turn turn, double scale, double end = 0) const {
    const Area box = content.box.turned(turn, page_.size).scaled(scale, scale);
    Placement placement{.turn = turn,
                        .scale = scale,
                        .length = print_area_.length.value_or(std::max(box.height + 2 * end, 1.0))};
    placement.left = (print_area_.width - box.width) / 2 - box.left;
    placement.top = (placement.length - box.height) / 2 - box.top;
    placement.shown = {0, 0, print_area_.width, placement.length};
    placement.clipped = page_.cutout ? page_.cutout->has_neighbours : overrides_.crop.has_value();
    if (placement.clipped) {
      const double slack = page_.cutout ? dots(ink_slack) * scale : 0;
      const Area own =
          page_.cutout ? page_.cutout->ink.box.turned(turn, page_.size).scaled(scale, scale) : box;
      placement.shown = placement.shown.within(grown(own, slack).moved(placement.left, placement.top));
    }
    return placement;
  }

  Placement trimmed_if(bool wanted, Placement placement) const {
    if (!wanted || print_area_.longest == 0 || (print_area_.length && overrides_.trim != Trim::on)) {
      return placement;
    }
    const Area ink = page_.find_ink().value_or(Ink{}).box.turned(placement.turn, page_.size);
    placement.top = -ink.top * placement.scale;
    placement.shown.height = placement.length = std::max(ink.height * placement.scale, 1.0);
    return placement;
  }

  // True size, with the unprintable border cropped.
  Placement as_label(Turn turn) const {
    const bool has_border = page_.size.turned(turn).width > print_area_.width + print_area_.side_margin / 2;
    Placement placement = centred(whole(page_area()), turn, 1, has_border ? -print_area_.end_margin : 0);
    // A page that is a dot or two off the label's size is so at its far edges.
    if (std::abs(placement.left + print_area_.side_margin) <= 1.2) placement.left = -print_area_.side_margin;
    if (std::abs(placement.top + print_area_.end_margin) <= 1.2) placement.top = -print_area_.end_margin;
    placement.label_sized = true;
    if (page_.drawn) {
      const Area drawn = page_.drawn->turned(turn, page_.size);
      if (spans(placement.left + drawn.left, drawn.width, print_area_.width)) placement.left = -drawn.left;
      if (spans(placement.top + drawn.top, drawn.height, placement.length)) {
        placement.top = -drawn.top;
        if (print_area_.longest > 0) placement.shown.height = placement.length = drawn.height;
      }
    }
    return trimmed_if(overrides_.trim == Trim::on || (overrides_.trim == Trim::automatic && is_dialog_page()),
                      placement);
  }

  // Carriers draw labels 4 in wide at 200 dpi, or at the 8 dots a millimetre of their printers.
  std::optional<double> carrier_dpi() const {
    const Area pixels{0, 0, page_.picture->pixels.width, page_.picture->pixels.height};
    // FedEx's label for plain paper is 7 x 4.75 in.
    if (page_.picture->line_art && longer_side(pixels) == 1400 && shorter_side(pixels) == 950) return 200;
    if (!page_.picture->line_art || !is_at_least(pixels, {780, 1150}) || !fits_in(pixels, {864, 1900})) {
      return std::nullopt;
    }
    return shorter_side(pixels) < 808 ? 200 : 203.2;
  }

  // A carrier's 1200 pixels are 6 in, and not the 1200 dots of a roll.
  bool has_the_width_by_chance(Turn turn) const {
    const Picture& picture = *page_.picture;
    if (picture.pixels.turned(turn).height == print_area_.length) return false;
    const bool other_size = picture.states_size && std::abs(scale_of_one_dot_a_pixel() - 1) > 0.01;
    if (carrier_dpi() &&
        shorter_side(Area{0, 0, picture.pixels.width, picture.pixels.height}) != print_area_.width) {
      return other_size || (!picture.states_size && (turn != turns_[0] || print_area_.length));
    }
    return other_size && turn != turns_[0];
  }

  // Line art of a label's shape that is to be printed no larger than some true size.
  bool is_drawn_label() const {
    const Picture& picture = *page_.picture;
    if (!picture.line_art || print_area_.round) return false;
    if (picture.states_size || carrier_dpi()) return true;
    const double aspect = longer_side(page_area()) / shorter_side(page_area());
    return aspect > 1.3 && aspect < 2.3 && !turn_that_fits(whole(page_area()));
  }

  // Without a blank tail, but with the margins that it has on both sides, which may be a code's quiet zone.
  Placement as_drawn_label() const {
    const Area ink = page_.find_ink().value_or(whole(page_area())).box;
    const Ink content =
        whole(grown(ink, std::min({ink.left, page_.size.width - ink.right(), dots(quiet_zone)}),
                    std::min({ink.top, page_.size.height - ink.bottom(), dots(quiet_zone)})));
    const bool stated = page_.picture->states_size;
    const double true_scale = stated ? 1 : print_area_.dpi / carrier_dpi().value_or(print_area_.dpi);
    const Turn turn =
        fitting_scale(content, turns_[0]) >= true_scale ? turns_[0] : turn_that_fits_best(content);
    Placement placement = centred(content, turn, std::min(fitting_scale(content, turn), true_scale));
    placement.true_scale = true_scale;
    placement.shrunk = (stated || carrier_dpi()) && placement.scale < 0.995 * true_scale;
    return placement;
  }

  std::optional<Placement> dot_for_dot() const {
    if (!page_.picture) return std::nullopt;
    for (const Turn turn : turns_) {
      const Size pixels = page_.picture->pixels.turned(turn);
      if (pixels.width == print_area_.width && pixels.height <= print_area_.length.value_or(pixels.height) &&
          !has_the_width_by_chance(turn)) {
        return trimmed_if(overrides_.trim == Trim::on,
                          centred(whole(page_area()), turn, scale_of_one_dot_a_pixel()));
      }
    }
    return std::nullopt;
  }

  double scale_of_one_dot_a_pixel() const { return page_.picture->pixels.width / page_.size.width; }

  // As large as the label allows.
  Placement as_picture() const {
    const Picture& picture = *page_.picture;
    const Ink content =
        print_area_.round ? page_.find_ink().value_or(whole(page_area())) : whole(page_area());
    Turn turn = print_area_.length ? turn_that_fits_best(content) : turns_[0];
    const double one_to_one = scale_of_one_dot_a_pixel();
    double scale = fitting_scale(content, turn);
    // A wide image runs along the tape where going across would make it tiny or blur its pixels.
    const bool spared = picture.pixel_art && picture.pixels.height <= print_area_.width;
    if (!print_area_.length && scale < one_to_one &&
        (spared || picture.pixels.width > 2 * picture.pixels.height)) {
      turn = turn_that_fits_best(content);
      scale = std::min(fitting_scale(content, turn), one_to_one);
    }
    if (picture.states_size) scale = std::min(scale, 1.0);
    if (picture.pixel_art && !picture.states_size && scale > one_to_one) {
      scale = std::floor(scale / one_to_one + 1e-9) * one_to_one;
    }
    return trimmed_if(overrides_.trim == Trim::on, centred(content, turn, scale));
  }

  // Something cut out of a larger page: true size on the least tape if it fits, and otherwise as large as it
  // can be.
  Placement as_cutting(const Ink& content, double quiet, double true_scale = 1) const {
    if (content.box.width <= 0) return centred(content, turns_[0], 1);
    const Ink at_true_size{content.box.scaled(true_scale, true_scale), content.radius * true_scale};
    std::optional<Turn> turn = turn_that_fits(at_true_size);
    const auto tape_used = [&](Turn way) { return content.box.size().turned(way).height; };
    // What a dialog showed upright stays so, and nothing is turned to save a sliver.
    if (turn && !print_area_.length && !print_area_.text_along && !is_dialog_page() &&
        fits(at_true_size, turns_.back()) && tape_used(turns_.back()) < tape_used(*turn) - dots(1_mm)) {
      turn = turns_.back();
    }
    const bool shrunk = !turn && overrides_.scaling != Scaling::none;
    if (!turn) turn = turn_that_fits_best(content);
    quiet /= true_scale;
    // What all but fits has the border for a quiet zone, as it would have at true size.
    const bool all_but_fits = fitting_scale(content, *turn) > 0.95 * true_scale;
    const double scale = shrunk ? fitting_scale(content, *turn, all_but_fits ? 0 : quiet) : true_scale;
    const double room_at_ends = (print_area_.longest - tape_used(*turn) * scale) / 2;
    const double end = std::max(std::min(quiet * scale - print_area_.end_margin, room_at_ends), 0.0);
    Placement placement = centred(content, *turn, scale, end);
    placement.true_scale = true_scale;
    placement.shrunk = shrunk;
    return placement;
  }

  Placement as_cutout(const Cutout& cutout) const {
    if (overrides_.crop) cropped_area();
    if (is_stretched() && cutout.ink.box.width > 0) return stretched(cutout.ink);
    return as_cutting(cutout.shared.value_or(cutout.ink), quiet_dots(), cutout.true_scale);
  }

  Placement stretched(const Ink& content) const {
    // On tape a page goes across with the side it was drawn for, or else upright.
    const Turn turn =
        print_area_.length ? turn_that_fits_best(content) : turn_that_matches().value_or(turns_[0]);
    const Size size = content.box.size().turned(turn);
    const bool covers = overrides_.scaling == Scaling::fill && print_area_.length;
    return centred(content, turn,
                   covers ? std::max(print_area_.width / size.width, *print_area_.length / size.height)
                          : fitting_scale(content, turn));
  }

  const PageShape& page_;
  const PrintArea& print_area_;
  const Overrides& overrides_;
  std::vector<Turn> turns_;  // to try, in order of preference
};

}  // namespace

bool is_trimmed_dialog_page(const PageShape& page, const PrintArea& print_area, const Overrides& overrides) {
  return Placer(page, print_area, overrides).is_trimmed_dialog_page();
}

bool needs_finder(const PageShape& page, const PrintArea& print_area, const Overrides& overrides) {
  if (overrides.split.mode == Split::Mode::grid) return true;
  const bool may_be_searched = overrides.split.mode == Split::Mode::automatic && !overrides.crop &&
                               overrides.scaling == Scaling::automatic;
  return (may_be_searched && is_picture_of_sheet(page)) ||
         Placer(page, print_area, overrides).is_cropped_to_ink();
}

Placement place(const PageShape& page, const PrintArea& print_area, const Overrides& overrides) {
  Placement placement = Placer(page, print_area, overrides).place();
  // Pixels that become whole numbers of dots suffer nothing, and nor does a drawing at its true size.
  const double dots_a_pixel =
      page.picture ? placement.scale * page.size.width / page.picture->pixels.width : 0.5;
  placement.resampled = (placement.scale != 1 || page.picture) &&
                        std::abs(dots_a_pixel - std::max(std::round(dots_a_pixel), 1.0)) > 1e-6;
  if (print_area.longest == 0) return placement;
  // A page of just the longest length may come out a row or two over.
  constexpr double rounding = 3;
  if (placement.length > print_area.longest + rounding) {
    const auto cut_length = [&](double lines) {
      return decimal(Millimetres::from_dots(lines + 2 * print_area.end_margin, print_area.dpi).value);
    };
    throw Error("The label would be ", cut_length(placement.length), " mm long, but this printer stops at ",
                cut_length(print_area.longest), " mm; shorten it, or scale it with ",
                spelled("print-scaling", "fit"), ".");
  }
  placement.length = std::min(placement.length, print_area.longest);
  return placement;
}

}  // namespace brlabel
