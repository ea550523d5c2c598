#include "core/options/option_kinds.hpp"

namespace brlabel {

Options text_options() {
  using namespace option_kinds;
  using enum Alignment;
  using enum Direction;
  // In points: the least that is read on a 360 dpi head, and the 3 m of the longest label.
  constexpr double smallest_size = 3.5;
  constexpr double largest_size = 8500;
  constexpr double longest_label_mm = 3000;
  return {
      any_text({"text"}, "", [](auto& to, auto text) { to.text.lines = {text}; }),
      any_text({"qr", "qr", "Add a QR code of this data"}, "",
               [](auto& to, auto data) { to.text.qr = data; }),
      any_text({"barcode", "barcode", "Add a barcode"},
               concat("[KIND:]DATA, with the kinds ", join(barcode_kind_names(), ", ")),
               [](auto& to, auto data) { to.text.barcode = data; }),
      any_text({"font", "font", "Font"}, "an installed font, serif or monospace",
               [](auto& to, auto name) { to.text.font = name; }),
      number_between({"size", "size", "Size of the text (default: as large as fits)"}, smallest_size,
                     largest_size, "pt", [](auto& to, double size) { to.text.size = size; }),
      yes_or_no({"bold", "bold", "Bold text"}, [](auto& to, bool on) { to.text.bold = on; }),
      yes_or_no({"italic", "italic", "Italic text"}, [](auto& to, bool on) { to.text.italic = on; }),
      pick_one<Alignment>(
          {"align", "align", "Alignment"},
          {{word("left"), left}, {word("centre"), centre}, {{"center"}, centre}, {word("right"), right}},
          [](auto& to, auto side) { to.text.alignment = side; }),
      pick_one<Direction>({"direction", "direction", "Direction of the lines on the roll"},
                          {{word("auto"), automatic}, {word("across"), across}, {word("along"), along}},
                          [](auto& to, auto way) { to.text.direction = way; }),
      number_between({"length", "length", "Length of a label on tape (default: as long as needed)"}, 1,
                     longest_label_mm, "mm",
                     [](auto& to, double length) { to.text.length = Millimetres{length}; }),
      yes_or_no({"frame", "frame", "Draw a frame around the label"},
                [](auto& to, bool on) { to.text.frame = on; }),
      yes_or_no({"red", "red", "Text and frame in red, on the black/red roll"},
                [](auto& to, bool on) { to.text.red = on; }),
      yes_or_no({"caption"}, [](auto& to, bool on) { to.text.caption = on; }),
      yes_or_no({"no-caption", "no-caption", "Leave out the data below the barcode"},
                [](auto& to, bool on) { to.text.caption = !on; }),
  };
}

}  // namespace brlabel
