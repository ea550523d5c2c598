#include "core/placement/border.hpp"

#include <array>

#include "core/finder/marks.hpp"
#include "core/finder/survey.hpp"

namespace brlabel {
namespace {

// How exactly a survey measures, in millimetres.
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
// and their page is spared a survey.
bool is_plain(const GreyImage& strip, double thickest_line) {
  const Bitmap ink = tones_between(strip, 0, 200);
  if (ink.is_blank() || is_smooth(strip)) return true;
  const Area all = Window{0, 0, strip.width(), strip.height()}.area();
  const Axis along = longer_axis(all);
  const std::vector<Mark> marks = marks_of(ink);
  return std::all_of(marks.begin(), marks.end(), [&](const Mark& mark) {
    const double length = span_of(mark.box.area(), along).length();
    const double depth = span_of(mark.box.area(), other_axis(along)).length();
    const bool is_line = length > 0.8 * longer_side(all) && mark.dots < thickest_line * length;
    const bool is_solid = mark.dots == surface(mark.box.area()) && depth >= shorter_side(all) - 2;
    return is_line ||
           (is_solid && (length > 0.8 * longer_side(all) || (length < thickest_line && marks.size() <= 8)));
  });
}

bool may_have_content_outside(const GreyImage& image, const Window& inside, int dpi) {
  const int right = inside.left + inside.width;
  const int bottom = inside.top + inside.height;
  const std::array strips{
      Window{0, 0, image.width(), inside.top}, Window{0, bottom, image.width(), image.height() - bottom},
      Window{0, 0, inside.left, image.height()}, Window{right, 0, image.width() - right, image.height()}};
  return std::any_of(strips.begin(), strips.end(), [&](const Window& strip) {
    return !strip.empty() && !is_plain(image.cropped(strip), (0.9_mm).exact_dots(dpi));
  });
}

bool is_background(const Figure& figure, const Area& page) {
  if (!figure.is_mark() && !figure.is_frame()) return false;
  const bool bleeds = !encloses(grown(page, -0.3), figure.box);
  const double reach = std::max(figure.box.width / page.width, figure.box.height / page.height);
  const bool solid = figure.fill() > 0.7 && shorter_side(figure.box) > 2;
  return (bleeds && (reach > 0.85 || (solid && shorter_side(figure.box) > 4))) ||
         (figure.fill() > 0.55 && longer_side(figure.box) > 0.7 * longer_side(page));
}

bool is_decoration(const Figure& figure, const Area& page) {
  if (figure.is_code()) return false;
  const bool outline = figure.box.width > 0.7 * page.width && figure.box.height > 0.7 * page.height;
  return figure.is_ruling() || (outline && figure.fill() < 0.25) || longer_side(figure.box) < 0.55;
}

// Lettering on a background of one tone. A photo has no such tone, and nothing in it counts.
Area lettering_on(const Survey& survey, const Area& background) {
  const Window window = survey.window_of(background);
  if (window.empty()) return {};
  const GreyImage image = survey.image().cropped(window);
  std::array<int, 256> counts{};
  for (int y = 0; y < image.height(); ++y) {
    for (int x = 0; x < image.width(); ++x) ++counts[image.row(y)[x]];
  }
  const auto tone = static_cast<int>(std::max_element(counts.begin(), counts.end()) - counts.begin());
  if (counts[tone] < 0.45 * surface(window.area())) return {};
  constexpr int contrast = 90;
  const bool light = tone >= 128;
  const Bitmap letters = tones_between(image, static_cast<std::uint8_t>(light ? 0 : tone + contrast),
                                       static_cast<std::uint8_t>(light ? tone - contrast : 255));
  Area bounds;
  for (const Mark& mark : marks_of(letters)) {
    const Area box = survey.area_under(Window::nearest_to(mark.box.area().moved(window.left, window.top)));
    const bool is_letter = longer_side(box) > 0.8 && longer_side(box) < 0.5 * longer_side(background);
    if (is_letter && encloses(grown(background, -0.1), box)) bounds = joined(bounds, box);
  }
  return bounds;
}

// White letters in a black band that is one figure with a frame: holes with thick ink all round.
Area reversed_lettering(const Survey& survey) {
  constexpr double wall = 0.7;
  Area bounds;
  for (const Mark& hole : marks_of(tones_between(survey.image(), 160, 255))) {
    const Area box = survey.area_under(hole.box);
    if (longer_side(box) < 1.2 || longer_side(box) > 25 || !encloses(grown(survey.page(), -0.3), box)) {
      continue;
    }
    const Area around = grown(box, wall);
    const double ring = survey.inked_share(around) * surface(around) - survey.inked_share(box) * surface(box);
    if (ring > 0.8 * (surface(around) - surface(box))) bounds = joined(bounds, box);
  }
  return bounds;
}

Area text_and_codes(const Survey& survey) {
  const auto is_heavy_ruling = [](const Figure& figure) {
    return figure.is_ruling() && figure.ink > 1.6 * (figure.box.width + figure.box.height);
  };
  Area content = count_those(survey.figures(), is_heavy_ruling) > 0 ? reversed_lettering(survey) : Area{};
  for (const Figure& figure : survey.figures()) {
    if (is_background(figure, survey.page())) {
      content = joined(content, lettering_on(survey, figure.box));
    } else if (figure.is_bars()) {
      // Bars may lose their ends.
      const double spare = figure.bar_height() / 5;
      const bool upright = figure.kind == Figure::Kind::upright_bars;
      content = joined(content, grown(figure.box, upright ? 0 : -spare, upright ? -spare : 0));
    } else if (!is_decoration(figure, survey.page())) {
      content = joined(content, figure.box);
    }
  }
  return content;
}

// How far to move `span` so that it lies between 0 and `room`.
double shift_into(Span span, double room) {
  return span.from < 0 ? -span.from : std::min(room - span.to, 0.0);
}

}  // namespace

std::optional<Area> content_beyond(const Patch& patch, const Area& page, const Area& printable, int dpi,
                                   int line_factor) {
  const GreyImage& image = patch.tones.ink;
  const Area drawn = Window{patch.left, patch.top, image.width(), image.height()}.area();
  const Window inside = Window::nearest_to(printable.within(drawn).moved(-drawn.left, -drawn.top));
  if (image.empty() || (!inside.empty() && !may_have_content_outside(image, inside, dpi))) {
    return std::nullopt;
  }

  const int step = dpi >= 2 * Survey::dpi ? 2 : 1;
  const Area coarse{0, 0, 1.0 * image.width() / step, 1.0 * image.height() / (step * line_factor)};
  const Window pixels{0, 0, static_cast<int>(std::ceil(coarse.width)),
                      static_cast<int>(std::ceil(coarse.height))};
  const double dot = mm_per_inch / dpi;
  const auto on_page = [&](const Area& area) {
    return area.moved(-page.left, -page.top).scaled(dot, dot / line_factor);
  };
  const Area covered = pixels.area().scaled(step, step * line_factor).moved(drawn.left, drawn.top);
  const Survey survey(image.resampled(coarse, pixels), on_page(covered), on_page(page).size());
  const Area content = text_and_codes(survey);
  if (content.width <= 0 || encloses(on_page(printable), content, border_slack)) return std::nullopt;
  return content.scaled(1 / dot, line_factor / dot).moved(page.left, page.top);
}

Rescue bring_inside(Placement& placement, Area content, const Frame& frame) {
  const double scale =
      std::min({1.0, frame.width / content.width, frame.length.value_or(frame.longest) / content.height});
  Rescue rescue = scale < 1 ? Rescue::shrunk : Rescue::shifted;
  content = content.moved(-placement.left, -placement.top).scaled(scale, scale);
  placement = placement.scaled_about(scale, frame.width / 2, placement.length / 2);
  content = content.moved(placement.left, placement.top);
  if (!frame.length && content.height > placement.length) {
    placement.length = std::ceil(content.height);
    if (rescue == Rescue::shifted) rescue = Rescue::lengthened;
  }
  placement.left += shift_into(span_of(content, Axis::x), frame.width);
  placement.top += shift_into(span_of(content, Axis::y), placement.length);
  placement.shown = {0, 0, frame.width, placement.length};
  placement.resampled = placement.resampled || scale < 1;
  return rescue;
}

}  // namespace brlabel
