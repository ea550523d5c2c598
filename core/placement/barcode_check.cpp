#include "core/placement/barcode_check.hpp"

#include <array>

#include "core/base/boxes.hpp"
#include "core/base/module.hpp"

namespace brlabel {
namespace {

constexpr std::array nearby_scales{1.0, 0.99, 0.98, 0.965, 0.95, 0.925};
// Parts of a dot.
constexpr std::array dot_phases{0.0, 0.5, 0.25, -0.25};

struct FineCode {
  Tones tones;
  Area area;  // that the tones cover on the turned page
  std::optional<Axis> across_bars;
  BarcodeReading reading;
};

std::optional<BarcodeReading> read_code(const GreyImage& image, const Area& placed, Rect rect,
                                        std::optional<Axis> across_bars) {
  // A few lines through the middle of bars read as all of them do.
  constexpr int lines = 8;
  if (across_bars == Axis::x) rect = {rect.left, rect.top + rect.height / 2 - lines / 2, rect.width, lines};
  if (across_bars == Axis::y) rect = {rect.left + rect.width / 2 - lines / 2, rect.top, lines, rect.height};
  if (rect.empty()) return std::nullopt;
  const GreyImage part = image.resampled(placed, rect);
  const int quiet = 16 + std::max(rect.width, rect.height) / 10;
  const int side = across_bars == Axis::y ? 0 : quiet;
  const int end = across_bars == Axis::x ? 0 : quiet;
  GreyImage on_paper = GreyImage::blank(part.width() + 2 * side, part.height() + 2 * end);
  for (int y = 0; y < part.height(); ++y) {
    std::copy_n(part.row(y), part.width(), on_paper.row(y + end) + side);
  }
  return load_module<ReadBarcodeIn>("zxing")(on_paper, across_bars.has_value());
}

// The codes that read on the page itself, from one rendering two or three times as fine as the label.
std::vector<FineCode> fine_codes(const Page& page, const View& view, const std::vector<CodeArea>& codes,
                                 int dpi) {
  constexpr double most_pixels = 12e6;
  const Size size = page.shape().size;
  const double margin = (1.4_mm).exact_dots(dpi);
  Area all;
  for (const CodeArea& code : codes) all = joined(all, grown(code.box, margin).turned(view.turn, size));
  const double scale = std::min(std::max(std::clamp(3 * view.x_scale, 1.5, 2.0), 2 * view.x_scale),
                                std::sqrt(most_pixels / surface(all)));
  const Patch fine = page.render({.turn = view.turn,
                                  .x_scale = scale,
                                  .y_scale = scale,
                                  .wanted = Rect::nearest_to(all.scaled(scale, scale))});
  const Area drawn = Rect{fine.left, fine.top, fine.tones.ink.width(), fine.tones.ink.height()}.area();
  std::vector<FineCode> readable;
  for (const CodeArea& code : codes) {
    const Rect rect =
        Rect::nearest_to(grown(code.box, margin).turned(view.turn, size).scaled(scale, scale).within(drawn));
    if (rect.empty()) continue;
    const Rect part = Rect::nearest_to(rect.area().moved(-drawn.left, -drawn.top));
    FineCode found{fine.tones.changed([&](const GreyImage& plane) { return plane.cropped(part); }),
                   rect.area().scaled(1 / scale, 1 / scale)};
    if (code.bars != CodeArea::Bars::none) {
      found.across_bars =
          (code.bars == CodeArea::Bars::upright) != swaps_sides(view.turn) ? Axis::x : Axis::y;
    }
    const auto reading = read_code(found.tones.ink, rect.area(), rect, found.across_bars);
    if (!reading) continue;
    found.reading = *reading;
    readable.push_back(std::move(found));
  }
  return readable;
}

// A few codes far apart cost less one by one than with all that lies between them.
std::vector<FineCode> readable_codes(const Page& page, const View& view, const std::vector<CodeArea>& codes,
                                     int dpi) {
  Area all;
  double each = 0;
  for (const CodeArea& code : codes) {
    all = joined(all, code.box);
    each += surface(code.box);
  }
  const double worth_a_rendering = std::pow((90_mm).exact_dots(dpi), 2);
  if (surface(all) - each < worth_a_rendering * static_cast<double>(codes.size())) {
    return fine_codes(page, view, codes, dpi);
  }
  std::vector<FineCode> readable;
  for (const CodeArea& code : codes) {
    for (FineCode& found : fine_codes(page, view, {code}, dpi)) readable.push_back(std::move(found));
  }
  return readable;
}

Area placed_on_label(const FineCode& code, const View& view, double phase) {
  return code.area.scaled(view.x_scale, view.y_scale)
      .moved(std::round(view.left) + phase, std::round(view.top) + phase);
}

std::optional<double> phase_that_reads(const FineCode& code, const View& view) {
  for (const double phase : dot_phases) {
    const Area placed = placed_on_label(code, view, phase);
    const Rect rect = Rect::nearest_to(placed.within(view.wanted.area()));
    if (read_code(code.tones.ink, placed, rect, code.across_bars) == code.reading) return phase;
  }
  return std::nullopt;
}

// About the middle of what is wanted.
View shrunk_view(View view, double factor) {
  const double x = span_of(view.wanted.area(), Axis::x).middle();
  const double y = span_of(view.wanted.area(), Axis::y).middle();
  if (factor < 1) {
    view.wanted = Rect::nearest_to(view.wanted.area().moved(-x, -y).scaled(factor, factor).moved(x, y));
  }
  view.x_scale *= factor;
  view.y_scale *= factor;
  view.left = x + (view.left - x) * factor;
  view.top = y + (view.top - y) * factor;
  return view;
}

// In pure black and white, which every halftone leaves alone.
void stamp_code(GreyImage& plane, const Patch& patch, const GreyImage& code, const Area& placed) {
  const Rect rect =
      Rect::nearest_to(placed.within(Rect{patch.left, patch.top, plane.width(), plane.height()}.area()));
  if (rect.empty()) return;
  const GreyImage dots = code.resampled(placed, rect);
  for (int y = 0; y < rect.height; ++y) {
    std::transform(dots.row(y), dots.row(y) + rect.width,
                   plane.row(rect.top - patch.top + y) + rect.left - patch.left,
                   [](std::uint8_t tone) { return tone < 128 ? std::uint8_t{0} : GreyImage::paper; });
  }
}

}  // namespace

CheckedPage render_checking_barcodes(const Page& page, const View& view, const std::vector<CodeArea>& codes,
                                     int dpi) {
  // More are a sheet printed whole, far too small to be saved.
  constexpr std::size_t most_codes = 16;
  if (codes.empty() || codes.size() > most_codes || !has_module("zxing")) {
    return {page.render(view), view.x_scale};
  }
  const std::vector<FineCode> fine = readable_codes(page, view, codes, dpi);
  View best = view;
  std::vector<std::optional<double>> best_phases;
  std::ptrdiff_t fewest_lost = std::ssize(fine) + 1;
  for (const double factor : nearby_scales) {
    const View trial = shrunk_view(view, factor);
    std::vector<std::optional<double>> phases;
    std::ptrdiff_t lost = 0;
    for (auto code = fine.begin(); code != fine.end() && lost < fewest_lost; ++code) {
      if (!phases.emplace_back(phase_that_reads(*code, trial))) ++lost;
    }
    if (lost >= fewest_lost) continue;
    best = trial;
    best_phases = std::move(phases);
    fewest_lost = lost;
    if (lost == 0) break;
  }
  CheckedPage checked{page.render(best), best.x_scale};
  Tones& tones = checked.patch.tones;
  for (std::size_t i = 0; i < fine.size(); ++i) {
    const Area placed = placed_on_label(fine[i], best, best_phases[i].value_or(0));
    stamp_code(tones.ink, checked.patch, fine[i].tones.ink, placed);
    if (!tones.black.empty()) stamp_code(tones.black, checked.patch, fine[i].tones.black, placed);
    if (!best_phases[i]) checked.lost.push_back(fine[i].reading);
  }
  return checked;
}

}  // namespace brlabel
