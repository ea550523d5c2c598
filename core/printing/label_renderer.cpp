#include "core/printing/label_renderer.hpp"

#include <utility>

#include "core/base/interrupt.hpp"

namespace brlabel {

Appearance LabelRenderer::settle(Target& target, Appearance appearance, Origin origin) {
  if (appearance.high_resolution && target.medium.two_colour) {
    appearance.high_resolution = false;
    notes_.tell_once("resolution", "The black/red roll prints at 300 dpi, not 300 x 600.");
  }
  if (origin == Origin::laid_out && appearance.overrides.trim == Trim::automatic) {
    appearance.overrides.trim = Trim::off;
  }
  target.print_area.text_along = origin == Origin::foreign && target.medium.text_along_tape;
  return appearance;
}

LabelRenderer::Drawn LabelRenderer::draw(const std::vector<Planned>& pages, const Planner& planner,
                                         const Target& target, const Appearance& appearance, Origin origin) {
  Drawn drawn;
  std::vector<std::unique_ptr<Page>> owners;
  std::vector<const Page*> parts;
  for (const auto& [page, plan] : pages) {
    if (plan.finding) drawn.findings.emplace_back(*plan.finding).labels = plan.cut.labels;
    if (plan.doubtful_grid) {
      drawn.findings.push_back({.labels = {Cutout{}}, .doubtful_grid = plan.doubtful_grid});
    }
    for (std::unique_ptr<Page>& part : planner.parts_of(page, plan, appearance.high_resolution)) {
      parts.push_back(owners.emplace_back(std::move(part)).get());
    }
  }
  const std::size_t per_label = appearance.pages_per_label;
  for (std::size_t first = 0; first < parts.size() && !interrupted(); first += per_label) {
    drawn.compositions.push_back(
        compose(std::span(parts).subspan(first, std::min(per_label, parts.size() - first)), target.medium,
                target.print_area, appearance, origin));
  }
  return drawn;
}

void LabelRenderer::tell_of(const Drawn& drawn, int number) {
  if (drawn.may_be_cut_off) notes_.tell_of_margins(number);
  for (const Finding& finding : drawn.findings) notes_.tell_of(finding, number);
  for (const Composition& composition : drawn.compositions) notes_.tell_of(composition, number);
}

std::vector<Label> LabelRenderer::labels_of(Drawn drawn) const {
  std::vector<Label> labels;
  for (Composition& composition : drawn.compositions) {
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
