#include "core/drawing/label_shapes.hpp"

#include <numbers>
#include "core/base/error.hpp"
#include "core/catalog/medium_names.hpp"

namespace brlabel::drawing {
namespace {

constexpr Millimetres blank_at_each_end{3};
// Beyond the cable's girth, for the tape's thickness and the crease where the faces meet.
constexpr Millimetres flag_slack{2};
constexpr Millimetres usual_flag_face{30};
constexpr Millimetres shortest_flag_face{12};
constexpr Millimetres flag_padding{1.5};
// A wrap holds by sticking to itself.
constexpr Millimetres wrap_overlap{10};
constexpr Millimetres wrap_room_a_line{5};
// Of each repeat's room, at both ends, so that the repeats stand apart more than their lines.
constexpr double wrap_padding = 0.14;
// So that one shows from any side.
constexpr int fewest_wrap_repeats = 2;
constexpr int most_wrap_repeats = 8;
constexpr Millimetres cell_padding{0.9};
constexpr Millimetres rule_width{0.25};

PrintArea print_area_of_length(const ReadContext& context, const std::optional<Millimetres>& length) {
  PrintArea print_area = context.print_area;
  if (!length) return print_area;
  if (print_area.longest == 0) {
    throw Error("A length cannot be set on ", describe(context.medium), "; leave it out.");
  }
  const double lines = std::round(length->exact_dots(print_area.dpi) - 2 * print_area.end_margin);
  const auto cut = [&](double dots) {
    return Millimetres::from_dots(dots + 2 * print_area.end_margin, print_area.dpi).value;
  };
  const double least = std::max(Millimetres{5}.dots(print_area.dpi), context.shortest_tape);
  if (!(lines >= least && lines <= print_area.longest)) {
    throw Error("A label cannot be ", length->value, " mm long; give a length from ", std::ceil(cut(least)),
                " to ", std::floor(cut(print_area.longest)), " mm.");
  }
  print_area.length = lines;
  return print_area;
}

// With its start `place` along the roll.
void add_panel(Scene& scene, const Scene& panel, double place) {
  const bool is_along = scene.turn != Turn::none;
  for (Item item : panel.items) {
    item.box = item.box.moved(is_along ? place : 0, is_along ? 0 : place);
    scene.items.push_back(std::move(item));
  }
}

}  // namespace

LabelShape::LabelShape(const TextLabel& label, const ReadContext& context)
    : whole_{print_area_of_length(context, label.length), label.direction, 1.0 * context.shortest_tape},
      place_(describe(context.medium)),
      divider_colour_(label.invert ? Colour::white
                      : label.red  ? Colour::red
                                   : Colour::black) {
  whole_.end_padding = std::max(dots(blank_at_each_end) - whole_.area.end_margin, 0.0);
  panel_ = whole_;
  const int shapes = (label.cable_flag ? 1 : 0) + (label.cable_wrap ? 1 : 0) + (label.cells ? 1 : 0);
  if (shapes == 0) return;
  if (shapes > 1) {
    throw Error("Give only one of ", spelled("cable-flag"), ", ", spelled("cable-wrap"), " and ",
                spelled("cells"), ".");
  }
  if (whole_.area.round) throw Error("A round label makes no flag, wrap or strip; load tape or long labels.");
  // A panel's neighbour is no blank border.
  panel_.area.end_margin = panel_.shortest = 0;
  if (label.direction == Direction::automatic) {
    panel_.direction = label.cable_wrap ? Direction::across : Direction::along;
  }
  if (label.cable_flag) plan_flag(*label.cable_flag);
  if (label.cells) plan_cells(*label.cells);
  if (!label.cable_wrap) return;
  const auto lines = label.lines.empty() ? 0 : split(join(label.lines, "\n"), '\n').size();
  plan_wrap(*label.cable_wrap,
            static_cast<int>(lines) + (label.heading ? 1 : 0) + (label.small_print ? 1 : 0));
}

void LabelShape::plan_flag(Millimetres diameter) {
  kind_ = Kind::flag;
  around_cable_ = std::round(dots(diameter * std::numbers::pi + flag_slack));
  const auto face_of = [&](double length) { return std::floor((length - around_cable_) / 2); };
  const double longest_face = face_of(whole_.area.length.value_or(whole_.area.longest));
  if (longest_face < dots(shortest_flag_face) / 2) {
    throw Error("A cable of ", diameter.value,
                " mm leaves no room for a flag on this label; use a longer one.");
  }
  if (whole_.area.length) panel_.area.length = longest_face;
  panel_.area.longest = longest_face;
  panel_.shortest = std::max(std::round(dots(shortest_flag_face)), face_of(whole_.shortest) + 1);
  panel_.end_padding = dots(flag_padding);
  panel_.usual_length = usual_flag_face;
  place_ = "a flag of " + place_;
}

void LabelShape::plan_wrap(Millimetres diameter, int lines) {
  kind_ = Kind::wrap;
  around_cable_ = dots(diameter * std::numbers::pi);
  if (whole_.area.length.value_or(whole_.area.longest) + 2 * whole_.area.end_margin <= around_cable_) {
    throw Error("This label does not reach around a cable of ", diameter.value, " mm; use a longer one.");
  }
  // A whole number in each turn, so that the overlap covers like with like.
  const int repeats = lines == 0 ? 0 : static_cast<int>(around_cable_ / dots(wrap_room_a_line) / lines);
  panel_.area.length = around_cable_ / std::clamp(repeats, fewest_wrap_repeats, most_wrap_repeats);
  panel_.end_padding = wrap_padding * *panel_.area.length;
  place_ = concat("a wrap of ", place_, " around ", diameter.value, " mm");
}

void LabelShape::plan_cells(Millimetres width) {
  kind_ = Kind::strip;
  panel_.area.length = dots(width);
  panel_.end_padding = dots(cell_padding);
  place_ = concat("a cell of ", decimal(width.value, 2), " mm");
}

Scene LabelShape::lined_up(double length) const {
  const Turn turn = usual_turn(panel_);
  const Size size =
      Size{whole_.area.width, whole_.area.length.value_or(std::max(std::ceil(length), whole_.shortest))}
          .turned(turn);
  return {.page = {0, 0, size.width, size.height}, .turn = turn};
}

// Across the roll.
Item LabelShape::rule_at(const Scene& scene, double place, const Pen& pen) const {
  const double width = whole_.area.width;
  const std::vector<Point> ends = scene.turn == Turn::none ? std::vector<Point>{{0, place}, {width, place}}
                                                           : std::vector<Point>{{place, 0}, {place, width}};
  return {scene.page, Turn::none, {Shape{.kind = Shape::Kind::line, .outlines = {ends}, .pen = pen}}};
}

Scene LabelShape::label_from(Scene panel) const {
  if (kind_ == Kind::flag) return flag_from(panel);
  return kind_ == Kind::wrap ? wrap_from(panel) : std::move(panel);
}

// Folded at the dashed line, the faces lie back to back, and both read the same way up.
Scene LabelShape::flag_from(const Scene& face) const {
  const double face_length = face.size().height;
  Scene scene = lined_up(2 * face_length + around_cable_);
  const double length = scene.size().height;
  add_panel(scene, face, 0);
  add_panel(scene, face, length - face_length);
  scene.items.push_back(rule_at(scene, length / 2, {dots(rule_width), Colour::black, {3, 3}}));
  return scene;
}

Scene LabelShape::wrap_from(const Scene& turn) const {
  const double pitch = turn.size().height;
  const double wanted =
      std::max(around_cable_ + dots(wrap_overlap) - 2 * whole_.area.end_margin, whole_.shortest);
  const int count =
      static_cast<int>(whole_.area.length ? *whole_.area.length / pitch : std::ceil(wanted / pitch));
  Scene scene = lined_up(count * pitch);
  const double start = (scene.size().height - count * pitch) / 2;
  for (int done = 0; done < count; ++done) add_panel(scene, turn, start + done * pitch);
  return scene;
}

void LabelShape::check_cells(int count) const {
  const double room = whole_.area.length.value_or(whole_.area.longest) - std::ceil(dots(rule_width));
  const auto most = static_cast<int>(room / panel_.area.length.value());
  if (count <= most) return;
  throw Error("The label holds ", most, " cells of this width, not ", count,
              "; make them narrower, or print a part with ", spelled("rows"), ".");
}

Scene LabelShape::strip_from(const std::vector<Scene>& cells) const {
  const double pitch = panel_.area.length.value();
  const double all = pitch * static_cast<double>(cells.size());
  const Pen divider{std::round(dots(rule_width)), divider_colour_};
  Scene scene = lined_up(all + divider.width);
  // Each place is reckoned from the first, so that roundings do not add up.
  const auto place_of = [&](std::size_t cell) {
    return (scene.size().height - all) / 2 + pitch * static_cast<double>(cell);
  };
  for (std::size_t cell = 0; cell < cells.size(); ++cell) add_panel(scene, cells[cell], place_of(cell));
  for (std::size_t cell = 0; cell <= cells.size(); ++cell) {
    scene.items.push_back(rule_at(scene, place_of(cell), divider));
  }
  return scene;
}

}  // namespace brlabel::drawing
