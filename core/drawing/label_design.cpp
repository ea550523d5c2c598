#include "core/drawing/label_design.hpp"

#include "core/drawing/scene_document.hpp"

namespace brlabel::drawing {
namespace {

// As Panel::usual_length is for text along the tape.
constexpr Millimetres usual_length_across{36};
constexpr Millimetres length_for_each_further_code{14};
constexpr Millimetres comfortable_along = Millimetres::from_points(14);
constexpr Millimetres comfortable_across = Millimetres::from_points(10);

class Designer {
 public:
  Designer(const Content& content, const TextLabel& label, const Panel& panel, const SharedLook& shared,
           Typesetter& typesetter)
      : content_(content),
        label_(label),
        panel_(panel),
        print_area_(panel.area),
        shared_(shared),
        typesetter_(typesetter),
        pen_(label.frame && !label.invert
                 ? std::round(std::clamp(print_area_.width / 70, dots(0.25_mm), dots(0.6_mm)))
                 : 0) {}

  std::optional<Design> design() {
    const bool is_free = panel_.direction == Direction::automatic && !shared_.turn && !print_area_.round;
    const Turn turn = shared_.turn.value_or(usual_turn(panel_));
    std::optional<Candidate> best = arranged(turn);
    // Turning a die-cut label costs nothing, but on tape it takes much more of it.
    const Millimetres too_fine = print_area_.length ? 0.2_mm : finest_safe_module;
    const Dots module = best ? best->arrangement.finest_module : 0;
    if (is_free && (!best || (module > 0 && module < dots(too_fine)))) {
      std::optional<Candidate> turned = arranged(turn == Turn::none ? Turn::quarter : Turn::none);
      if (turned && (!best || (turned->arrangement.finest_module > module &&
                               reads_better(turned->arrangement, best->arrangement, print_area_.dpi)))) {
        best = std::move(turned);
      }
    }
    if (!best) return std::nullopt;
    return finished(std::move(best->arrangement), best->turn, best->room);
  }

 private:
  struct Candidate {
    Arrangement arrangement;
    Turn turn = Turn::none;
    double room = 0;
  };

  bool has_edge() const { return label_.frame || label_.invert; }
  double dots(Millimetres length) const { return length.exact_dots(print_area_.dpi); }

  // Inside the printable area: across the roll and along it.
  Size padding() const {
    if (has_edge()) {
      const double air = std::clamp(print_area_.width / 22, dots(0.3_mm), dots(2_mm));
      return {pen_ + air,
              pen_ + std::max(air, std::min(dots(is_narrow_tape(print_area_) ? 2.5_mm : 1.2_mm),
                                            print_area_.length.value_or(print_area_.longest) / 10))};
    }
    // Narrow tape has none to spare, and runs true; a wide roll wanders a little.
    const double sides = print_area_.width < dots(20_mm) ? 0 : std::min(print_area_.width / 35, dots(1.5_mm));
    return {sides, panel_.end_padding};
  }

  Room room_of(double length, Turn turn) const {
    const Size pad = padding();
    const Size border = label_.invert ? Size{}
                        : label_.frame
                            ? Size{pad.width - pen_, pad.height - pen_}
                            : Size{pad.width + print_area_.side_margin, pad.height + print_area_.end_margin};
    return {print_area_.dpi,
            Size{print_area_.width - 2 * pad.width, length - 2 * pad.height}.turned(turn),
            border.turned(turn),
            !print_area_.length && turn != Turn::none,
            !print_area_.length && turn == Turn::none,
            shared_.least_length - 2 * pad.height};
  }

  std::optional<Candidate> arranged(Turn turn) {
    if (print_area_.round) {
      std::optional<Arrangement> arrangement = in_circle();
      return arrangement ? std::optional(Candidate{std::move(*arrangement), turn}) : std::nullopt;
    }
    const std::optional<double> length = print_area_.length ? print_area_.length : shared_.room;
    return length ? arranged_in(*length, turn, print_area_.width * 2) : on_tape(turn);
  }

  std::optional<Candidate> arranged_in(double length, Turn turn, double largest_text) {
    std::optional<Arrangement> arrangement =
        arrange(content_, room_of(length, turn), largest_text, typesetter_);
    return arrangement ? std::optional(Candidate{std::move(*arrangement), turn, length}) : std::nullopt;
  }

  double first_length(Turn turn) const {
    const auto codes = static_cast<double>(content_.bars.size() + content_.matrices.size());
    if (turn == Turn::none) {
      return dots(usual_length_across + length_for_each_further_code *
                                            std::max(codes - 1 - (content_.matrices.empty() ? 0 : 1), 0.0));
    }
    double bars = 0;
    for (const Symbol& symbol : content_.bars) {
      bars = std::max<double>(bars, symbol.width(Millimetres{0.25}.dots(print_area_.dpi)));
    }
    // A label that is turned only for its barcode needs no more tape than that does.
    const bool is_turned_for_bars = bars > 0 && usual_turn(panel_) == Turn::none;
    return is_turned_for_bars ? 1.15 * bars : std::max(dots(panel_.usual_length), 1.5 * bars);
  }

  // Takes more tape until the text is as large as wanted.
  std::optional<Candidate> on_tape(Turn turn) {
    const bool is_along = turn != Turn::none;
    double length = first_length(turn);
    double wanted = content_.size.value_or(dots(is_along ? comfortable_along : comfortable_across));
    if (content_.unwrapped && is_along && !content_.size) {
      wanted = std::min(wanted, room_of(length, turn).size.height / content_.unwrapped->size.height);
    }
    std::optional<Candidate> best;
    for (double largest = print_area_.width * 2;; length *= 1.5, largest = wanted) {
      length = std::min(length, print_area_.longest);
      std::optional<Candidate> tried = arranged_in(length, turn, largest);
      // More tape is of no use when the width is what keeps the text small.
      const bool gained =
          tried && (!best || tried->arrangement.text_size > 1.03 * best->arrangement.text_size);
      if (gained) best = std::move(tried);
      const double enough = (gained ? 0.97 : 0.6) * wanted;
      if ((best && (!content_.unwrapped || best->arrangement.text_size >= enough)) ||
          length == print_area_.longest) {
        return best;
      }
    }
  }

  // In whichever of the rectangles inside the circle suits the content.
  std::optional<Arrangement> in_circle() {
    const double diameter = print_area_.width - 2 * (has_edge() ? padding().width : 0);
    const double border = has_edge() ? 0 : print_area_.side_margin / std::sqrt(2);
    std::optional<Arrangement> best;
    for (const double shape : {1.0, 0.7, 1.5, 2.2, 3.5}) {
      const double height = diameter / std::hypot(shape, 1);
      std::optional<Arrangement> tried = arrange(
          content_, {print_area_.dpi, {shape * height, height}, {border, border}}, diameter, typesetter_);
      if (tried && (!best || reads_better(*tried, *best, print_area_.dpi))) best = std::move(tried);
    }
    return best;
  }

  Design finished(Arrangement arrangement, Turn turn, double room) const {
    // Rounding must not make one label of a run a dot longer.
    const double needed = std::ceil(arrangement.size.turned(turn).height + 2 * padding().height - 1e-6);
    const double shortest_tape = std::max(panel_.shortest, shared_.least_length);
    const Size size =
        Size{print_area_.width,
             print_area_.length.value_or(std::min(std::max(needed, shortest_tape), print_area_.longest))}
            .turned(turn);
    Scene scene{.page = {0, 0, size.width, size.height}, .turn = turn, .items = std::move(arrangement.items)};
    for (Item& item : scene.items) {
      item.box = item.box.moved((size.width - arrangement.size.width) / 2,
                                (size.height - arrangement.size.height) / 2);
    }
    if (has_edge()) scene.items.insert(scene.items.begin(), {scene.page, Turn::none, {edge_of(scene.page)}});
    return {std::move(scene), arrangement.text_size, room, arrangement.breaks_word};
  }

  // The frame, or the dark ground, whose corners a frame rounds.
  Shape edge_of(const Area& page) const {
    const Colour colour = label_.red ? Colour::red : Colour::black;
    Shape edge{.kind = print_area_.round ? Shape::Kind::ellipse : Shape::Kind::rectangle,
               .area = page,
               .corner_radius = label_.frame ? std::min(print_area_.width / 8, dots(2.5_mm)) : 0};
    if (label_.invert) {
      edge.brush = {colour};
    } else {
      edge.pen = {pen_, colour};
    }
    return edge;
  }

  const Content& content_;
  const TextLabel& label_;
  const Panel& panel_;
  const PrintArea& print_area_;
  const SharedLook& shared_;
  Typesetter& typesetter_;
  double pen_;  // of the frame
};

}  // namespace

std::optional<Design> design_label(const Content& content, const TextLabel& label, const Panel& panel,
                                   const SharedLook& shared, Typesetter& typesetter) {
  return Designer(content, label, panel, shared, typesetter).design();
}

Turn usual_turn(const Panel& panel) {
  const PrintArea& area = panel.area;
  const bool is_long = area.length ? *area.length > 1.15 * area.width : is_narrow_tape(area);
  const bool is_along =
      panel.direction == Direction::automatic ? is_long : panel.direction == Direction::along;
  return is_along ? Turn::quarter : Turn::none;
}

}  // namespace brlabel::drawing
