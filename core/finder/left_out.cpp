#include "core/finder/left_out.hpp"

namespace brlabel {
namespace {

// Where the rest lies, seen from the labels.
std::string place_of(const MmArea& rest, const MmArea& labels, const MmArea& page) {
  // Shares of the page: what is called a half is at least so large, and ends within the slack of the middle.
  constexpr double least_half = 0.2;
  constexpr double middle_slack = 0.06;
  const auto names = [&](Axis axis, const char* first_half, const char* second_half, const char* before,
                         const char* after) -> const char* {
    const Span span = span_of(rest, axis);
    const double length = span_of(page, axis).length();
    const bool large = span.length() > least_half * length;
    if (span.to <= span_of(labels, axis).from) {
      return large && span.to < (0.5 + middle_slack) * length ? first_half : before;
    }
    if (span.from >= span_of(labels, axis).to) {
      return large && span.from > (0.5 - middle_slack) * length ? second_half : after;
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

// Whether it is the cut line itself, or its scissors or caption.
bool belongs_to(const Component& line, const Component& component) {
  if (!line.is_line()) return component.is_dashed() && encloses(line.box, component.box);
  // Scissors may part the first dashes from the rest.
  constexpr double longest_lead = 25;
  const bool level = longer_axis(line.box) == Axis::x;
  return encloses(grown(line.box, level ? longest_lead : caption_reach, level ? caption_reach : longest_lead),
                  component.box);
}

}  // namespace

Components outside_all(const Components& components, const std::vector<MmArea>& labels) {
  return filter(components, [&](const Component& component) {
    return none_of(labels, [&](const MmArea& label) { return encloses(label, component.box, edge_slack); });
  });
}

void name_the_rest(const Components& components, const std::vector<MmArea>& labels, const MmArea& page,
                   Finding& finding) {
  MmArea all;
  for (const MmArea& label : labels) all = joined(all, label);
  Components rest = outside_all(components, labels);
  const Components lines =
      filter(rest, [](const Component& line) { return line.is_dashed() || line.may_be_cut_line(); });
  std::erase_if(rest, [&](const Component& component) {
    return !component.is_code() &&
           any_of(lines, [&](const Component& line) { return belongs_to(line, component); });
  });
  if (count_where(lines, &Component::is_dashed) > 0 || (!lines.empty() && rest.empty())) {
    finding.left_out.emplace_back("a cut line");
  }
  if (rest.empty()) return;
  finding.cuts_content = true;
  finding.left_out.push_back(place_of(bounds_of(rest), all, page) +
                             (count_where(rest, &Component::is_code) > 0 ? ", which has a barcode too" : ""));
}

void name_margin_lines(const MarginLines& lines, Finding& finding) {
  finding.left_out.emplace_back(lines.header && lines.footer ? "the header and footer"
                                : lines.header               ? "the header"
                                                             : "the footer");
}

}  // namespace brlabel
