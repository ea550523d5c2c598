#include "core/placement/barcode_check.hpp"

#include <array>

#include "core/base/module.hpp"
#include "core/finder/finder.hpp"
#include "core/placement/code_drawing.hpp"

namespace brlabel {
namespace {

// More are a sheet printed whole, far too small to be saved.
constexpr std::size_t most_codes = 32;
constexpr double most_fine_pixels = 16e6;
// Around a code's box, for the reader: the finder may miss the ends of bars.
constexpr Millimetres reading_margin{1.4};
constexpr Millimetres missed_ends{8};
constexpr Millimetres measuring_margin{0.35};

Area bounds(const GreyImage& image) { return Rect{0, 0, image.width(), image.height()}.area(); }

std::optional<BarcodeReading> read_code(GreyImage part, std::optional<Axis> across_bars) {
  // A few lines through the middle of bars read as all of them do.
  const int lines = std::min({8, part.width(), part.height()});
  if (across_bars == Axis::x) part = part.cropped({0, (part.height() - lines) / 2, part.width(), lines});
  if (across_bars == Axis::y) part = part.cropped({(part.width() - lines) / 2, 0, lines, part.height()});
  if (part.empty()) return std::nullopt;
  const int quiet = 16 + std::max(part.width(), part.height()) / 10;
  const int side = across_bars == Axis::y ? 0 : quiet;
  const int end = across_bars == Axis::x ? 0 : quiet;
  GreyImage on_paper = GreyImage::blank(part.width() + 2 * side, part.height() + 2 * end);
  for (int y = 0; y < part.height(); ++y) {
    std::copy_n(part.row(y), part.width(), on_paper.row(y + end) + side);
  }
  return load_module<ReadBarcodeIn>("zxing")(on_paper, across_bars.has_value());
}

// In pure black and white, which every halftone leaves alone.
void stamp_code(GreyImage& plane, const DrawnCode& code) {
  const Rect rect = Rect::nearest_to(code.place.area().within(bounds(plane)));
  for (int y = rect.top; rect.width > 0 && y < rect.top + rect.height; ++y) {
    const std::uint8_t* from = code.dots.row(y - code.place.top) + rect.left - code.place.left;
    std::transform(from, from + rect.width, plane.row(y) + rect.left,
                   [](std::uint8_t tone) { return tone < 128 ? std::uint8_t{0} : GreyImage::paper; });
  }
}

// One code of a label, mended in `label` from the same place in `fine`.
class CodeMender {
 public:
  CodeMender(const Tones& fine, int fineness, int lines_a_dot, const Area& box,
             std::optional<Axis> across_bars, double pixels_per_mm)
      : fine_(fine),
        fineness_(fineness),
        lines_a_dot_(lines_a_dot),
        box_(box),
        across_bars_(across_bars),
        pixels_per_mm_(pixels_per_mm) {}

  std::optional<WeakBarcode> mend(Tones& label) const {
    const Rect around = with_margin(reading_margin);
    if (with_margin(0_mm).empty()) return std::nullopt;
    std::optional<BarcodeReading> reading = read_code(fine_.ink.cropped(around), across_bars_);
    // Bars that are too fat to read may still be measured.
    for (const DrawnCode& code : across_bars_ ? bar_drawings() : grid_drawings()) {
      const std::optional<BarcodeReading> again = read_code(code.dots, across_bars_);
      if (!again || (reading && again != reading)) continue;
      stamp_code(label.ink, code);
      if (is_black(around)) stamp_code(label.black, code);
      if (code.module > least_module_dots - 0.01) return std::nullopt;
      return WeakBarcode{WeakBarcode::Fault::fine, *again};
    }
    if (reading) return stamp_averaged(label, around, *reading);
    if (!across_bars_) {
      return is_fine_grained() ? std::optional(WeakBarcode{WeakBarcode::Fault::unread}) : std::nullopt;
    }
    // Too fat to read on the page and too fine on the label, they may still read at the fine image's size.
    for (const DrawnCode& code :
         CodeMender(fine_, 1, lines_a_dot_, box_, across_bars_, pixels_per_mm_).bar_drawings()) {
      reading = read_code(code.dots, across_bars_);
      if (reading) return WeakBarcode{WeakBarcode::Fault::lost, *reading};
    }
    // Where the bars hang from a rule, the finder may miss several at each end.
    const double reach = missed_ends.value * pixels_per_mm_;
    const Rect longer =
        Rect::nearest_to((across_bars_ == Axis::x ? grown(around.area(), reach, 0)
                                                  : grown(around.area(), 0, reach * lines_a_dot_))
                             .within(bounds(fine_.ink)));
    reading = read_code(fine_.ink.cropped(longer), across_bars_);
    return reading ? stamp_averaged(label, longer, *reading) : WeakBarcode{WeakBarcode::Fault::unread};
  }

 private:
  Rect with_margin(Millimetres margin) const {
    const double pixels = margin.value * pixels_per_mm_;
    return Rect::nearest_to(grown(box_, pixels, pixels * lines_a_dot_).within(bounds(fine_.ink)));
  }

  // Bold words and logos have the texture of a matrix code too, but far fewer edges in one direction.
  bool is_fine_grained() const {
    constexpr double fewest_edges = 10;
    constexpr int samples = 9;
    const GreyImage code = fine_.ink.cropped(with_margin(0_mm));
    return all_of(std::array{code, code.turned(Turn::quarter)}, [&](const GreyImage& image) {
      std::vector<double> edges;
      for (int sample = 0; sample < samples; ++sample) {
        const std::uint8_t* row = image.row((2 * sample + 1) * image.height() / (2 * samples));
        edges.push_back(static_cast<double>(edges_in({row, row + image.width()}).size()));
      }
      return median_of(edges) >= fewest_edges;
    });
  }

  bool is_black(const Rect& rect) const {
    return !fine_.black.empty() && fine_.black.cropped(rect).find_ink().has_value();
  }

  std::vector<DrawnCode> bar_drawings() const {
    const Rect box = with_margin(0_mm);
    if (across_bars_ == Axis::x) {
      const std::optional<BarPattern> bars = measure_bars(fine_.ink, box);
      return bars ? drawings_of(*bars, fineness_, 1, bounds(fine_.ink).size()) : std::vector<DrawnCode>();
    }
    // Lying bars are stood up, in a strip that starts and ends on whole dots.
    const Rect wide = with_margin(reading_margin);
    const int left = wide.left / fineness_;
    const int width = (wide.left + wide.width) / fineness_ - left;
    const GreyImage strip = fine_.ink.cropped({left * fineness_, 0, width * fineness_, fine_.ink.height()})
                                .turned(Turn::three_quarters);
    const Area turned = box.area()
                            .moved(-left * fineness_, 0)
                            .turned(Turn::three_quarters, bounds(strip).size().turned(Turn::quarter));
    const Rect upright = Rect::nearest_to(turned.within(bounds(strip)));
    const std::optional<BarPattern> bars = upright.empty() ? std::nullopt : measure_bars(strip, upright);
    if (!bars) return {};
    std::vector<DrawnCode> drawings = drawings_of(*bars, fineness_, lines_a_dot_, bounds(strip).size());
    for (DrawnCode& code : drawings) {
      code.dots = code.dots.turned(Turn::quarter);
      code.place = Rect::nearest_to(code.place.area().turned(Turn::quarter, {0, 1.0 * width}).moved(left, 0));
    }
    return drawings;
  }

  std::vector<DrawnCode> grid_drawings() const {
    const std::optional<ModuleGrid> grid = measure_modules(fine_.ink, with_margin(measuring_margin));
    return grid ? drawings_of(*grid, fineness_, lines_a_dot_, bounds(fine_.ink).size())
                : std::vector<DrawnCode>();
  }

  // For a code that is askew, or has a logo in it: its own pixels, shifted by parts of a dot until they read.
  std::optional<WeakBarcode> stamp_averaged(Tones& label, const Rect& around,
                                            const BarcodeReading& reading) const {
    for (const double phase : {0.0, 0.5, 0.25, -0.25}) {
      const Area placed = around.area().scaled(1.0 / fineness_, 1.0 / fineness_).moved(phase, phase);
      const Rect rect = Rect::nearest_to(placed.within(bounds(label.ink)));
      if (rect.empty()) break;
      const DrawnCode code{fine_.ink.cropped(around).resampled(placed, rect), rect};
      if (read_code(code.dots, across_bars_) != reading) continue;
      stamp_code(label.ink, code);
      if (!fine_.black.empty()) {
        stamp_code(label.black, {fine_.black.cropped(around).resampled(placed, rect), rect});
      }
      return std::nullopt;
    }
    return WeakBarcode{WeakBarcode::Fault::lost, reading};
  }

  const Tones& fine_;
  int fineness_;
  int lines_a_dot_;
  Area box_;
  std::optional<Axis> across_bars_;
  double pixels_per_mm_;
};

// How large a page's own dots are. An image of no stated size was most likely drawn for a somewhat larger
// label, and at no more than 300 dpi unless it would then be larger than any.
double dots_per_mm_of(const PageShape& shape, double scale, int dpi) {
  constexpr double somewhat_larger = 1.5;
  constexpr double usual_pixels_per_mm = 300 / mm_per_inch;
  constexpr Millimetres longest_label{170};
  const double on_head = dpi / mm_per_inch;
  if (shape.cutout) return on_head / shape.cutout->true_scale;
  if (!shape.picture || shape.picture->states_size) return on_head;
  const double longer = std::max(shape.size.width, shape.size.height);
  return std::min(on_head / (somewhat_larger * scale),
                  std::max(usual_pixels_per_mm, longer / longest_label.value));
}

// Both drawings of a view. The fine one covers just the dots of the other.
struct Drawings {
  Patch label;
  Tones fine;
};

Drawings draw_finely(const Page& page, const View& view, int fineness) {
  const Area wanted = view.wanted.area().scaled(fineness, fineness);
  const Patch fine = page.render({view.turn, view.x_scale * fineness, view.y_scale * fineness,
                                  std::round(view.left) * fineness, std::round(view.top) * fineness,
                                  Rect::nearest_to(wanted)});
  if (fine.tones.ink.empty()) return {};
  const Area drawn = bounds(fine.tones.ink).moved(fine.left, fine.top);
  const Rect whole = Rect::nearest_to(wanted);
  const Tones covering =
      encloses(drawn, wanted) ? fine.tones : fine.tones.changed([&](const GreyImage& plane) {
        GreyImage padded = GreyImage::blank(whole.width, whole.height);
        for (int y = 0; y < plane.height(); ++y) {
          std::copy_n(plane.row(y), plane.width(),
                      padded.row(y + fine.top - whole.top) + fine.left - whole.left);
        }
        return padded;
      });
  const auto averaged = [&](const GreyImage& plane) {
    return plane.resampled(view.wanted.area(), view.wanted);
  };
  return {{covering.changed(averaged), view.wanted.left, view.wanted.top}, covering};
}

}  // namespace

int fineness_for(double scale) {
  // Of the head's resolution, on the page: three pixels to the narrowest module that carriers use.
  constexpr double least_resolution = 1.1;
  constexpr int finest = 12;
  return std::clamp(static_cast<int>(std::ceil(least_resolution / scale)), 2, finest);
}

CheckedPage render_checking_barcodes(const Page& page, const View& view, int dpi) {
  const PageShape shape = page.shape();
  const double dots_per_mm = dots_per_mm_of(shape, view.x_scale, dpi);
  // Pixels cost little to look at once more, and a drawing is searched in its fine version.
  std::optional<std::vector<CodeArea>> codes;
  if (shape.cutout || shape.is_pixels()) {
    codes = shape.cutout ? shape.cutout->codes : find_codes(page, dots_per_mm);
  }
  if (!has_module("zxing") || (codes && codes->empty())) return {page.render(view)};

  const int most = static_cast<int>(std::sqrt(most_fine_pixels / surface(view.wanted.area())));
  const int fineness = std::clamp(most, 1, fineness_for(view.x_scale * dots_per_mm * mm_per_inch / dpi));
  const auto [label, fine] = draw_finely(page, view, fineness);
  CheckedPage checked{label};
  if (fine.ink.empty()) return checked;
  const Area shown = view.wanted.area()
                         .moved(-std::round(view.left), -std::round(view.top))
                         .scaled(1 / view.x_scale, 1 / view.y_scale);
  const Size turned = shape.size.turned(view.turn);
  // From here on, a code's box is on the turned page.
  const Turn left_to_turn = codes ? view.turn : Turn::none;
  if (!codes) codes = find_codes(PixelPage({fine.ink}, turned, shown), dots_per_mm);
  const Size to_fine{view.x_scale * fineness, view.y_scale * fineness};
  for (std::size_t index = 0; index < codes->size(); ++index) {
    const CodeArea& code = (*codes)[index];
    const Area box = code.box.turned(left_to_turn, shape.size);
    std::optional<Axis> across_bars;
    if (code.bars != CodeArea::Bars::none) {
      across_bars = (code.bars == CodeArea::Bars::upright) != swaps_sides(left_to_turn) ? Axis::x : Axis::y;
    }
    const CodeMender mender(fine, fineness, nearest(view.y_scale / view.x_scale),
                            box.moved(-shown.left, -shown.top).scaled(to_fine.width, to_fine.height),
                            across_bars, dots_per_mm * to_fine.width);
    std::optional<WeakBarcode> weak =
        index < most_codes ? mender.mend(checked.patch.tones) : WeakBarcode{WeakBarcode::Fault::unread};
    if (!weak) continue;
    const Area on_page = box.turned(turn_back(view.turn), turned);
    weak->left = {on_page.left / dots_per_mm};
    weak->top = {on_page.top / dots_per_mm};
    checked.weak.push_back(*weak);
  }
  return checked;
}

}  // namespace brlabel
