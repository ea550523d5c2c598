#include "core/printing/label_renderer.hpp"

#include <utility>

#include "core/base/interrupt.hpp"

namespace brlabel {
namespace {

// Drawing each of many labels from a PDF would run through the whole sheet each time.
std::unique_ptr<Page> drawn_once(const Page& page, const Cutout& label, const Target& target,
                                 const Appearance& appearance) {
  constexpr double most_pixels = 40e6;
  const PageShape shape = CutoutPage(page, label).shape();
  if (shape.drawn || shape.picture) return nullptr;
  const double scale = place(shape, target.print_area, appearance.overrides).scale;
  const double fineness = scale == 1 && !appearance.high_resolution ? 1 : 2;
  const Rect all = Rect::nearest_to({0, 0, shape.size.width * fineness, shape.size.height * fineness});
  if (1.0 * all.width * all.height > most_pixels) return nullptr;
  return std::make_unique<PixelPage>(
      page.render({.x_scale = fineness, .y_scale = fineness, .wanted = all}).tones, shape.size,
      all.area().scaled(1 / fineness, 1 / fineness));
}

}  // namespace

std::vector<Label> LabelRenderer::make(std::span<const Page* const> pages, Target target,
                                       Appearance appearance, int number, Origin origin) {
  if (appearance.high_resolution && target.medium.two_colour) {
    appearance.high_resolution = false;
    notes_.tell_once("resolution", "The black/red roll prints at 300 dpi, not 300 x 600.");
  }
  if (origin == Origin::laid_out && appearance.overrides.trim == Trim::automatic) {
    appearance.overrides.trim = Trim::off;
  }
  target.print_area.text_along = origin == Origin::foreign && target.medium.text_along_tape;
  std::vector<std::unique_ptr<Page>> owners;
  std::vector<const Page*> parts;
  for (const Page* page : pages) {
    if (origin != Origin::foreign || !needs_finder(page->shape(), target.print_area, appearance.overrides)) {
      parts.push_back(page);
      continue;
    }
    const Finding finding = find_labels(*page, target.print_area, appearance.overrides);
    notes_.tell_of(finding, number);
    constexpr std::size_t few_labels = 4;
    if (finding.labels.size() > few_labels) {
      if (auto pixels = drawn_once(*page, finding.labels[0], target, appearance)) {
        page = owners.emplace_back(std::move(pixels)).get();
      }
    }
    for (const Cutout& label : finding.labels.empty() ? std::vector<Cutout>(1) : finding.labels) {
      parts.push_back(owners.emplace_back(std::make_unique<CutoutPage>(*page, label)).get());
    }
  }
  std::vector<Label> labels;
  const std::size_t per_label = appearance.pages_per_label;
  for (std::size_t first = 0; first < parts.size() && !interrupted(); first += per_label) {
    Composition composition =
        compose(std::span(parts).subspan(first, std::min(per_label, parts.size() - first)), target.medium,
                target.print_area, appearance, origin);
    notes_.tell_of(composition, number);
    if (!settings_.skip_blank || !composition.label.is_blank()) {
      labels.push_back(std::move(composition.label));
    }
  }
  return labels;
}

void LabelRenderer::print(std::vector<Label> labels, int copies) {
  printed_ = printed_ || !labels.empty();
  for (Label& label : labels) take_(std::move(label), copies);
}

void LabelRenderer::finish() {
  if (interrupted()) return;
  notes_.tell_of_the_rest();
  if (!printed_) notes_.tell_once("blank", "Every page is blank, so no label was printed.");
}

}  // namespace brlabel
