#include "core/printing/page_plan.hpp"

#include "core/base/boxes.hpp"
#include "core/base/ranges.hpp"
#include "core/placement/barcode_check.hpp"
#include "core/placement/border.hpp"
#include "core/placement/placement.hpp"

namespace brlabel {
namespace {

// Applications centre what they lay on their paper, but for rounding and uneven margins.
constexpr Millimetres centring_slack{3};
// How exactly the finder measures ink.
constexpr Millimetres found_slack{0.5};

// A page, with what is known of it in the place of what would have to be found out again.
class PlannedPage final : public Page {
 public:
  PlannedPage(std::shared_ptr<const Page> source, PageShape shape)
      : source_(std::move(source)), shape_(std::move(shape)) {}

  PageShape shape() const override { return shape_; }
  Patch render(const View& view) const override { return source_->render(view); }

 private:
  std::shared_ptr<const Page> source_;
  PageShape shape_;
};

// The page that an application laid on its paper.
class InnerPage final : public Page {
 public:
  InnerPage(const Page& paper, const Area& box, const Ink& ink)
      : paper_(paper), box_(box), ink_{ink.box.moved(-box.left, -box.top), ink.radius} {}

  PageShape shape() const override {
    return {.size = box_.size(), .find_ink = [this] { return ink_; }};
  }

  Patch render(const View& view) const override {
    const Area placed = box_.turned(view.turn, paper_.shape().size).scaled(view.x_scale, view.y_scale);
    View outer = view;
    outer.left -= placed.left;
    outer.top -= placed.top;
    outer.wanted = Rect::nearest_to(placed.moved(outer.left, outer.top).within(view.wanted.area()));
    return outer.wanted.empty() ? Patch{} : paper_.render(outer);
  }

 private:
  const Page& paper_;
  Area box_;
  Ink ink_;
};

bool is_centred(const Area& box, Size page, double slack) {
  return std::abs(span_of(box, Axis::x).middle() - page.width / 2) <= slack &&
         std::abs(span_of(box, Axis::y).middle() - page.height / 2) <= slack;
}

// Chromium cuts a picture off on narrow paper, but the whole of it is in the file.
bool is_cut_off(const PlacedImage& image, Size page) {
  constexpr double rounding = 3;
  return !encloses(Area{0, 0, page.width, page.height}, image.box, rounding);
}

// Whether the application chose the image's size for want of one: a pixel to a point or to a CSS pixel, or as
// large as the paper allows.
bool has_chance_size(const PlacedImage& image, Size page, int dpi) {
  constexpr double ppi_slack = 0.5;
  constexpr double least_fitted_share = 0.88;
  // A scan of A4 or Letter, whose size means something.
  constexpr Span sheet_aspects{1.25, 1.45};
  const double ppi = std::max(image.pixels.width, image.pixels.height) / longer_side(image.box) * dpi;
  const bool is_unscaled = std::abs(ppi - 72) < ppi_slack || std::abs(ppi - 96) < ppi_slack;
  // Chromium shrinks a picture by a third before it cuts it off.
  if (is_cut_off(image, page)) return (is_unscaled || std::abs(ppi - 144) < ppi_slack) && image.is_opaque;
  const double aspect = longer_side(image.box) / shorter_side(image.box);
  const double share = std::max(image.box.width / page.width, image.box.height / page.height);
  if (share >= least_fitted_share) {
    return aspect < sheet_aspects.from || aspect > sheet_aspects.to;
  }
  return is_unscaled;
}

// The image's own pixels, upright.
std::unique_ptr<Page> picture_page(const Page& page, const PlacedImage& image, int dpi) {
  const Turn turn = image.is_turned_left ? Turn::quarter : Turn::none;
  const Area box = image.box.turned(turn, page.shape().size);
  const Size pixels = image.pixels.turned(turn);
  const double across = pixels.width / box.width;
  const double down = pixels.height / box.height;
  const View view{.turn = turn,
                  .x_scale = across,
                  .y_scale = down,
                  .left = -box.left * across,
                  .top = -box.top * down,
                  .wanted = {0, 0, nearest(pixels.width), nearest(pixels.height)},
                  .on_whole_dots = false};
  const Patch patch = is_cut_off(image, page.shape().size) ? page.render_only_image(view) : page.render(view);
  return std::make_unique<PixelPage>(patch.tones, Resolution{}, dpi);
}

// Drawing each of several labels from a PDF would run through the whole sheet each time.
std::shared_ptr<const Page> drawn_once(const Page& page, const std::vector<Cutout>& labels, double fineness,
                                       int dpi) {
  constexpr double most_pixels = 40e6;
  const Size size = page.shape().size;
  Area all;
  for (const Cutout& label : labels) all = joined(all, grown(label.ink.box, found_slack.exact_dots(dpi)));
  const Rect rect = Rect::nearest_to(all.within({0, 0, size.width, size.height}).scaled(fineness, fineness));
  if (rect.empty() || surface(rect.area()) > most_pixels) return nullptr;
  return std::make_shared<PixelPage>(
      page.render({.x_scale = fineness, .y_scale = fineness, .wanted = rect}).tones, size,
      rect.area().scaled(1 / fineness, 1 / fineness));
}

// Whether a dialog's page of tape shows the label as the user set it out. An application that has turned the
// content, centred it along the tape or added lines of its own has treated the page as a sheet.
bool is_set_out_for_tape(const Finding& finding, const PageShape& shape, int dpi) {
  constexpr Millimetres longest_lead{25};
  const Cutout& label = finding.labels[0];
  const Turn upright = label.upright.value_or(Turn::none);
  const Area& ink = label.ink.box;
  // A landscape page is turned, one way or the other, before it becomes a raster.
  const bool was_landscape = shape.drawn && swaps_sides(upright);
  const double lead = was_landscape ? std::min(ink.top, shape.size.height - ink.bottom())
                      : shape.size.width > shape.size.height ? ink.left
                                                             : 0;
  return finding.labels.size() == 1 && finding.left_out.empty() && (upright == Turn::none || was_landscape) &&
         lead <= longest_lead.exact_dots(dpi);
}

}  // namespace

// Only one that would be placed as it is; a larger one would be cropped to the same ink.
std::optional<Area> Planner::original_page(const Page& page, const Area& ink) const {
  // Nearer to the paper's edges, a clip is the paper's own margin.
  constexpr Millimetres least_surround{30};
  const int dpi = print_area_.dpi;
  const Size paper = page.shape().size;
  const auto is_placed_as_it_is = [&](const Area& box) {
    return !needs_finder({.size = box.size()}, print_area_, overrides_);
  };
  if (!is_placed_as_it_is(ink)) return std::nullopt;
  std::optional<Area> largest;
  for (const Area& clip : page.clips()) {
    // A clip as tight as the ink is that of a picture.
    const bool is_page = encloses(clip, ink, found_slack.exact_dots(dpi)) &&
                         !encloses(ink, clip, (2_mm).exact_dots(dpi)) &&
                         is_centred(clip, paper, centring_slack.exact_dots(dpi)) &&
                         std::max(clip.left, clip.top) > least_surround.exact_dots(dpi);
    if (is_page && (!largest || surface(clip) > surface(*largest))) largest = clip;
  }
  return largest && is_placed_as_it_is(*largest) ? largest : std::nullopt;
}

void Planner::search(const Page& page, Look look, PagePlan& plan) const {
  const PageShape shape = page.shape();
  const int dpi = print_area_.dpi;
  Finding finding = find_labels(page, print_area_, overrides_);
  plan.was_read = true;
  if (finding.labels.size() == 1 && overrides_.split.mode == Split::Mode::automatic &&
      !finding.cuts_content) {
    const Area& ink = finding.labels[0].ink.box;
    const std::optional<PlacedImage> image = finding.has_words ? std::nullopt : page.only_image();
    if (image && encloses(image->box, ink, found_slack.exact_dots(dpi)) &&
        has_chance_size(*image, shape.size, dpi)) {
      plan.picture = image;
      finding.in_doubt = false;
      finding.labels.clear();
    } else if (look.is_first) {
      plan.cut.original_page = original_page(page, ink);
    }
  }
  plan.cut.in_place = !finding.labels.empty() && !needs_finder(shape, print_area_, overrides_) &&
                      (overrides_.turn || is_set_out_for_tape(finding, shape, dpi)) &&
                      finding.left_out.empty() && finding.labels.size() == 1 && !plan.cut.original_page;
  // A raster that stays in place is trimmed to the dot, which the finder's coarse picture cannot tell.
  if (plan.cut.in_place && shape.drawn) {
    finding.labels[0].ink = shape.find_ink().value_or(finding.labels[0].ink);
  }
  plan.cut.labels = std::move(finding.labels);
  plan.finding = std::move(finding);
}

void Planner::measure(const Page& page, Look look, PagePlan& plan) const {
  PageShape shape = page.shape();
  const auto find_ink = [&, own = shape.find_ink] {
    if (!plan.ink) plan.ink = own();
    return *plan.ink;
  };
  shape.find_ink = find_ink;
  const Placement placement = place(shape, print_area_, overrides_);
  plan.was_read = shape.is_pixels() || plan.ink;
  if (is_trimmed_dialog_page(shape, print_area_, overrides_) && find_ink()) {
    plan.cut.labels = {{.ink = *find_ink()}};
    plan.cut.in_place = true;
  }
  if (plan.was_read || !placement.label_sized) return;
  if (!look.is_only) {
    plan.beyond_border = content_in_border(page, placement, print_area_);
    plan.was_read = true;
    return;
  }
  // A viewer may turn its image to suit paper that it takes to be upright, and shrink it to a sliver.
  const std::optional<PlacedImage> image =
      overrides_.scaling == Scaling::automatic && !overrides_.turn ? page.only_image() : std::nullopt;
  if (image && image->is_turned_left && has_chance_size(*image, shape.size, print_area_.dpi) &&
      longer_axis(image->box) != longer_axis(Area{0, 0, shape.size.width, shape.size.height}) && find_ink() &&
      encloses(image->box, find_ink()->box, found_slack.exact_dots(print_area_.dpi))) {
    plan.picture = image;
  }
}

// A page that only happens to fit the tape was made for other stock, and may hold several labels.
bool Planner::is_for_other_stock(const PageShape& shape) const {
  constexpr Millimetres rounding{0.7};
  if (shape.is_pixels() || print_area_.length || print_area_.text_along || overrides_.crop ||
      overrides_.turn || overrides_.scaling != Scaling::automatic ||
      overrides_.split.mode != Split::Mode::automatic) {
    return false;
  }
  const double tape = print_area_.width + 2 * print_area_.side_margin;
  const auto suits_tape = [&](double side) {
    return std::min(std::abs(side - tape), std::abs(side - print_area_.width)) <
           rounding.exact_dots(print_area_.dpi);
  };
  return !suits_tape(shape.size.width) && !suits_tape(shape.size.height);
}

PagePlan Planner::look_at(const Page& page, Look look) const {
  const PageShape shape = page.shape();
  PagePlan plan{.cut = {.page = shape.size}};
  const bool may_have_added_lines = !shape.picture && is_trimmed_dialog_page(shape, print_area_, overrides_);
  if (needs_finder(shape, print_area_, overrides_) || may_have_added_lines) {
    search(page, look, plan);
    for (const Cutout& label : plan.cut.labels) {
      place({.size = shape.size, .cutout = label}, print_area_, overrides_);
    }
    return plan;
  }
  if (is_for_other_stock(shape)) {
    search(page, {}, plan);
    if (plan.cut.labels.size() > 1) return plan;
    // It is placed as it is after all, but a doubt is still told.
    const std::optional<Split> doubtful_grid = plan.finding->doubtful_grid;
    plan = {.cut = {.page = shape.size}};
    measure(page, {.is_only = true}, plan);
    plan.was_read = true;
    plan.doubtful_grid = doubtful_grid;
    return plan;
  }
  measure(page, look, plan);
  return plan;
}

void Planner::add(PagePlan& plan) {
  const bool stands_alone = overrides_.trim == Trim::on || overrides_.scaling != Scaling::automatic ||
                            (plan.finding && plan.finding->in_doubt);
  if (!stands_alone) plan.member = runs_.join(plan.cut);
}

std::vector<std::unique_ptr<Page>> Planner::parts_of(const Page& page, const PagePlan& plan,
                                                     bool high_resolution) const {
  std::vector<std::unique_ptr<Page>> parts;
  if (plan.picture) {
    parts.push_back(picture_page(page, *plan.picture, print_area_.dpi));
    return parts;
  }
  PageLabels cut = plan.cut;
  if (plan.member) runs_.share(*plan.member, cut);
  PageShape shape = page.shape();
  std::shared_ptr<const Page> source(&page, [](const Page*) {});
  const auto add_part = [&] { parts.push_back(std::make_unique<PlannedPage>(source, shape)); };
  if (cut.labels.empty()) {
    if (plan.finding) shape.cutout = Cutout{};
    if (plan.ink) shape.find_ink = [ink = *plan.ink] { return ink; };
    shape.beyond_border = plan.beyond_border;
    add_part();
    return parts;
  }
  const Ink crop = cut.labels[0].shared.value_or(cut.labels[0].ink);
  if (cut.in_place) {
    shape.find_ink = [crop] { return crop; };
    add_part();
  } else if (cut.original_page &&
             encloses(*cut.original_page, crop.box, found_slack.exact_dots(print_area_.dpi))) {
    parts.push_back(std::make_unique<InnerPage>(page, *cut.original_page, crop));
  } else {
    shape.cutout = cut.labels[0];
    if (cut.labels.size() > 1 && !shape.is_pixels()) {
      const double scale = place(shape, print_area_, overrides_).scale;
      const double fineness = scale == 1 && !high_resolution ? 1 : scale * fineness_for(scale);
      if (auto pixels = drawn_once(page, cut.labels, fineness, print_area_.dpi)) source = std::move(pixels);
    }
    for (const Cutout& label : cut.labels) {
      shape.cutout = label;
      add_part();
    }
  }
  return parts;
}

}  // namespace brlabel
