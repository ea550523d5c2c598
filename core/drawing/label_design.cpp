#include "core/drawing/label_design.hpp"

#include "core/drawing/scene_document.hpp"

namespace brlabel::drawing {
namespace {

// On tape, text is as large as fits this much of it, and takes more only to stay readable.
constexpr Millimetres usual_length_along{100};
constexpr Millimetres usual_length_across{36};
constexpr Millimetres comfortable_along = Millimetres::from_points(14);
constexpr Millimetres comfortable_across = Millimetres::from_points(10);

class Designer {
 public:
  Designer(const Content& content, const TextLabel& label, const PrintArea& print_area,
           Typesetter& typesetter)
      : content_(content),
        label_(label),
        print_area_(print_area),
        typesetter_(typesetter),
        pen_(label.frame ? std::round(std::clamp(print_area.width / 70, dots(0.25_mm), dots(0.6_mm))) : 0) {}

  std::optional<Design> design(Dots shortest_tape) {
    const bool is_long =
        print_area_.length ? *print_area_.length > 1.15 * print_area_.width : is_narrow_tape(print_area_);
    const bool is_free = label_.direction == Direction::automatic;
    Turn turn = (is_free ? is_long : label_.direction == Direction::along) ? Turn::quarter : Turn::none;
    std::optional<Arrangement> best = arranged(turn);
    const bool is_cramped = !best || (best->finest_module > 0 && best->finest_module < dots(0.2_mm));
    if (is_cramped && is_free && !print_area_.round) {
      const Turn other = turn == Turn::none ? Turn::quarter : Turn::none;
      std::optional<Arrangement> turned = arranged(other);
      if (turned && (!best || (turned->finest_module > best->finest_module &&
                               reads_better(*turned, *best, print_area_.dpi)))) {
        best = std::move(turned);
        turn = other;
      }
    }
    if (!best) return std::nullopt;
    return finished(std::move(*best), turn, shortest_tape);
  }

 private:
  double dots(Millimetres length) const { return length.exact_dots(print_area_.dpi); }

  // Inside the printable area: across the roll and along it.
  Size padding() const {
    if (label_.frame) {
      const double air = std::clamp(print_area_.width / 22, dots(0.3_mm), dots(2_mm));
      return {pen_ + air, pen_ + std::max(air, dots(is_narrow_tape(print_area_) ? 2.5_mm : 1.2_mm))};
    }
    // Narrow tape has none to spare, and runs true; a wide roll wanders a little.
    const double sides = print_area_.width < dots(20_mm) ? 0 : std::min(print_area_.width / 35, dots(1.5_mm));
    return {sides, std::max(dots(3_mm) - print_area_.end_margin, 0.0)};
  }

  Room room_of(double length, Turn turn) const {
    const Size pad = padding();
    const Size border = label_.frame
                            ? Size{pad.width - pen_, pad.height - pen_}
                            : Size{pad.width + print_area_.side_margin, pad.height + print_area_.end_margin};
    return {print_area_.dpi, Size{print_area_.width - 2 * pad.width, length - 2 * pad.height}.turned(turn),
            border.turned(turn), !print_area_.length && turn != Turn::none,
            !print_area_.length && turn == Turn::none};
  }

  std::optional<Arrangement> arranged(Turn turn) {
    if (print_area_.round) return in_circle();
    if (!print_area_.length) return on_tape(turn);
    return arrange(content_, room_of(*print_area_.length, turn), print_area_.width * 2, typesetter_);
  }

  // Takes more tape until the text is as large as wanted.
  std::optional<Arrangement> on_tape(Turn turn) {
    const bool is_along = turn != Turn::none;
    double length = dots(is_along ? usual_length_along : usual_length_across);
    if (is_along && content_.bars) {
      length = std::max(length, 1.5 * content_.bars->width(Millimetres{0.25}.dots(print_area_.dpi)));
    }
    double wanted = content_.size.value_or(dots(is_along ? comfortable_along : comfortable_across));
    if (content_.unwrapped && is_along && !content_.size) {
      wanted = std::min(wanted, room_of(length, turn).size.height / content_.unwrapped->size.height);
    }
    std::optional<Arrangement> best;
    for (double largest = print_area_.width * 2;; length *= 1.5, largest = wanted) {
      length = std::min(length, print_area_.longest);
      std::optional<Arrangement> tried = arrange(content_, room_of(length, turn), largest, typesetter_);
      // More tape is of no use when the width is what keeps the text small.
      const bool gained = tried && (!best || tried->text_size > 1.03 * best->text_size);
      if (gained) best = std::move(tried);
      const bool is_enough = best && (!content_.unwrapped || best->text_size >= 0.97 * wanted);
      if (is_enough || (best && !gained && best->text_size > 0.6 * wanted) || length == print_area_.longest) {
        return best;
      }
    }
  }

  // In whichever of the rectangles inside the circle suits the content.
  std::optional<Arrangement> in_circle() {
    const double diameter = print_area_.width - 2 * (label_.frame ? padding().width : 0);
    const double border = label_.frame ? 0 : print_area_.side_margin / std::sqrt(2);
    std::optional<Arrangement> best;
    for (const double shape : {1.0, 0.7, 1.5, 2.2, 3.5}) {
      const double height = diameter / std::hypot(shape, 1);
      std::optional<Arrangement> tried = arrange(
          content_, {print_area_.dpi, {shape * height, height}, {border, border}}, diameter, typesetter_);
      if (tried && (!best || reads_better(*tried, *best, print_area_.dpi))) best = std::move(tried);
    }
    return best;
  }

  Design finished(Arrangement arrangement, Turn turn, double shortest_tape) const {
    const double needed = std::ceil(arrangement.size.turned(turn).height + 2 * padding().height);
    const Size size =
        Size{print_area_.width,
             print_area_.length.value_or(std::min(std::max(needed, shortest_tape), print_area_.longest))}
            .turned(turn);
    Scene scene{.page = {0, 0, size.width, size.height}, .turn = turn, .items = std::move(arrangement.items)};
    for (Item& item : scene.items) {
      item.box = item.box.moved((size.width - arrangement.size.width) / 2,
                                (size.height - arrangement.size.height) / 2);
    }
    if (label_.frame) {
      const Shape outline{.kind = print_area_.round ? Shape::Kind::ellipse : Shape::Kind::rectangle,
                          .area = scene.page,
                          .corner_radius = std::min(print_area_.width / 8, dots(2.5_mm)),
                          .pen = Pen{pen_, label_.red ? Colour::red : Colour::black}};
      scene.items.push_back({scene.page, Turn::none, {outline}});
    }
    return {std::move(scene), arrangement.text_size};
  }

  const Content& content_;
  const TextLabel& label_;
  const PrintArea& print_area_;
  Typesetter& typesetter_;
  double pen_;  // of the frame
};

}  // namespace

std::optional<Design> design_label(const Content& content, const TextLabel& label,
                                   const PrintArea& print_area, Dots shortest_tape, Typesetter& typesetter) {
  return Designer(content, label, print_area, typesetter).design(shortest_tape);
}

}  // namespace brlabel::drawing
