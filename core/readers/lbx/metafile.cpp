#include "core/readers/lbx/metafile.hpp"

#include <array>

namespace brlabel::lbx {
namespace {

using drawing::Shape;

enum class Call : std::uint16_t {
  end = 0,
  background_mode = 0x102,
  map_mode = 0x103,
  raster_operation = 0x104,
  relative_mode = 0x105,
  fill_mode = 0x106,
  stretch_mode = 0x107,
  select_object = 0x12D,
  text_alignment = 0x12E,
  delete_object = 0x1F0,
  background_colour = 0x201,
  text_colour = 0x209,
  window_origin = 0x20B,
  window_extent = 0x20C,
  create_pen = 0x2FA,
  create_brush = 0x2FC,
  polygon = 0x324,
  polyline = 0x325,
  ellipse = 0x418,
  rectangle = 0x41B,
  polygons = 0x538,
  escape = 0x626,
};

// The arguments of a call. Past their end there are zeros.
class Words {
 public:
  explicit Words(ByteView bytes) : bytes_(bytes) {}

  std::size_t left() const { return bytes_.size() / 2; }
  std::uint16_t next() {
    if (left() == 0) return 0;
    const auto word = static_cast<std::uint16_t>(little_endian(bytes_.first(2)));
    bytes_ = bytes_.subspan(2);
    return word;
  }
  double coordinate() { return static_cast<std::int16_t>(next()); }
  // From 0 for white to 1 for black.
  double darkness() {
    const std::uint16_t red_and_green = next();
    return 1 -
           (0.3 * byte_of(red_and_green) + 0.59 * byte_of(red_and_green, 1) + 0.11 * byte_of(next())) / 255;
  }

 private:
  ByteView bytes_;
};

class Player {
 public:
  Player(const Area& window, const Area& area) : window_(window), area_(area) {}

  // False for a call that is not known, and so may draw.
  bool play(Call call, Words words) {
    switch (call) {
      case Call::window_origin:
        window_.top = words.coordinate();
        window_.left = words.coordinate();
        return true;
      case Call::window_extent:
        window_.height = words.coordinate();
        window_.width = words.coordinate();
        return true;
      case Call::fill_mode: style_.even_odd = words.next() == 1; return true;
      case Call::create_pen:
      case Call::create_brush: return create_tool(call, words);
      case Call::select_object: select(words.next()); return true;
      case Call::delete_object: tools_[words.next() % tools_.size()].reset(); return true;
      case Call::polygon:
      case Call::polyline:
      case Call::polygons: return draw_outlines(call, words);
      case Call::rectangle:
      case Call::ellipse: return draw_box(call, words);
      case Call::end:
      case Call::background_mode:
      case Call::map_mode:
      case Call::raster_operation:
      case Call::relative_mode:
      case Call::stretch_mode:
      case Call::text_alignment:
      case Call::background_colour:
      case Call::text_colour:
      case Call::escape: return true;
    }
    return false;
  }

  std::vector<Shape> take() { return std::move(shapes_); }

 private:
  struct Tool {
    bool is_pen = false;
    std::optional<drawing::Pen> pen;
    std::optional<drawing::Brush> brush;
  };

  bool has_window() const { return window_.width != 0 && window_.height != 0; }

  drawing::Point placed(double x, double y) const {
    return {area_.left + (x - window_.left) / window_.width * area_.width,
            area_.top + (y - window_.top) / window_.height * area_.height};
  }

  bool create_tool(Call call, Words words) {
    constexpr int no_pen = 5;
    constexpr int no_brush = 1;
    const auto free = find_if(tools_, [](const auto& tool) { return !tool; });
    if (free == tools_.end()) return false;
    Tool& tool = free->emplace(Tool{call == Call::create_pen});
    const int style = words.next() & 0xF;
    if (tool.is_pen && style != no_pen) {
      const double width = words.coordinate();
      words.next();
      tool.pen = {std::abs(width), words.darkness() < 0.3 ? drawing::Colour::white : drawing::Colour::black};
    } else if (!tool.is_pen && style != no_brush) {
      tool.brush = {drawing::Colour::black, words.darkness()};
    }
    return true;
  }

  void select(std::size_t number) {
    const std::optional<Tool>& tool = tools_[number % tools_.size()];
    if (tool && tool->is_pen) style_.pen = tool->pen;
    if (tool && !tool->is_pen) style_.brush = tool->brush;
  }

  Shape& new_shape(Shape::Kind kind) {
    Shape& shape = shapes_.emplace_back(style_);
    shape.kind = kind;
    if (shape.pen) shape.pen->width *= std::abs(area_.width / window_.width);
    if (kind == Shape::Kind::line) shape.brush.reset();
    return shape;
  }

  bool draw_outlines(Call call, Words words) {
    std::vector<std::size_t> counts(call == Call::polygons ? std::min<std::size_t>(words.next(), words.left())
                                                           : 1);
    for (std::size_t& count : counts) count = words.next();
    if (!has_window() || counts.empty()) return false;
    Shape& shape = new_shape(call == Call::polyline ? Shape::Kind::line : Shape::Kind::polygon);
    for (const std::size_t count : counts) {
      if (2 * count > words.left()) return false;
      for (drawing::Point& point : shape.outlines.emplace_back(count)) {
        const double x = words.coordinate();
        point = placed(x, words.coordinate());
      }
    }
    return true;
  }

  bool draw_box(Call call, Words words) {
    if (!has_window()) return false;
    const auto corner = [&] {
      const double y = words.coordinate();
      return placed(words.coordinate(), y);
    };
    const drawing::Point one = corner();
    const drawing::Point other = corner();
    new_shape(call == Call::ellipse ? Shape::Kind::ellipse : Shape::Kind::rectangle).area = {
        std::min(one.x, other.x), std::min(one.y, other.y), std::abs(one.x - other.x),
        std::abs(one.y - other.y)};
    return true;
  }

  Area window_;
  Area area_;
  std::array<std::optional<Tool>, 256> tools_;
  Shape style_{.pen = drawing::Pen{}, .brush = drawing::Brush{drawing::Colour::white}};
  std::vector<Shape> shapes_;
};

}  // namespace

std::optional<std::vector<Shape>> read_metafile(ByteView file, const Area& area) {
  constexpr std::size_t largest_file = std::size_t{2} << 20U;
  constexpr std::uint32_t placeable_key = 0x9AC6CDD7;
  constexpr std::size_t placeable_size = 22;
  constexpr std::size_t header_size = 18;
  constexpr std::size_t call_size = 6;
  if (file.size() < placeable_size + header_size || file.size() > largest_file) return std::nullopt;
  Area window;
  if (little_endian(file.first(4)) == placeable_key) {
    Words box(file.subspan(6));
    window = {box.coordinate(), box.coordinate(), box.coordinate(), box.coordinate()};
    window = {window.left, window.top, window.width - window.left, window.height - window.top};
    file = file.subspan(placeable_size);
  }
  if (file[0] > 2 || file[1] != 0 || little_endian(file.subspan(2, 2)) != header_size / 2) {
    return std::nullopt;
  }
  Player player(window, area);
  for (file = file.subspan(header_size); file.size() >= call_size;) {
    const std::uint64_t size = std::uint64_t{2} * little_endian(file.first(4));
    const auto call = static_cast<Call>(little_endian(file.subspan(4, 2)));
    if (size < call_size || size > file.size()) return std::nullopt;
    if (call == Call::end) return player.take();
    if (!player.play(call, Words(file.first(size).subspan(call_size)))) return std::nullopt;
    file = file.subspan(size);
  }
  return std::nullopt;
}

}  // namespace brlabel::lbx
