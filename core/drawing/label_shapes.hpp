#pragma once

#include "core/drawing/label_design.hpp"

namespace brlabel::drawing {

// How a label is made of panels: a plain one of one, a cable flag of two, a wrap of several, and a strip of
// one for each cell.
class LabelShape {
 public:
  // Throws Error for a shape that the roll cannot have.
  LabelShape(const TextLabel& label, const ReadContext& context);

  const Panel& panel() const { return panel_; }
  // Where the content must fit, for messages: "62 mm tape", "a cell of 15 mm".
  const std::string& place() const { return place_; }

  // Of all shapes but a strip.
  Scene label_from(Scene panel) const;
  // Throws Error for more cells than a label holds.
  void check_cells(int count) const;
  // An empty scene leaves its cell empty.
  Scene strip_from(const std::vector<Scene>& cells) const;

 private:
  void plan_flag(Millimetres diameter);
  void plan_wrap(Millimetres diameter, int lines);
  void plan_cells(Millimetres width);
  Scene lined_up(double length) const;
  Scene flag_from(const Scene& face) const;
  Scene wrap_from(const Scene& turn) const;
  Item rule_at(const Scene& scene, double place, const Pen& pen) const;
  double dots(Millimetres length) const { return length.exact_dots(whole_.area.dpi); }

  enum class Kind : std::uint8_t { plain, flag, wrap, strip };

  Kind kind_ = Kind::plain;
  Panel whole_;
  Panel panel_;
  std::string place_;
  double around_cable_ = 0;
  Colour divider_colour_ = Colour::black;
};

}  // namespace brlabel::drawing
