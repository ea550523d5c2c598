#include "core/placement/border.hpp"

#include <array>

#include "core/base/ranges.hpp"
#include "core/finder/page_analysis.hpp"
#include "core/image/blobs.hpp"

namespace brlabel {
namespace {

// How exactly an analysis measures, in millimetres.
constexpr double border_slack = 0.22;

// Whether the tone changes only gently along a strip, as in a photo's sky. Its ends may be the page's edges.
bool is_smooth(const GreyImage& strip) {
  constexpr int apart = 2;
  constexpr int edge = 60;
  const bool level = strip.width() > strip.height();
  for (int y = apart; y < strip.height() - 2 * apart; ++y) {
    const std::uint8_t* row = strip.row(y);
    const std::uint8_t* next = level ? row + apart : strip.row(y + apart);
    for (int x = apart; x < strip.width() - (level ? 2 : 1) * apart; ++x) {
      if (std::abs(row[x] - next[x]) > edge) return false;
    }
  }
  return true;
}

// Whether a strip of the border holds only a frame's side, a plain background or the ends of rules. Most do,
// and their page is spared an analysis.
bool is_plain(const GreyImage& strip, double thickest_line) {
  const Bitmap ink = tones_between(strip, 0, 200);
  if (ink.is_blank() || is_smooth(strip)) return true;
  const Area all = Rect{0, 0, strip.width(), strip.height()}.area();
  const Axis along = longer_axis(all);
  const std::vector<Blob> blobs = blobs_of(ink);
  return all_of(blobs, [&](const Blob& blob) {
    const double length = span_of(blob.box.area(), along).length();
    const double depth = span_of(blob.box.area(), other_axis(along)).length();
    const bool is_line = length > 0.8 * longer_side(all) && blob.dots < thickest_line * length;
    const bool is_solid = blob.dots == surface(blob.box.area()) && depth >= shorter_side(all) - 2;
    return is_line ||
           (is_solid && (length > 0.8 * longer_side(all) || (length < thickest_line && blobs.size() <= 8)));
  });
}

bool may_have_content_outside(const GreyImage& image, const Rect& inside, int dpi) {
  const int right = inside.left + inside.width;
  const int bottom = inside.top + inside.height;
  const std::array strips{
      Rect{0, 0, image.width(), inside.top}, Rect{0, bottom, image.width(), image.height() - bottom},
      Rect{0, 0, inside.left, image.height()}, Rect{right, 0, image.width() - right, image.height()}};
  return any_of(strips, [&](const Rect& strip) {
    return !strip.empty() && !is_plain(image.cropped(strip), (0.9_mm).exact_dots(dpi));
  });
}

bool is_background(const Component& component, const MmArea& page) {
  if (!component.is_mark() && !component.is_frame()) return false;
  const bool bleeds = !encloses(grown(page, -0.3), component.box);
  const double reach = std::max(component.box.width / page.width, component.box.height / page.height);
  const bool solid = component.fill() > 0.7 && shorter_side(component.box) > 2;
  return (bleeds && (reach > 0.85 || (solid && shorter_side(component.box) > 4))) ||
         (component.fill() > 0.55 && longer_side(component.box) > 0.7 * longer_side(page));
}

bool is_decoration(const Component& component, const MmArea& page) {
  if (component.is_code()) return false;
  const bool outline = component.box.width > 0.7 * page.width && component.box.height > 0.7 * page.height;
  return component.is_ruling() || (outline && component.fill() < 0.25) || longer_side(component.box) < 0.55;
}

// Lettering on a background of one tone. A photo has no such tone, and nothing in it counts.
MmArea lettering_on(const PageAnalysis& analysis, const MmArea& background) {
  const Rect rect = analysis.rect_of(background);
  if (rect.empty()) return {};
  const GreyImage image = analysis.image().cropped(rect);
  std::array<int, 256> counts{};
  for (int y = 0; y < image.height(); ++y) {
    for (int x = 0; x < image.width(); ++x) ++counts[image.row(y)[x]];
  }
  const auto tone = static_cast<int>(std::max_element(counts.begin(), counts.end()) - counts.begin());
  if (counts[tone] < 0.45 * surface(rect.area())) return {};
  constexpr int contrast = 90;
  const bool light = tone >= 128;
  const Bitmap letters = tones_between(image, static_cast<std::uint8_t>(light ? 0 : tone + contrast),
                                       static_cast<std::uint8_t>(light ? tone - contrast : 255));
  MmArea bounds;
  for (const Blob& blob : blobs_of(letters)) {
    const MmArea box = analysis.area_under(Rect::nearest_to(blob.box.area().moved(rect.left, rect.top)));
    const bool is_letter = longer_side(box) > 0.8 && longer_side(box) < 0.5 * longer_side(background);
    if (is_letter && encloses(grown(background, -0.1), box)) bounds = joined(bounds, box);
  }
  return bounds;
}

// White letters in a black band that is one component with a frame: holes with thick ink all round.
MmArea reversed_lettering(const PageAnalysis& analysis) {
  constexpr double wall = 0.7;
  MmArea bounds;
  for (const Blob& hole : blobs_of(tones_between(analysis.image(), 160, 255))) {
    const MmArea box = analysis.area_under(hole.box);
    if (longer_side(box) < 1.2 || longer_side(box) > 25 || !encloses(grown(analysis.page(), -0.3), box)) {
      continue;
    }
    const MmArea around = grown(box, wall);
    const double ring =
        analysis.inked_share(around) * surface(around) - analysis.inked_share(box) * surface(box);
    if (ring > 0.8 * (surface(around) - surface(box))) bounds = joined(bounds, box);
  }
  return bounds;
}

MmArea text_and_codes(const PageAnalysis& analysis) {
  const auto is_heavy_ruling = [](const Component& component) {
    return component.is_ruling() && component.ink > 1.6 * (component.box.width + component.box.height);
  };
  MmArea content =
      count_where(analysis.components(), is_heavy_ruling) > 0 ? reversed_lettering(analysis) : MmArea{};
  for (const Component& component : analysis.components()) {
    if (is_background(component, analysis.page())) {
      content = joined(content, lettering_on(analysis, component.box));
    } else if (component.is_bars()) {
      // Bars may lose their ends.
      const double spare = component.bar_height() / 5;
      const bool upright = component.kind == Component::Kind::upright_bars;
      content = joined(content, grown(component.box, upright ? 0 : -spare, upright ? -spare : 0));
    } else if (!is_decoration(component, analysis.page())) {
      content = joined(content, component.box);
    }
  }
  return content;
}

// A lone mark is neither: it may be a logo, or a corner mark.
std::vector<MmArea> words_and_codes(const PageAnalysis& analysis) {
  constexpr Span letter_sizes{1, 30};
  constexpr double widest_letter_gap = 1.5;
  const Components letters = filter(analysis.components(), [&](const Component& mark) {
    return mark.is_mark() && longer_side(mark.box) > letter_sizes.from &&
           longer_side(mark.box) < letter_sizes.to;
  });
  std::vector<MmArea> boxes = mapped(filter(analysis.components(), &Component::is_code), &Component::box);
  for (const Components& word : clusters_of(letters, widest_letter_gap, widest_letter_gap)) {
    if (word.size() > 1) boxes.push_back(bounds_of(word));
  }
  return boxes;
}

// How far to move `span` so that it lies between 0 and `room`.
double shift_into(Span span, double room) {
  return span.from < 0 ? -span.from : std::min(room - span.to, 0.0);
}

}  // namespace

std::optional<Area> content_beyond(const Patch& patch, const Area& page, const Area& printable, int dpi,
                                   int line_factor) {
  const GreyImage& image = patch.tones.ink;
  const Area drawn = Rect{patch.left, patch.top, image.width(), image.height()}.area();
  const Rect inside = Rect::nearest_to(printable.within(drawn).moved(-drawn.left, -drawn.top));
  if (image.empty() || (!inside.empty() && !may_have_content_outside(image, inside, dpi))) {
    return std::nullopt;
  }

  const int step = dpi >= 2 * PageAnalysis::dpi ? 2 : 1;
  const Area coarse{0, 0, 1.0 * image.width() / step, 1.0 * image.height() / (step * line_factor)};
  const Rect pixels{0, 0, static_cast<int>(std::ceil(coarse.width)),
                    static_cast<int>(std::ceil(coarse.height))};
  const double dot = mm_per_inch / dpi;
  const auto on_page = [&](const Area& area) {
    return area.moved(-page.left, -page.top).scaled<Unit::mm>(dot, dot / line_factor);
  };
  const Area covered = pixels.area().scaled(step, step * line_factor).moved(drawn.left, drawn.top);
  const PageAnalysis analysis(image.resampled(coarse, pixels), on_page(covered), on_page(page).size());
  const MmArea content = text_and_codes(analysis);
  if (content.width <= 0 || encloses(on_page(printable), content, border_slack)) return std::nullopt;
  return content.scaled<Unit::dot>(1 / dot, line_factor / dot).moved(page.left, page.top);
}

Area content_in_border(const Page& page, const Placement& placement, const PrintArea& print_area) {
  const int step = print_area.dpi >= 2 * PageAnalysis::dpi ? 2 : 1;
  const double scale = 1.0 / step;
  const double reach = border_reach.exact_dots(print_area.dpi);
  const Size size = page.shape().size.turned(placement.turn);
  const Area on_label = Area{placement.left, placement.top, size.width, size.height}.scaled(scale, scale);
  const Area printable{0, 0, print_area.width, placement.length};
  const Area around = grown(printable, print_area.side_margin + reach, print_area.end_margin + reach);
  const Patch patch = page.render(
      {placement.turn, scale, scale, std::round(placement.left) * scale, std::round(placement.top) * scale,
       Rect::nearest_to(around.scaled(scale, scale).within(grown(on_label, 1))), false});
  return content_beyond(patch, on_label, printable.scaled(scale, scale), print_area.dpi / step, 1)
      .value_or(Area{})
      .scaled(step, step);
}

bool has_content_at_edge(const GreyImage& drawn, Size size, int dpi) {
  constexpr std::uint8_t lightest_stroke = 100;
  const int width = drawn.width();
  const int height = drawn.height();
  const std::array edges{Rect{0, 0, width, 1}, Rect{0, height - 1, width, 1}, Rect{0, 0, 1, height},
                         Rect{width - 1, 0, 1, height}};
  const auto is_inked = [&](const Rect& edge) {
    return !tones_between(drawn.cropped(edge), 0, lightest_stroke).is_blank();
  };
  if (drawn.empty() || none_of(edges, is_inked)) return false;
  const double dot = mm_per_inch / dpi;
  const MmArea page{0, 0, size.width * dot, size.height * dot};
  const Area coarse =
      page.scaled<Unit::dot>(PageAnalysis::dpi / mm_per_inch, PageAnalysis::dpi / mm_per_inch);
  const PageAnalysis analysis(drawn.resampled(coarse, Rect::nearest_to(coarse)), page, page.size());
  const MmArea inside = grown(page, -analysis.pixel() / 2);
  const MmArea content = text_and_codes(analysis);
  return content.width > 0 && !encloses(inside, content) &&
         any_of(words_and_codes(analysis), [&](const MmArea& box) { return !encloses(inside, box); });
}

Rescue bring_inside(Placement& placement, Area content, const PrintArea& print_area) {
  const double scale = std::min({1.0, print_area.width / content.width,
                                 print_area.length.value_or(print_area.longest) / content.height});
  Rescue rescue = scale < 1 ? Rescue::shrunk : Rescue::shifted;
  content = content.moved(-placement.left, -placement.top).scaled(scale, scale);
  placement = placement.scaled_about(scale, print_area.width / 2, placement.length / 2);
  content = content.moved(placement.left, placement.top);
  if (!print_area.length && content.height > placement.length) {
    placement.length = std::ceil(content.height);
    if (rescue == Rescue::shifted) rescue = Rescue::lengthened;
  }
  placement.left += shift_into(span_of(content, Axis::x), print_area.width);
  placement.top += shift_into(span_of(content, Axis::y), placement.length);
  placement.shown = {0, 0, print_area.width, placement.length};
  placement.resampled = placement.resampled || scale < 1;
  return rescue;
}

}  // namespace brlabel
