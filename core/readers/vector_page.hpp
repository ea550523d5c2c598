#pragma once

#include <numbers>

#include "core/document/cairo_canvas.hpp"
#include "core/document/document.hpp"
#include "core/document/limits.hpp"

namespace brlabel {

// A page of a PDF or an SVG, which its library draws with cairo at any size.
class VectorPage : public Page {
 public:
  PageShape shape() const override {
    return {.size = size_, .find_ink = [this] { return find_ink(); }};
  }

  Patch render(const View& view) const override {
    if (!view.on_whole_dots) return draw(view, colours_);
    View aligned = view;
    aligned.left = std::round(view.left);
    aligned.top = std::round(view.top);
    return draw(aligned, colours_);
  }

 protected:
  // The ink is looked for at `ink_dpi`.
  VectorPage(const ReadContext& context, double ink_dpi)
      : dpi_(context.print_area.dpi), colours_(context.colours), ink_scale_(ink_dpi / dpi_) {}

  // False for a side past the limits.
  bool set_size(Millimetres width, Millimetres height) {
    size_ = {width.exact_dots(dpi_), height.exact_dots(dpi_)};
    return std::min(width, height) >= 1_mm && std::max(width, height) <= longest_page_side;
  }

  // The pen is set to the page's own dots, and clipped to the page.
  virtual void paint(cairo_t* pen) const = 0;

  Colours colours() const { return colours_; }

  void turn_pen(cairo_t* pen, Turn turn) const {
    const Area corner = Area{}.turned(turn, size_);
    cairo_translate(pen, corner.left, corner.top);
    cairo_rotate(pen, static_cast<int>(turn) * std::numbers::pi / 2);
  }

  Patch draw(const View& view, Colours colours) const {
    const PageTimeLimit limit;
    return draw_with_cairo(view, colours, [&](cairo_t* pen) {
      turn_pen(pen, view.turn);
      cairo_rectangle(pen, 0, 0, size_.width, size_.height);
      cairo_clip(pen);
      paint(pen);
    });
  }

  int dpi_;
  Size size_;

 private:
  std::optional<Ink> find_ink() const {
    constexpr double most_pixels = 4e6;
    const double scale = std::min(ink_scale_, std::sqrt(most_pixels / (size_.width * size_.height)));
    const Rect all{0, 0, std::max(nearest(size_.width * scale), 1),
                   std::max(nearest(size_.height * scale), 1)};
    std::optional<Ink> ink =
        draw({.x_scale = scale, .y_scale = scale, .wanted = all}, Colours::black).tones.ink.find_ink();
    if (ink) ink = {ink->box.scaled(1 / scale, 1 / scale), ink->radius / scale};
    return ink;
  }

  Colours colours_;
  double ink_scale_;
};

}  // namespace brlabel
